export const DOWNLOAD_FRAME = "navscope-download";
const START_MS = 10_000;

/** Downloads from a hidden blank frame: a link of the page's own would fire a navigate event at the app. */
export function saveFile(name: string, content: Blob): void {
  const host = Object.assign(document.createElement("div"), { hidden: true });
  const frame = host.attachShadow({ mode: "closed" }).appendChild(document.createElement("iframe"));
  frame.name = DOWNLOAD_FRAME;
  document.documentElement.append(host);
  const href = URL.createObjectURL(content);
  Object.assign((frame.contentDocument ?? document).createElement("a"), { href, download: name }).click();
  setTimeout(() => {
    host.remove();
    URL.revokeObjectURL(href);
  }, START_MS);
}
