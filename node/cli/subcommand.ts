export interface Option {
  description: string;
  /** What the help calls its value. A flag has none. */
  value?: string;
  short?: string;
  multiple?: true;
}

export type Values<Options> = {
  [Name in keyof Options]?: Options[Name] extends { multiple: true }
    ? string[]
    : Options[Name] extends { value: string }
      ? string
      : boolean;
};

export interface Subcommand<Options extends Record<string, Option> = Record<string, Option>> {
  name: string;
  /** Its positional argument. With `...` it takes one or more, and in brackets it is optional. */
  argument: "URL" | "URL..." | "FILE" | "FILE..." | "[URL...]" | "[ID or FILE...]" | "";
  summary: string;
  options: Options;
  /** Each without the leading `navscope`. */
  examples: string[];
  /** Gives the exit code. What it throws is printed as one message, with exit code 2. */
  run(argument: string, options: Values<Options>, more: string[]): Promise<0 | 1 | 2>;
}

/** Types `run` by the options. Import Playwright inside `run`: it takes longer to load than most commands to finish. */
export const defineSubcommand = <const Options extends Record<string, Option>>(
  subcommand: Subcommand<Options>,
): Subcommand => subcommand as Subcommand;
