/** Pages that take more than their text to judge. `words` has what they say, so that each can be shown in any language. */

export const ENGLISH = {
  signOut: "Sign out",
  account: "Account",
  signIn: "Sign in",
  email: "Email",
  next: "Continue",
  name: "Name",
  loading: "Loading…",
  consent: "We use cookies",
  agree: "Accept",
  more: "Load more",
  failed: "Something went wrong",
  leave: "Leave without saving?",
  stay: "Stay",
  hide: "Dismiss",
  missing: "Not found",
};
export const GERMAN = {
  signOut: "Abmelden",
  account: "Konto",
  signIn: "Anmelden",
  email: "E-Mail",
  next: "Weiter",
  name: "Vorname",
  loading: "Wird geladen…",
  consent: "Wir und unsere Partner speichern Daten",
  agree: "Zustimmen",
  more: "Mehr laden",
  failed: "Das hat nicht geklappt",
  leave: "Änderungen verwerfen?",
  stay: "Bleiben",
  hide: "Ausblenden",
  missing: "Seite nicht gefunden",
};
export const JAPANESE = {
  signOut: "ログアウト",
  account: "アカウント",
  signIn: "ログイン",
  email: "メール",
  next: "次へ",
  name: "名前",
  loading: "読み込み中…",
  consent: "クッキーの使用について",
  agree: "同意する",
  more: "もっと見る",
  failed: "エラーが発生しました",
  leave: "変更を破棄しますか？",
  stay: "戻らない",
  hide: "閉じる",
  missing: "ページが見つかりません",
};

export const fill = (label, text) => (page) => page.getByLabel(label).fill(text);
export const click = (selector) => (page) => page.click(selector);
export const OPEN_AND_BACK = ["Copper kettle", "Back"];
/** Adds to the list's page, and starts there. */
export const onList = (html, script = "") => ({
  from: "/kettles",
  script: `views["/kettles"] += ${JSON.stringify(html)}; ${script}`,
});

/** Documents from the server, by path. A function gets the request, and gives the arguments for `send`. */
export const site =
  (pages) =>
  ({ request, url, send }) => {
    const page = pages[url.pathname];
    const [body, status = 200, headers = {}] = [typeof page === "function" ? page(request, url) : page].flat();
    return page && send(`<!doctype html><title>Shop</title>${body}`, "text/html", status, headers);
  };

const BACKDROP = `style="position:fixed;inset:0;background:#0008"`;

