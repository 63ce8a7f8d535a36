// An app imports this from "navscope/proposals", which also brings the types.
import { installRollback } from "../../../runtime/proposals/rollback.ts";
import { renderPage, type ShopState } from "./pages.ts";

const main = document.querySelector("main") as HTMLElement;
const notice = document.querySelector("#notice") as HTMLElement;

const currentState = (): ShopState | undefined => navigation.currentEntry?.getState() as ShopState | undefined;
const needsLogin = (url: URL | Location): boolean => url.pathname === "/account" && !sessionStorage.getItem("user");

async function show(signal?: AbortSignal): Promise<void> {
  main.ariaBusy = "true";
  try {
    main.innerHTML = await renderPage({ url: new URL(location.href), state: currentState(), signal });
    document.title = `${main.querySelector("h1")?.textContent} · Chandlery`;
  } finally {
    if (!signal?.aborted) main.ariaBusy = "false";
  }
}

installRollback();

navigation.addEventListener("navigate", function route(event) {
  const url = new URL(event.destination.url);
  const { canIntercept, hashChange, downloadRequest, navigationType, formData, signal } = event;
  if (!canIntercept || hashChange || downloadRequest !== null || navigationType === "reload") return;
  if (url.pathname.startsWith("/bugs")) return;

  const user = formData?.get("user");
  if (typeof user === "string") sessionStorage.setItem("user", user);
  if (event.userInitiated) notice.textContent = "";
  const redirects = navigationType !== "traverse" && needsLogin(url);
  // A second login entry in a row would make Back seem dead.
  const history = location.pathname === "/login" ? "replace" : "auto";
  event.intercept({
    precommitHandler: redirects ? async (controller) => controller.redirect("/login", { history }) : undefined,
    handler: () => show(signal),
  });
});

navigation.addEventListener("navigateerror", function reportFailure({ error }) {
  if (!(error instanceof Error) || error.name === "AbortError") return;
  notice.textContent = error.message;
  // The URL has changed but the page has not, so go back to where the user was.
  (navigation.transition as { rollback(): NavigationResult } | null)?.rollback();
});

navigation.addEventListener("currententrychange", ({ navigationType }) => {
  if (navigationType === null) void show();
});

function toggleCompared(id: string): void {
  const compared = currentState()?.compared ?? new Set();
  if (!compared.delete(id)) compared.add(id);
  navigation.updateCurrentEntry({ state: { compared, changedAt: new Date() } satisfies ShopState });
}

main.addEventListener("click", function onButton({ target }) {
  const { replace, push, compare, back } = (target as HTMLElement).dataset;
  if (replace) navigation.navigate(replace, { history: "replace", state: currentState() });
  if (push) navigation.navigate(push, { history: "push", state: currentState() });
  if (compare) toggleCompared(compare);
  if (back === undefined) return;
  if (navigation.canGoBack) history.back();
  else navigation.navigate("/products");
});

if (needsLogin(location)) navigation.navigate("/login", { history: "replace" });
else show().catch((error: Error) => (notice.textContent = error.message));
