import type { JSX } from "preact";
import { DEFAULT_SECONDS } from "../../audit/safety/time-limit.ts";
import { place } from "../../session/rules/support/wording.ts";
import { useStore } from "../store/store.ts";
import { pageTestOf } from "./page-test.ts";

export function PageTestBar(): JSX.Element | null {
  const test = pageTestOf(useStore());
  const { url, state } = test;
  const now = state.value;

  if (now.phase === "running") {
    return (
      <div class="banner page-test">
        <span class="grow" role="status" aria-label="Test">
          Testing. Leave the page alone. {now.status}
        </span>
        <button type="button" class="button" onClick={() => now.stop()}>
          Stop
        </button>
      </div>
    );
  }
  if (!url) return null;
  if (now.phase === "asking") {
    return (
      <div class="banner page-test">
        <span class="grow" role="alert">
          For up to {DEFAULT_SECONDS / 60} minutes, Navscope will reload {place(url)}, use its links, buttons and
          fields, and go back and forward, in this tab and with your login. What is unsaved there will be lost. It sends
          only GET and HEAD, leaves alone what sounds like signing out, deleting or paying, and puts the site's storage
          back at the end. It cannot hold back WebSocket messages, a GET that does harm under a harmless name, or the
          site's other tabs: close those first.
        </span>
        <button type="button" class="button" onClick={() => void test.run()}>
          Start the test
        </button>
        <button type="button" class="button" onClick={() => (state.value = { phase: "idle" })}>
          Cancel
        </button>
      </div>
    );
  }
  return (
    <div class="bar page-test">
      <button type="button" class="button" onClick={() => (state.value = { phase: "asking" })}>
        Test this page
      </button>
      <span class="muted grow">Tries its controls with Back, Forward and Reload.</span>
    </div>
  );
}
