/** Markup far down the page, whose `#it` an intercepted link leads to. */
const TARGETS = {
  "a field": "<input id=it>",
  "a heading with a tabindex": "<h2 id=it tabindex=-1>x</h2>",
  "a heading": "<h2 id=it>x</h2>",
  "text in closed <details> (Chromium)": "<details><summary>a</summary><details><p id=it>x</p></details></details>",
  "text that is hidden until found (Chromium)": "<div hidden=until-found><p id=it>x</p></div>",
  "a named anchor": "<a name=it>x</a>",
};

async function layoutsDuring(tab, inPage) {
  const session = await tab.page.context().newCDPSession(tab.page);
  await session.send("Performance.enable");
  const count = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "LayoutCount").value;
  const before = await count();
  await tab.evaluate(inPage);
  // A frame may or may not have been drawn since.
  return (await count()) - before > 2 ? "many" : "few";
}

export const focus = {
  "history writes force no layout (Chromium)": async (tab) => {
    await tab.listen();
    const write = () => {
      for (let index = 0; index < 20; index++) {
        field.style.width = `${100 + index}px`;
        history[index % 2 ? "pushState" : "replaceState"](index, "");
      }
    };
    tab.note(await layoutsDuring(tab, write));
  },
  "an intercepted Back returns to where a push was made (Chromium)": (tab) =>
    tab.evaluate(async () => {
      scrollTo(0, 900);
      history.pushState(null, "", "/a");
      scrollTo(0, 100);
      await new Promise(requestAnimationFrame);
      t.intercept({ handler: () => t.task().then(t.task) });
      await navigation.back().finished;
      await t.task();
      t.log(scrollY);
    }),
  "a reload keeps the offset of a page that writes history as it starts (Chromium)": async (tab) => {
    await tab.evaluate(() => scrollTo(0, 1200));
    await tab.load("reload");
    await tab.read(() => scrollY);
  },
  "an intercepted Back with scrollRestoration off (Chromium)": (tab) =>
    tab.evaluate(async () => {
      history.scrollRestoration = "manual";
      t.intercept();
      scrollTo(0, 900);
      await navigation.navigate("/a").finished;
      await navigation.back().finished;
      await t.task();
      t.log(scrollY);
    }),
  "an intercepted replace scrolls to the top": (tab) =>
    tab.evaluate(async () => {
      t.intercept();
      scrollTo(0, 900);
      await navigation.navigate("?a", { history: "replace" }).finished;
      t.log(scrollY);
    }),
  "an intercepted pushState and replaceState scroll and focus as the browser does": (tab) =>
    tab.evaluate(async () => {
      t.intercept();
      for (const name of ["pushState", "replaceState"]) {
        // Firefox would scroll to the field a frame later.
        field.focus({ preventScroll: true });
        scrollTo(0, 900);
        await t.until(navigation, "navigatesuccess", () => history[name](name, "", `/${name}`));
        t.log(scrollY, document.activeElement.id);
      }
      await t.until(navigation, "navigatesuccess", () => history.pushState({ a: 1 }, "", "#target"));
      t.log(scrollY > 1000, history.state);
    }),
  "an intercepted link to # clears :target": (tab) =>
    tab.evaluate(async () => {
      t.intercept();
      for (const url of ["#target", "#"]) {
        await navigation.navigate(url).finished;
        t.log(document.querySelector(":target")?.id, scrollY > 0);
      }
    }),
  "a fragment that the handler renders is found, encoded or not": (tab) =>
    tab.evaluate(async () => {
      t.intercept({ handler: () => t.task().then(() => t.html("<p id=é>x</p><p id=%41>y</p>")) });
      for (const url of ["/a#é", "/b#%41", "/c#top"]) {
        scrollTo(0, 500);
        await navigation.navigate(url).finished;
        t.log(Math.sign(scrollY - 500));
      }
    }),
  "Tab goes on from the fragment, or from the top (Chromium)": async (tab) => {
    await tab.evaluate(() => [t.intercept(), t.html("<h2 id=it>x</h2><input id=next>")].length);
    for (const url of ["/a#it", "/b"]) {
      await tab.evaluate((to) => navigation.navigate(to).finished.then(() => {}), url);
      await tab.page.keyboard.press("Tab");
      await tab.read(() => document.activeElement.id);
    }
  },
  "Tab starts from the top when the handler removed what had the focus (Chromium)": async (tab) => {
    await tab.evaluate(() => t.intercept({ handler: () => field.remove() }));
    await tab.page.focus("#field");
    await tab.evaluate(() => navigation.navigate("/a").finished.then(() => {}));
    await tab.page.keyboard.press("Tab");
    await tab.read(() => document.activeElement.id);
  },
  "autofocus is used when the handler removed what had the focus (Chromium)": (tab) =>
    tab.evaluate(async () => {
      field.focus();
      t.intercept({ handler: () => [field.remove(), t.html("<input id=auto autofocus>")] });
      await navigation.navigate("/a").finished;
      t.log(document.activeElement.id, scrollY > 0);
    }),
  "resetting the focus fires only blur (Chromium)": (tab) =>
    tab.evaluate(async () => {
      field.focus();
      for (const type of ["focus", "blur", "focusin", "focusout"]) {
        addEventListener(type, (event) => t.log(type, event.target.localName), true);
      }
      t.intercept();
      await navigation.navigate("/a").finished;
      t.log(document.activeElement.localName, document.body.getAttributeNames());
    }),
  "an open modal dialog keeps the focus inside (Chromium)": (tab) =>
    tab.evaluate(async () => {
      t.html("<dialog><input id=inside></dialog>").firstChild.showModal();
      t.intercept();
      await navigation.navigate("/a").finished;
      t.log(document.activeElement.localName);
    }),
  "a navigation finishes though the page has broken scrolling and focusing": (tab) =>
    tab.evaluate(async () => {
      field.focus({ preventScroll: true });
      scrollTo(0, 500);
      window.scrollTo = Element.prototype.scrollIntoView = HTMLElement.prototype.blur = () => JSON.parse("{");
      t.intercept();
      await t.result(navigation.navigate("/a"));
      await t.result(navigation.navigate("/b#target"));
      await t.result(navigation.back());
    }),
  "a navigation fails with whatever its handler throws": (tab) =>
    tab.evaluate(async () => {
      const { proxy, revoke } = Proxy.revocable({}, {});
      revoke();
      const noText = Object.assign(new Error(), { toString: null });
      for (const reason of [Symbol(), Object.create(null), noText, proxy]) {
        t.intercept({ handler: () => Promise.reject(reason) }, { once: true });
        const { finished } = navigation.navigate("/a");
        const failures = [finished, navigation.transition.finished].map((one) => one.catch((e) => e === reason));
        t.log(await Promise.all(failures), navigation.transition);
      }
    }),
};

for (const [name, markup] of Object.entries(TARGETS)) {
  focus[`an intercepted link to ${name}`] = async (tab) => {
    await tab.watch();
    await tab.evaluate(async (html) => {
      t.intercept();
      const holder = t.html(html);
      field.focus({ preventScroll: true });
      await t.until(navigation, "navigatesuccess", () => Object.assign(link, { href: "/next#it" }).click());
      const shown = holder.querySelectorAll("[open], :not([hidden]) > p").length;
      t.log(document.activeElement.id, document.querySelector(":target")?.localName, shown, scrollY > 1000);
    }, markup);
  };
}
