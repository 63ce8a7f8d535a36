import { comment, literal } from "../source-text.ts";

/** What an audit needed to get in. A test has the values from its environment. */
export interface TestAccess {
  headers: string[];
  credentials: boolean;
  ignoreHTTPSErrors: boolean;
}

const fromEnvironment = (name: string): string =>
  `secret("NAVSCOPE_${
    name
      .toUpperCase()
      .match(/[A-Z\d]+/g)
      ?.join("_") ?? "HEADER"
  }")`;

const CREDENTIALS = [
  "test.use({",
  "  httpCredentials: ({ baseURL }, use) =>",
  `    use({ username: ${fromEnvironment("username")}, password: ${fromEnvironment("password")}, origin: new URL(baseURL!).origin }),`,
  "});",
];

const withHeaders = (names: string[]): string[] => [
  comment("To the app's own origin alone, unlike extraHTTPHeaders."),
  "test.beforeEach(async ({ page, baseURL }) => {",
  `  const added = { ${names.map((name) => `${literal(name.toLowerCase())}: ${fromEnvironment(name)}`).join(", ")} };`,
  "  const session = await page.context().newCDPSession(page);",
  '  session.on("Fetch.requestPaused", ({ requestId, request }) => {',
  "    const headers = Object.entries({ ...request.headers, ...added }).map(([name, value]) => ({ name, value }));",
  '    session.send("Fetch.continueRequest", { requestId, headers }).catch(() => {});',
  "  });",
  '  await session.send("Fetch.enable", { patterns: [{ urlPattern: `${new URL(baseURL!).origin}/*` }] });',
  "});",
];

export const accessCode = ({ headers, credentials, ignoreHTTPSErrors }: TestAccess): string[] => [
  ...(ignoreHTTPSErrors ? ["test.use({ ignoreHTTPSErrors: true });"] : []),
  ...(credentials ? CREDENTIALS : []),
  ...(headers.length > 0 ? withHeaders(headers) : []),
];
