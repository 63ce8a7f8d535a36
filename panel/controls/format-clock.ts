const clock = new Intl.DateTimeFormat("en-GB", {
  hour: "2-digit",
  minute: "2-digit",
  second: "2-digit",
  fractionalSecondDigits: 3,
});

/** The local time of day, to the millisecond. */
export const formatClock = (time: number): string => (Math.abs(time) <= 8.64e15 ? clock.format(time) : "");
