import type { StackFrame } from "../session/stacks/parse.ts";

/** Asks the dev server, at `endpoint`, to open a line in the developer's editor. Rejects with the reason if it cannot. */
export async function openInEditor(endpoint: string, { url, line, column }: StackFrame): Promise<void> {
  const query = new URLSearchParams({ url, line: String(line), column: String(column) });
  const response = await fetch(`${endpoint}?${query}`, { method: "POST" });
  if (!response.ok) throw new Error((await response.text()).slice(0, 300) || `The server answered ${response.status}.`);
}
