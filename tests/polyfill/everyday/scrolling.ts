/** Navigations from `/b`, which is scrolled to 900 and has `/a` behind it, left at 400. */
const NAVIGATIONS = {
  push: () => navigation.navigate("/c"),
  "push to a fragment": () => navigation.navigate("/c#target"),
  "push to a missing fragment": () => navigation.navigate("/c#missing"),
  replace: () => navigation.navigate("/c", { history: "replace" }),
  "replace with the same URL": () => navigation.navigate(location.href),
  "replace to a fragment": () => navigation.navigate("#target", { history: "replace" }),
  replaceState: () => history.replaceState(null, "", "?c"),
  "replace to a missing fragment": () => navigation.navigate("#missing", { history: "replace" }),
  "link to the page itself": () => Object.assign(link, { href: "" }).click(),
  reload: () => navigation.reload(),
  Back: () => navigation.back(),
};

/** What happens while the handler runs. Each waits for a frame, and WebKitGTK's test tab draws none. */
const MEANWHILE = {
  "nothing else (Chromium, Firefox)": async () => {},
  // The polyfill learns of it from the scroll event, which comes with the next frame.
  "the page scrolls (Chromium, Firefox)": (tab) => tab.evaluate(() => (scrollTo(0, 1500), t.frames())),
  "the user scrolls (Chromium)": async (tab) => {
    await tab.evaluate(() => void (window.scrolled = t.once(window, "scrollend")));
    await tab.page.mouse.wheel(0, 300);
    await tab.evaluate(() => scrolled.then(() => {}));
  },
  "the content is drawn again (Chromium, Firefox)": (tab) =>
    tab.evaluate(async () => {
      document.body.hidden = true;
      await t.frames();
      document.body.hidden = false;
    }),
};

export const scrolling = {
  "Back and Forward return to the offsets that an intercepted replace left (Chromium)": (tab) =>
    tab.evaluate(async () => {
      t.intercept((event) => ({ scroll: event.info }));
      for (const go of [
        () => navigation.navigate("/a", { history: "replace", info: "manual" }),
        () => navigation.navigate("/b"),
        () => navigation.navigate("/c", { history: "replace" }),
        () => navigation.back(),
        () => navigation.forward(),
      ]) {
        scrollBy(0, 300);
        await t.frames();
        await go().finished;
        await t.frames();
        t.log(scrollY);
      }
    }),
  "an intercepted reload at a fragment": async (tab) => {
    await tab.evaluate(async () => {
      t.intercept();
      await navigation.navigate("#target").finished;
      scrollTo(0, 700);
      await navigation.reload().finished;
      t.log(scrollY > 1000 || scrollY);
    });
  },
};

for (const [name, navigate] of Object.entries(NAVIGATIONS)) {
  for (const [what, happen] of Object.entries(MEANWHILE)) {
    scrolling[`the offset after an intercepted ${name} during which ${what}`] = async (tab) => {
      await tab.evaluate(async () => {
        for (const [url, top] of [
          ["/a", 400],
          ["/b", 900],
        ]) {
          history.pushState(null, "", url);
          scrollTo(0, top);
          await t.frames();
        }
        window.started = new Promise((start) => t.intercept({ handler: () => new Promise(start) }));
      });
      await tab.evaluate(`() => void (${String(navigate)})()`);
      await tab.evaluate(() => started.then(t.frames).then(() => t.log(scrollY)));
      await happen(tab);
      await tab.evaluate(async () => {
        await t.until(navigation, "navigatesuccess", await started);
        await t.frames();
        t.log(Math.abs(target.getBoundingClientRect().top) < 2 ? "at the target" : scrollY);
      });
    };
  }
}
