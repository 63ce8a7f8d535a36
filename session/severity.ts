/** Mildest first. */
export const severities = ["info", "warning", "error"] as const;
export type Severity = (typeof severities)[number];

export const rankOf = (severity: Severity): number => severities.indexOf(severity);
