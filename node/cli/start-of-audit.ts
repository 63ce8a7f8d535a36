import type { Redactor } from "../../output/redactor.ts";
import { isSecretName } from "../../session/redaction/secret-names.ts";
import { parseWebUrl } from "../../session/replay/rebase.ts";
import type { Browser } from "playwright-core";
import type { Start } from "../audit/audit-site.ts";
import { addSecrets } from "../audit/start/known-secrets.ts";
import { checkHeaders, grantAccess, type Access } from "../audit/start/site-access.ts";
import { findOrigin, moveUrl, splitCredentials } from "../audit/start/start-url.ts";
import { captureState } from "../audit/start/starting-state.ts";
import { playPrelude } from "../journey/play-prelude.ts";
import { readStorageState } from "../tab/open-browser.ts";
import { parseAssignments } from "../option-values.ts";
import { adviseFlag, askUser, parsePlaying, playingOptions, withPlayingTab } from "./playing.ts";
import { canPrompt } from "./prompt.ts";
import type { Values } from "./subcommand.ts";

export const startOptions = {
  "storage-state": playingOptions["storage-state"],
  after: { value: "FILE", description: "Play this journey first, such as a login. It runs as code, and may POST" },
  set: { ...playingOptions.set, description: "A secret that the journey needs" },
  "allow-origin": { ...playingOptions["allow-origin"], description: "Let the journey leave the app for this origin" },
  header: { value: "NAME=VALUE", multiple: true, description: "Send this header, to the audited origin alone" },
  "ignore-https-errors": { description: "Accept any certificate, such as a self-signed one" },
} as const;

type StartValues = Values<typeof startOptions>;

/** What the command line says of where to begin and how to get in. */
export interface Entry {
  /** With no credentials. */
  urls: string[];
  access: Access;
  storageState: Start["state"]["storageState"];
}

/** `user:password@host` has no scheme, though it looks as if it had. */
function parseStart(
  address: string,
  first: string | undefined,
  redactor: Redactor,
): ReturnType<typeof splitCredentials> {
  if (first && address.startsWith("/")) return { url: new URL(address, first).href };
  const [, scheme, login] = /^(\w+:\/\/)?([^/@:]*:.*)@/.exec(address) ?? [];
  try {
    return splitCredentials(parseWebUrl(login && !scheme && !login.includes("/") ? `http://${address}` : address).href);
  } catch (error) {
    if (!login) throw error;
    redactor.add("password", login);
    throw new Error(`${(error as Error).message} In a password, write / ? # as %2F %3F %23.`, { cause: error });
  }
}

/** Rejects for what cannot be used, and tells the redactor of every secret in it. */
export async function parseEntry(addresses: string[], options: StartValues, redactor: Redactor): Promise<Entry> {
  const starts: ReturnType<typeof splitCredentials>[] = [];
  for (const address of addresses) starts.push(parseStart(address, starts[0]?.url, redactor));
  const urls = starts.map(({ url }) => url);
  const access = {
    headers: checkHeaders("--header", parseAssignments("header", options.header)),
    credentials: starts.find(({ credentials }) => credentials)?.credentials,
    ignoreHTTPSErrors: options["ignore-https-errors"],
  };
  redactor.learn(urls);
  addSecrets(redactor, { access });
  for (const [name, value] of Object.entries(parseAssignments("set", options.set)))
    if (isSecretName(name)) redactor.add(name, value);
  return { urls, access, storageState: await readStorageState(options["storage-state"]) };
}

/** The cookies and the storage that an audit's tabs get: those of a file, and what a journey then makes of them. */
export async function findStart(
  entry: Entry,
  options: StartValues,
  say: (line: string) => void,
): Promise<Start & Pick<Entry, "urls">> {
  const { after, "storage-state": storageState } = options;
  const { urls, access } = entry;
  if (after === undefined) return { urls, state: { storageState: entry.storageState, access }, storageState };
  return withPlayingTab(options, async (tab) => {
    const [url = ""] = urls;
    const browser = tab.page.context().browser() as Browser;
    const origin = await findOrigin(browser, url, access);
    const move = (one: string): string => moveUrl(one, new URL(url).origin, origin);
    await grantAccess(browser, origin, access);
    const prelude = await playPrelude(tab, after, {
      ...parsePlaying(options),
      baseUrl: move(url),
      // The user wrote these steps. To need --allow-post for them would let the audit send anything too.
      allowPost: true,
      advise: adviseFlag,
      ask: canPrompt() ? askUser : undefined,
      onStep: ({ description, passed }) => say(`${passed ? "✓" : "✗"} ${description}`),
    });
    return { urls: urls.map(move), state: { ...(await captureState(tab.page)), access }, storageState, prelude };
  });
}
