/** Ways to leave the page. `keep` notes how a method's promises end. */
const DEPARTURES = {
  "a link": () => link.click(),
  "a form": () => send.click(),
  "navigate()": () => keep(navigation.navigate("/next", { state: "next" })),
  "a push of the same URL": () => keep(navigation.navigate(location.href, { history: "push" })),
  "a replace": () => keep(navigation.navigate("/next", { history: "replace" })),
  "reload()": () => keep(navigation.reload()),
  "back()": () => keep(navigation.back()),
  "history.back()": () => history.back(),
  "location.assign()": () => location.assign("/next"),
};

/** A second page with state and an entry ahead, which asks before it is left. */
async function guard(tab) {
  await tab.load("goto", `${tab.site.origin}/second`);
  await tab.click("#field");
  await tab.evaluate(async () => {
    history.replaceState("draft", "");
    await t.push("/ahead");
    await navigation.back().finished;
    addEventListener("beforeunload", (event) => event.preventDefault());
    window.keep = ({ committed, finished }) => Promise.all([committed, finished]).catch(t.keep);
  });
}

async function answer(tab, choice, depart) {
  const asked = tab.page.waitForEvent("dialog").then((dialog) => dialog[choice]());
  await Promise.all([asked, tab.evaluate(`() => void setTimeout(${depart})`)]);
}

export const prompts = {
  "a user who agrees to leave for a slow page hears of no error (Chromium)": async (tab) => {
    await guard(tab);
    await tab.evaluate(() => {
      navigation.onnavigateerror = ({ error }) => t.keep(error);
      // Tells the server that the page has had its tasks since the prompt.
      addEventListener("beforeunload", () =>
        t
          .task()
          .then(t.task)
          .then(t.task)
          .then(() => fetch("/empty")),
      );
    });
    await answer(tab, "accept", () => keep(navigation.navigate("/held")));
    await Promise.all([tab.requested("GET /held"), tab.requested("GET /empty")]);
    const loaded = tab.page.waitForEvent("load");
    tab.site.release();
    await loaded;
    tab.site.requests.sort();
  },
  "a user who agrees to a push of the same URL gets one entry (Chromium)": async (tab) => {
    await guard(tab);
    tab.page.on("dialog", (dialog) => dialog.accept());
    await tab.load(DEPARTURES["a push of the same URL"]);
    await tab.see();
    await tab.load(() => navigation.back());
  },
  "a beforeunload listener that asks nothing lets a push of the same URL through": async (tab) => {
    await tab.listen();
    await tab.evaluate(() => {
      addEventListener("beforeunload", () => {});
      navigation.onnavigateerror = ({ error }) => t.keep(error);
    });
    await tab.load(() => navigation.navigate(location.href, { history: "push" }));
    await tab.see();
    await tab.load(() => navigation.back());
    await tab.read(() => document.querySelectorAll("iframe").length);
    // Engines differ in whether Back asks the server again.
    tab.site.requests.splice(0);
  },
  "a user's click is aborted when the user stays at onbeforeunload (Chromium)": async (tab) => {
    await tab.watch();
    await tab.evaluate(() => void (onbeforeunload = () => "unsaved"));
    const asked = tab.page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
    await Promise.all([asked, tab.page.click("#link", { noWaitAfter: true })]);
    await tab.evaluate(() => t.task().then(t.task));
  },
};

for (const [name, depart] of Object.entries(DEPARTURES)) {
  prompts[`nothing is left of ${name} when the user stays (Chromium)`] = async (tab) => {
    await guard(tab);
    // A script cannot see `location` start a navigation.
    if (!name.startsWith("location")) await tab.watch();
    await answer(tab, "dismiss", depart);
    await tab.evaluate(() => t.task().then(t.task));
    await tab.read(() => [history.length, document.querySelectorAll("iframe").length, sessionStorage.kept]);
    await tab.see();
    await tab.evaluate(() => t.result(navigation.forward()));
    await tab.see();
    tab.page.on("dialog", (dialog) => dialog.accept());
    await tab.load("reload");
  };
}
