export { Diagnoser, diagnose, type DiagnoseOptions } from "./diagnoser.ts";
export { diagnoseFile } from "./diagnose-file.ts";
export type { Finding, Severity } from "./finding.ts";
