export { Diagnoser, diagnose, type DiagnoseOptions } from "./diagnoser.ts";
export type { Finding, Severity } from "./finding.ts";
