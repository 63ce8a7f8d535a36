// Scenarios that need the driver: page loads, real clicks and the browser's buttons. `see` adds the tab's trace.

const watch = (tab) => tab.evaluate(() => t.watch(window));

/** Presses one of the browser's buttons, and waits for an event in the page. */
async function press(tab, button, type, target = "window") {
  await tab.evaluate(`() => void (window.pressed = t.once(${target}, "${type}").then(t.task))`);
  await tab[button]();
  await tab.evaluate(() => pressed);
}

export const journeys = {
  "entries, keys and both kinds of state survive a reload": async (tab, see) => {
    await tab.evaluate(async () => {
      await t.push("/a");
      navigation.updateCurrentEntry({ state: { kept: "a" } });
      await t.push("/b");
      navigation.updateCurrentEntry({ state: "b" });
    });
    await see();
    await tab.load("reload");
    await watch(tab);
    await tab.evaluate(() => t.until(window, "popstate", () => history.back()));
    await see();
    await tab.load(() => navigation.reload({ state: "reloaded" }));
    await see();
  },
  "same-origin page loads go on with one list, however they start": async (tab, see, site) => {
    const loads = [
      () => navigation.navigate("/one", { state: { n: 1 } }),
      () => link.click(),
      () => location.assign("/assigned"),
      () => location.replace("/replaced"),
      () => navigation.navigate("/redirect", { history: "replace" }),
      () => navigation.traverseTo(navigation.entries()[1].key),
      () => history.forward(),
      () => send.click(),
    ];
    for (const load of loads) {
      await tab.load(load);
      await see();
    }
    await tab.load("goto", `${site.origin}/typed`);
    await see();
    await tab.load("back");
    await see();
  },
  "a posted form that nobody intercepts reaches the server whole": async (tab, see) => {
    await tab.load(() => {
      form.method = "post";
      form.onformdata = (event) => event.formData.append("added", "é\n");
      send.click();
    });
    await tab.evaluate(() => t.log(posted));
    await see();
  },
  "after another site, the position comes from the entry reached": async (tab, see, site) => {
    await tab.evaluate(() => t.push("/a", "/b", "/c"));
    await see();
    await tab.load((url) => location.assign(url), `${site.elsewhere}/bare`);
    await tab.load(() => history.go(-3));
    await see((line) => line.replace(/activation.*/, ""));
  },
  "a visit to another site prunes the entries ahead and starts a new list": async (tab, see, site) => {
    await tab.evaluate(() => t.push("/a", "/b").then(() => t.result(navigation.back())));
    await see();
    await tab.load((url) => location.assign(url), `${site.elsewhere}/bare`);
    await tab.load((url) => location.assign(url), `${site.origin}/returned`);
    await tab.evaluate(() => t.log(navigation.entries().length));
    await tab.load(() => history.go(-2));
    await see((line) => line.replace(/(key|id)\d+|activation.*/g, ""));
  },
  "a user's clicks are reported as the user's": async (tab, see) => {
    await watch(tab);
    await tab.evaluate(() => t.intercept({ handler: t.task }));
    await tab.evaluate(() => {
      // Marionette clicks from a script, so no microtask runs between the listener and the default action.
      const stop = navigator.userAgent.includes("Firefox") ? "stopPropagation" : "stopImmediatePropagation";
      link.addEventListener("click", (event) => event[stop]());
    });
    for (const selector of ["#link", "#send", "#fragment"]) {
      await tab.evaluate(() => void (window.done = t.once(navigation, "navigatesuccess").then(t.task)));
      await tab.click(selector);
      await tab.evaluate(() => done);
    }
    await see();
  },
  "the browser's buttons can be intercepted and delayed": async (tab, see) => {
    await tab.click("#field");
    await tab.evaluate(() => t.push("/a", "/b", "/c"));
    await watch(tab);
    await press(tab, "back", "popstate");
    await tab.evaluate(() => t.intercept(undefined, { once: true }));
    await press(tab, "forward", "popstate");
    await tab.evaluate(() => t.intercept({ precommitHandler: t.task }, { once: true }));
    await press(tab, "back", "popstate");
    await see();
  },
};
