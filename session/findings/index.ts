export { Diagnoser, diagnose, type DiagnoseOptions } from "./diagnoser.ts";
export { diagnoseFile } from "./diagnose-file.ts";
export type { Finding } from "./finding.ts";
export type { Severity } from "../severity.ts";
