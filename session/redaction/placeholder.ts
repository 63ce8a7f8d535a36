/** Its characters need no escape in any part of a URL, in CSS or in JSON, so it reads the same everywhere. */
export const placeholderFor = (number: number): string => `__redacted_${number}__`;

export const PLACEHOLDERS = /__redacted_\d+__/g;

/** What the recorder leaves of a password or card field in a URL. */
export const OMITTED = "[omitted]";

export const isPlaceholder = (text: string): boolean => text === OMITTED || /^__redacted_\d+__$/.test(text);
