import type { JSX } from "preact";
import type { TabStatus } from "../shell.ts";
import { useStore } from "../store/store.ts";

const grantSteps = navigator.userAgent.includes("Firefox")
  ? "Open about:addons, choose Navscope, then Permissions, and turn on “Access your data for all websites”."
  : "Open chrome://extensions, choose Navscope's Details, and set Site access to “On all sites”.";

const messages: Partial<Record<TabStatus, string>> = {
  blank: "This tab is blank. Open a site in it to record its navigations.",
  restricted:
    "Extensions cannot touch this page: the browser keeps them out of its own pages, error pages and its add-on store. Open a site in this tab to record it.",
  "no-access": `Navscope has not been granted access to this site. ${grantSteps} Then reload the page.`,
  "needs-reload": "Navscope could not start in this running page. Reload the page to record it.",
  orphaned: "Navscope was reloaded or updated. Close and reopen DevTools.",
};

/** Says why nothing is being recorded, when that is so. */
export function TabBanner(): JSX.Element | null {
  const { shell, file } = useStore();
  const status = shell.status?.value ?? "ready";
  const message = messages[status];
  if (file.value || !message) return null;
  return (
    <div class="banner" role="alert">
      <span class="grow">{message}</span>
      {(status === "needs-reload" || status === "no-access") && shell.reloadPage && (
        <button type="button" class="button" onClick={shell.reloadPage}>
          Reload the page
        </button>
      )}
    </div>
  );
}
