/** What pages read to choose a cross-document view transition. It is their only use of the API. */
function listen(type) {
  const seen = (entry) => entry && `${new URL(entry.url).pathname}@${entry.index}:${entry.getState()}`;
  addEventListener(type, (event) => {
    const activation = type === "pageswap" ? event.activation : navigation.activation;
    if (!activation) return t.keep(type, "has no activation");
    const { navigationType, from, entry } = activation;
    t.keep(type, navigationType, seen(from), seen(entry), [from, entry].indexOf(navigation.currentEntry));
    t.keep(activation instanceof NavigationActivation, navigation.entries().includes(entry));
  });
}

/** The same, on pages that have not touched the API until they are left. */
function listenLate() {
  addEventListener("pageswap", () =>
    t.keep(navigation.currentEntry?.url.replace(origin, ""), navigation.entries().length),
  );
}

const follow = (tab, href) => tab.load((to) => Object.assign(link, { href: to }).click(), href);

const JOURNEYS = {
  "links, then the Back and Forward buttons": async (tab) => {
    await follow(tab, "/a");
    await follow(tab, "/b");
    for (const button of ["back", "back", "forward"]) await tab.load(button);
  },
  "history.back() and go()": async (tab) => {
    await follow(tab, "/a");
    await follow(tab, "/list");
    await tab.load(() => history.back());
    await tab.load(() => history.go(1));
    await tab.load(() => history.go(-2));
  },
  "the API's methods, with state": async (tab) => {
    await tab.evaluate(() => navigation.updateCurrentEntry({ state: "list" }));
    await tab.load(() => navigation.navigate("/a"));
    await tab.load(() => navigation.navigate("/b", { history: "replace" }));
    await tab.load(() => navigation.reload());
    await tab.load(() => navigation.back());
  },
  location: async (tab) => {
    await tab.load(() => location.assign("/a"));
    await tab.load(() => location.replace("/b"));
    await tab.load(() => location.reload());
  },
  "a form and a redirect": async (tab) => {
    await tab.load(() => send.click());
    await follow(tab, "/redirect");
    await tab.load("back");
  },
  "entries within a document": async (tab) => {
    await tab.evaluate(() => t.push("/list-2"));
    await follow(tab, "/a");
    await tab.evaluate(() => t.push("/a-2"));
    await tab.load(() => history.go(-3));
  },
  "another origin": async (tab) => {
    await follow(tab, `${tab.site.elsewhere}/away`);
    await tab.load("back");
  },
};

const OPT_IN = "<style>@view-transition { navigation: auto }</style>";
const PAGES = {
  "pageswap and pagereveal tell of": `${OPT_IN}<script>["pageswap", "pagereveal"].forEach(${String(listen)})</script>`,
  "a first use in a transition's pageswap survives": `${OPT_IN}<script>(${String(listenLate)})()</script>`,
  "a first use in a plain pageswap survives": `<script>(${String(listenLate)})()</script>`,
};

export const viewTransitions = {};
for (const [name, journey] of Object.entries(JOURNEYS)) {
  for (const [what, head] of Object.entries(PAGES)) {
    viewTransitions[`${what} ${name} (Chromium)`] = async (tab) => {
      // A page that is left before its first frame has no pagereveal.
      const load = (...how) => tab.load(...how).then(() => tab.evaluate(() => t.frames()));
      tab.site.head = head;
      await load("goto", `${tab.site.origin}/list`);
      await journey({ ...tab, load });
    };
  }
}

// WebKitGTK draws no view transitions here, and so has no pagereveal.
for (const name of ["links, then the Back and Forward buttons", "the API's methods, with state", "location"]) {
  viewTransitions[`pageswap alone tells of ${name} (Chromium, WebKit)`] = async (tab) => {
    tab.site.head = `<script>(${String(listen)})("pageswap")</script>`;
    await tab.load("goto", `${tab.site.origin}/list`);
    await JOURNEYS[name](tab);
    // A page from the back/forward cache makes no request.
    return { only: await tab.evaluate(() => sessionStorage.kept) };
  };
}

viewTransitions["the Back button to another document fires navigate before pageswap (Chromium, WebKit)"] = async (
  tab,
) => {
  await follow(tab, "/a");
  await tab.evaluate(() => {
    navigation.onnavigate = ({ navigationType, destination, userInitiated, cancelable }) =>
      t.keep(navigationType, destination.index, userInitiated, cancelable);
    addEventListener("pageswap", () => t.keep("pageswap"));
  });
  await tab.load("back");
  return { only: await tab.evaluate(() => sessionStorage.kept) };
};

viewTransitions["a first use in onpageswap survives Back and Forward (Chromium)"] = async (tab) => {
  tab.site.head = `<script>onpageswap = (event) => t.keep(navigation.currentEntry.index, event.activation.entry.index)</script>`;
  await tab.load("goto", `${tab.site.origin}/list`);
  await JOURNEYS["links, then the Back and Forward buttons"](tab);
};

for (const type of ["beforeunload", "pagehide", "visibilitychange", "unload"]) {
  viewTransitions[`a first use in ${type} survives Back and Forward (Chromium)`] = async (tab) => {
    tab.site.head = `<script>addEventListener("${type}", () => t.keep(navigation.currentEntry?.index, navigation.canGoBack))</script>`;
    await tab.load("goto", `${tab.site.origin}/list`);
    await JOURNEYS["links, then the Back and Forward buttons"](tab);
  };
}
