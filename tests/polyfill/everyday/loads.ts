const pushTwice = (tab) => tab.evaluate(() => t.push("/private-a", "/private-b"));

/** Each with a listener that only looks, and with none. */
const races = {
  "location set after history.back() wins (Chromium)": async (tab) => {
    await tab.load("goto", `${tab.site.origin}/second`);
    await tab.listenIfAsked();
    await tab.load(() => {
      history.back();
      location.href = "/other";
    });
    return { only: await tab.evaluate(() => location.pathname) };
  },
  "history.back() at the first entry and forward() at the last do nothing": async (tab) => {
    await tab.listenIfAsked();
    await tab.evaluate(async () => {
      history.forward();
      history.go(-20);
      await t.task().then(t.task);
      await t.push("/a");
      await t.until(window, "popstate", () => history.back());
    });
  },
  "a history write in pagehide does no harm (Chromium)": async (tab) => {
    await tab.listenIfAsked();
    await tab.evaluate(() => addEventListener("pagehide", () => history.replaceState("left", "")));
    await tab.load(() => link.click());
    await tab.load("back");
  },
  "a history write in beforeunload is kept (Chromium)": async (tab) => {
    await tab.listenIfAsked();
    await tab.evaluate(() => addEventListener("beforeunload", () => history.replaceState("left", "")));
    await tab.load(() => link.click());
    await tab.load("back");
  },
  "a user who stays at beforeunload can go on (Chromium)": async (tab) => {
    await tab.listenIfAsked();
    await tab.evaluate(() => void (onbeforeunload = (event) => event.preventDefault()));
    const asked = tab.page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
    await Promise.all([asked, tab.page.click("#link", { noWaitAfter: true })]);
    await tab.evaluate(() => t.push("/a").then(() => (onbeforeunload = null)));
    await tab.load(() => navigation.navigate("/redirect", { history: "replace" }));
  },
};

export const loads = {
  "entries survive a reload that the server redirects": async (tab) => {
    await pushTwice(tab);
    await tab.evaluate(() => navigation.updateCurrentEntry({ state: "b" }));
    await tab.see();
    tab.site.redirects.set("/private-b", "/login");
    await tab.load("reload");
    await tab.see();
    await tab.load(() => navigation.back());
  },
  "entries ahead survive a redirected navigation.reload()": async (tab) => {
    await pushTwice(tab);
    await tab.evaluate(() => navigation.back().finished.then(t.task));
    await tab.see();
    tab.site.redirects.set("/private-a", "/start");
    await tab.load(() => navigation.reload());
  },
  "entries survive a reload that goes by way of another origin": async (tab) => {
    await pushTwice(tab);
    await tab.see();
    tab.site.redirects.set("/private-b", `${tab.site.elsewhere}/sign-on`).set("/sign-on", `${tab.site.origin}/login`);
    await tab.load("reload");
  },
  "a reload keeps the referrer of a page that does not use the API (Chromium)": async (tab) => {
    await tab.load(() => link.click());
    await tab.load("reload");
    await tab.read(() => document.referrer);
  },
  "pages that never looked at the API still make one list (Chromium)": async (tab) => {
    for (const path of ["/a", "/b", "/a", "/c"]) await tab.load((url) => location.assign(url), path);
    await tab.load(() => history.back());
    await tab.load(() => history.go(-2));
    await tab.load("reload");
  },
  "a frame's entries survive a redirected reload": (tab) =>
    tab.evaluate(async () => {
      const iframe = await t.frame("/child");
      await iframe.contentWindow.t.push("/a", "/redirect");
      await t.until(iframe, "load", () => iframe.contentWindow.location.reload());
      t.snapshot(iframe.contentWindow);
    }),
  "a parent goes back after its frame has loaded pages and been removed (Chromium)": (tab) =>
    tab.evaluate(async () => {
      await t.push("/a");
      const iframe = await t.frame("/child");
      await t.until(iframe, "load", () => iframe.contentWindow.link.click());
      iframe.remove();
      await t.result(navigation.back());
    }),
  "history.back() in the parent takes its frame back": (tab) =>
    tab.evaluate(async () => {
      const iframe = await t.frame("/child");
      t.watch(window);
      await t.until(iframe, "load", () => iframe.contentWindow.link.click());
      await t.until(iframe, "load", () => history.back());
      t.snapshot(iframe.contentWindow);
    }),
  "history.back() takes a frame without the polyfill back": (tab) =>
    tab.evaluate(async () => {
      await t.push("/a");
      const iframe = await t.frame("/bare");
      t.watch(window);
      await t.until(iframe, "load", () => iframe.contentWindow.link.click());
      await t.until(iframe, "load", () => history.back());
      t.log(iframe.contentWindow.location.pathname);
    }),
  "a page's own variable named navigation breaks nothing": async (tab) => {
    await tab.evaluate(() => void (window.navigation = document.body));
    await tab.evaluate(() => t.push("/a").then(() => t.until(window, "popstate", () => history.back())));
    await tab.load(() => send.click());
  },
  "a popstate listener can write history": async (tab) => {
    await pushTwice(tab);
    await tab.evaluate(async () => {
      addEventListener("popstate", () => history.pushState("trap", "", "/trap"), { once: true });
      await t.until(window, "popstate", () => history.back());
    });
  },
  "a made-up popstate event keeps its state and moves nothing": async (tab) => {
    await tab.watch();
    await tab.evaluate(() => dispatchEvent(new PopStateEvent("popstate", { state: { a: 1 } })));
  },
};

for (const [how, goBack] of Object.entries({
  "the Back button": "back",
  "history.back()": () => history.back(),
  "navigation.back()": () => navigation.back(),
})) {
  loads[`entries survive when the server redirects ${how} (Chromium)`] = async (tab) => {
    await pushTwice(tab);
    await tab.evaluate(() => navigation.updateCurrentEntry({ state: "b" }));
    await tab.load(() => link.click());
    await tab.see();
    tab.site.redirects.set("/private-b", "/login");
    await tab.load(goBack);
    await tab.see();
    await tab.load(() => navigation.back());
  };
}

for (const [name, scenario] of Object.entries(races)) {
  loads[`with a listener, ${name}`] = (tab) => scenario({ ...tab, listenIfAsked: tab.listen });
  loads[`with no listener, ${name}`] = (tab) => scenario({ ...tab, listenIfAsked() {} });
}
