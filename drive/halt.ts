/** Ends a walk early. */
export class Halt extends Error {
  readonly reason: "stopped" | "unreachable" | "hung" | "crashed" | "refused";

  constructor(reason: Halt["reason"], message: string) {
    super(message);
    this.reason = reason;
  }
}

/** For `catch`, where a halt only means that there is no result. */
export function unlessHalted(error: unknown): undefined {
  if (error instanceof Halt) return undefined;
  throw error;
}

/** Gives the halt that ended some steps, if one did. */
export const haltOf = (steps: Promise<unknown>): Promise<Halt | undefined> =>
  steps.then(
    () => undefined,
    (error: unknown) => (error instanceof Halt ? error : Promise.reject(error)),
  );
