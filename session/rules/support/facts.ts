/** What a finding's message is rendered from. Each variant of a rule uses some of these. */
export interface Facts {
  /** The page on which it shows, and another that is involved. */
  url: string;
  otherUrl?: string;
  /** How the user came to that page. */
  arrival?: "back" | "forward" | "traverse" | "other";
  /** The text of the page that it is about, and the name of the control. A redacted file keeps both. */
  quote?: string;
  control?: string;
  /** Text that should be there, and is not. */
  missing?: string;
  /** A title or an offset, as it should be and as it is. */
  expected?: string | number;
  actual?: string | number;
  count?: number;
  /** What the browser, a router or an error calls it. */
  names?: string[];
}

export const quotesIn = ({ quote, control, missing }: Partial<Facts> = {}): string[] =>
  [quote, control, missing].filter((text) => text !== undefined);
