import fc from "fast-check";

const url = fc.constantFrom("/a", "/b", "/a#x", "#x", "#y", "?q");
const state = fc.constantFrom(undefined, null, 0, "text", [1], { a: 1 });
const REACTIONS = [
  "none",
  "intercept",
  "slow",
  "stuck",
  "reject",
  "cancel",
  "precommit",
  "redirect",
  "refuse",
  "nested",
];

const operation = fc.record({
  kind: fc.constantFrom("navigate", "push", "replace", "link", "reload", "update", "traverseTo", "go", "stop"),
  url,
  state,
  history: fc.constantFrom("auto", "push", "replace"),
  pick: fc.nat(20),
  reaction: fc.constantFrom(...REACTIONS),
  /** Whether the next operation comes in the same task. */
  hurried: fc.boolean(),
});

export const randomSequences = (count) =>
  fc.sample(fc.array(operation, { minLength: 25, maxLength: 25 }), { seed: 20260412, numRuns: count });

/** Runs in the page. */
export async function runSequence(operations) {
  let reaction;
  /** After a stop or a cancelled traversal, Chromium sometimes ignores a `history.go()`. The sequence ends there. */
  let stalled = false;
  /** Timers have no fixed order against a traversal, so a slow handler ends when the sequence says. */
  const releases = [];
  const slow = () => new Promise((resolve) => releases.push(resolve));
  const reactions = {
    intercept: { handler: () => t.log("handler", navigation.currentEntry) },
    slow: { handler: slow },
    stuck: { handler: t.never },
    reject: { handler: () => Promise.reject(new RangeError()) },
    precommit: { precommitHandler: async () => t.log("precommit") },
    redirect: { precommitHandler: (controller) => t.attempt(() => controller.redirect("/moved", { state: "moved" })) },
    refuse: { precommitHandler: () => Promise.reject(new RangeError()) },
    nested: { handler: () => history.replaceState("nested", "", "/nested") },
  };
  navigation.addEventListener("navigate", (event) => {
    const chosen = reaction;
    reaction = "none";
    if (chosen === "cancel") event.preventDefault();
    else if (chosen !== "none" || !event.destination.sameDocument) event.intercept(reactions[chosen]);
  });
  async function settle() {
    for (const release of releases.splice(0)) release();
    await t.task();
  }
  async function traverse(index, start) {
    await settle();
    if (index === navigation.currentEntry.index) return;
    const refused = reaction === "cancel" || reaction === "refuse";
    const fired = t.once(navigation, "navigate");
    const popped = refused || t.once(window, "popstate");
    start();
    const patience = new Promise((resolve) => setTimeout(resolve, 5000, "stalled"));
    stalled = (await Promise.race([Promise.all([fired, popped]), patience])) === "stalled";
    if (stalled) t.log("stalled");
    await t.task();
  }

  for (const { kind, url, state, history: behavior, pick, hurried, ...operation } of operations) {
    reaction = operation.reaction;
    t.log("--", kind, url, reaction);
    const index = pick % navigation.entries().length;
    if (kind === "navigate") void t.result(navigation.navigate(url, { state, history: behavior, info: pick }));
    if (kind === "push" || kind === "replace") history[`${kind}State`](state, "", url);
    if (kind === "link") Object.assign(link, { href: url }).click();
    // Chromium clears history.state on an intercepted reload. The standard keeps it, and so does the polyfill.
    if (kind === "reload" && history.state === null) void t.result(navigation.reload({ state }));
    if (kind === "update") t.attempt(() => navigation.updateCurrentEntry({ state }));
    if (kind === "stop") stop();
    if (kind === "go") await traverse(index, () => history.go(index - navigation.currentEntry.index));
    if (kind === "traverseTo")
      await traverse(index, () => t.result(navigation.traverseTo(navigation.entries()[index].key)));
    if (stalled) return;
    if (!hurried) await settle();
  }
  await settle();
}
