import type { Start } from "../audit/audit-site.ts";
import { captureState } from "../audit/starting-state.ts";
import { playPrelude } from "../journey/play-prelude.ts";
import { readStorageState } from "./open-browser.ts";
import { adviseFlag, askUser, parsePlaying, playingOptions, withPlayingTab } from "./playing.ts";
import { canPrompt } from "./prompt.ts";
import type { Values } from "./subcommand.ts";
import { note } from "./terminal.ts";

export const startOptions = {
  "storage-state": playingOptions["storage-state"],
  after: { value: "FILE", description: "Play this journey first, such as a login. It runs as code, and may POST" },
  set: { ...playingOptions.set, description: "A secret that the journey needs" },
  "allow-origin": { ...playingOptions["allow-origin"], description: "Let the journey leave the app for this origin" },
} as const;

/** The cookies and the storage that an audit's tabs get: those of a file, and what a journey then makes of them. */
export async function findStart(url: string, options: Values<typeof startOptions>): Promise<Start> {
  const { after, "storage-state": storageState } = options;
  if (after === undefined) return { state: { storageState: await readStorageState(storageState) }, storageState };
  return withPlayingTab(options, async (tab) => {
    const prelude = await playPrelude(tab, after, {
      ...parsePlaying(options),
      baseUrl: url,
      // The user wrote these steps. To need --allow-post for them would let the audit send anything too.
      allowPost: true,
      advise: adviseFlag,
      ask: canPrompt() ? askUser : undefined,
      onStep: ({ description, passed }) => note(`${passed ? "✓" : "✗"} ${description}`),
    });
    return { state: await captureState(tab.page), storageState, prelude };
  });
}