export function rowsIn(words) {
  const emailForm = `<h1>${words.signIn}</h1><form><input type=email aria-label=${words.email}><button>${words.next}</button></form>`;
  const guarded = `views["/door"] = '${emailForm}'; views["/me"] = '<h1>${words.account}</h1><p>Ann<p>Three orders<button type=button id=quit>${words.signOut}</button>';
    views["/"] += '<a href="/me">Mine</a>'; var inside = true;
    main.onclick = ({ target }) => { if (target.id === "quit") { inside = false; go("/door") } };`;
  const signedIn = (request) => request.headers.cookie !== "in=no";
  const member = (heading, script) => (request) =>
    signedIn(request)
      ? `<h1>${heading}</h1><a href=/me>Mine</a><form method=post action=/bye><button>${words.signOut}</button></form>${script}`
      : ["", 302, { location: "/door" }];
  const cachedAccount = (script = "") => ({
    cache: true,
    from: "/start",
    answer: site({
      "/start": member("Orders", script),
      "/me": member(words.account, script),
      "/bye": ["", 303, { location: "/door", "set-cookie": "in=no" }],
      "/door": emailForm,
    }),
    steps: ["Mine", words.signOut, "Back"],
  });
  const growing = (then) =>
    onList(
      `<button>${words.more}</button>`,
      `main.onclick = ({ target }) => { if (target.matches("button")) { $("ul").innerHTML += "<li>Tin<li>Iron<li>Steel"; ${then} } };`,
    );
  return {
    "a guard that replaces an account's URL after a sign-out is healthy": {
      script: `${guarded} back = () => { if (!inside && location.pathname === "/me") history.replaceState({}, "", "/door"); draw() };`,
      steps: ["Mine", words.signOut, "Back"],
    },
    "a guard that replaces the login's URL once signed in is healthy": {
      from: "/door",
      script: `${guarded} main.onsubmit = (event) => { event.preventDefault(); go("/me") }; back = () => { history.replaceState({}, "", "/me"); draw() };`,
      steps: [fill(words.email, "ann@shop.test"), words.next, "Back"],
    },
    "a guard that draws a login with only an email field in place is healthy": {
      script: `${guarded} back = () => paint(inside ? location.pathname : "/door");`,
      steps: ["Mine", words.signOut, "Back"],
    },
    "a consent dialog that comes late, and stays over Back, is healthy": {
      script: `setTimeout(() => document.body.insertAdjacentHTML("beforeend", '<div ${BACKDROP}><p>${words.consent}</p><button>${words.agree}</button></div>'), 5200);`,
      steps: [
        "All kettles",
        (page) =>
          page
            .getByText(words.agree)
            .waitFor()
            .then(() => page.getByText(words.consent).click()),
        "Back",
      ],
    },
    "a dialog that the user opened is left over": {
      html: `<button>Zoom</button>`,
      script: `$("button").onclick = () => document.body.insertAdjacentHTML("beforeend", '<div ${BACKDROP}><p>${words.account}</p><button>${words.agree}</button></div>');`,
      steps: ["All kettles", "Zoom", "Back"],
      finds: "overlay-left",
    },
    "a field that a button hands over is not lost": {
      ...onList(
        `<div><input aria-label=${words.name}><button>${words.next}</button></div>`,
        `main.onclick = ({ target }) => void (target.matches("button") && go("/basket"));`,
      ),
      steps: [fill(words.name, "Ann"), words.next, "Back"],
    },
    "rows that were loaded on request are lost": {
      ...growing(""),
      steps: [words.more, ...OPEN_AND_BACK],
      finds: "state-lost",
    },
    "a list that Back leaves as long as it has grown is healthy": {
      ...growing(`history.pushState({}, "", "?page=2"); back = () => {};`),
      steps: [words.more, "Back"],
    },
    "a notice that was put away and is back is no lost state": {
      ...onList(
        `<div id=note><p>Free delivery<p>Until Sunday</p><button>${words.hide}</button></div>`,
        `main.onclick = ({ target }) => void (target.matches("button") && $("#note").remove());`,
      ),
      steps: [words.hide, ...OPEN_AND_BACK],
    },
    "an error in place of the page is a broken return": {
      script: `back = async () => { await fetch("/gone"); main.innerHTML = '<h1>${words.failed}</h1>' };`,
      answer: site({ "/gone": ["", 500] }),
      steps: ["All kettles", "My basket", "Back"],
      finds: "broken-return",
    },
    "the server's error page is one finding, though Back leaves it showing": {
      answer: site({ "/kettles": [`<h1>${words.missing}</h1>`, 404] }),
      steps: ["All kettles", "Reload", "Back"],
      finds: "broken-link-to-entry",
    },
    "a page that waits for a worker is not judged by its word that it is loading": {
      script: `back = () => (main.innerHTML = "<p>${words.loading}</p>"); views["/kettles"] += "<input aria-label=Filter>"; `,
      steps: ["All kettles", fill("Filter", "cop"), "My basket", "Back"],
    },
    "a dialog about a form that was filled in is no hijack": {
      html: `<input aria-label=${words.name}>`,
      script: `$("input").oninput = () => history.state || history.pushState({ dirty: true }, "");
        back = () => { main.innerHTML += "<dialog><h2>${words.leave}</h2><button>${words.stay}</button></dialog>"; $("dialog").showModal() };`,
      steps: [fill(words.name, "Ann"), "Back"],
    },
    "an account that returns from the cache after a sign-out is stale": {
      ...cachedAccount(),
      finds: "stale-restore",
      says: "signed out",
    },
    "an account that reloads itself on return is healthy": cachedAccount(
      `<script>onpageshow = (event) => event.persisted && location.reload()</script>`,
    ),
  };
}
