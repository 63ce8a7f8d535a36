import { apply, now, setTimeout } from "../recorder/builtins.ts";
import { patch } from "../recorder/patch.ts";
import type { Recorder } from "../recorder/recorder.ts";

/** A server may hold a request open. */
const PATIENCE_MS = 2000;
const LOOK_MS = 20;

const isWrite = (method: unknown): boolean => typeof method === "string" && !/^(get|head)$/i.test(method);

/** From now on, a timer that has been set already sends no write. Its request gets no answer, and so causes no error. Resolves when earlier requests have ended. */
export async function holdTimedWrites(recorder: Recorder): Promise<void> {
  const since = now();
  const methods = new WeakMap<object, unknown>();

  function hold<Self>(
    owner: object,
    name: string,
    writes: (self: Self, args: unknown[]) => boolean,
    result?: unknown,
  ): void {
    patch(owner, name, {
      apply: (target, self: Self, args) =>
        (recorder.taskOrigin().timerSetAt ?? since) < since && writes(self, args) ? result : apply(target, self, args),
    });
  }

  const methodOf = (given: unknown): unknown => (Object(given) as RequestInit).method;
  hold(
    window,
    "fetch",
    (_, [resource, options]) => isWrite(methodOf(options) ?? methodOf(resource)),
    new Promise(() => {}),
  );
  hold(Navigator.prototype, "sendBeacon", () => true, true);
  hold<object>(XMLHttpRequest.prototype, "send", (xhr) => isWrite(methods.get(xhr)));
  patch(XMLHttpRequest.prototype, "open", {
    apply: (target, self: object, args) => (methods.set(self, args[0]), apply(target, self, args)),
  });
  for (const name of ["submit", "requestSubmit"])
    hold<HTMLFormElement>(HTMLFormElement.prototype, name, (form) => /^post$/i.test(form.getAttribute("method") ?? ""));
  // The test may have paused the page's clock, so this counts turns.
  for (let turn = 0; turn < PATIENCE_MS / LOOK_MS && recorder.work.isRequesting(0, false); turn++)
    await new Promise((resolve) => setTimeout(resolve, LOOK_MS));
}
