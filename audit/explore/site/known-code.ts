/** The functions of an app that a tab first ran on the way to an action, and in answer to it. */
export interface CodeRun {
  before: string[];
  /** Absent if the action has led to another document. */
  during?: string[];
}

/** Pages that look alike may run different code. This tells which do. */
export class KnownCode {
  readonly #functions = new Set<string>();

  /** Returns whether the action ran nothing that the audit had not seen run, as far as that is known. */
  learn({ before, during }: CodeRun): boolean {
    for (const name of before) this.#functions.add(name);
    const { size } = this.#functions;
    for (const name of during ?? []) this.#functions.add(name);
    return during !== undefined && this.#functions.size === size;
  }
}
