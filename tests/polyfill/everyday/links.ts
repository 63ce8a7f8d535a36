/** Markup inside a link, of which `#it` is clicked. */
const INSIDE = {
  "a checkbox's label": "<label id=it><input type=checkbox>x</label>",
  "the label of a checkbox elsewhere": "<label id=it for=box>x</label></a><input type=checkbox id=box><a>",
  "a label of nothing": "<label id=it>x</label>",
  "a text field's label": "<label id=it><input>x</label>",
  "a summary": "<details><summary id=it>x</summary></details>",
  "a button with no form": "<button id=it>x</button>",
  "a disabled button's text": "<button disabled><b id=it>x</b></button>",
  "a button of a form elsewhere": "<button id=it form=form>x</button>",
  "a reset button": "<form><button id=it type=reset>x</button></form>",
  "a plain button in a form": "<form><button id=it type=button>x</button></form>",
  "a radio button": "<input type=radio id=it>",
  "a colour field": "<input type=color id=it>",
  "a text field": "<input id=it>",
  "editable text": "<b id=it contenteditable>x</b>",
};

export const links = {
  "a listener that is added during the dispatch, as Turbo's is, can cancel": async (tab) => {
    await tab.watch();
    await tab.evaluate(() => {
      t.intercept();
      const cancel = (event) => event.preventDefault();
      addEventListener("click", () => addEventListener("click", cancel, { once: true }), { capture: true, once: true });
      link.click();
      link.addEventListener("click", () => addEventListener("click", cancel, { once: true }), { once: true });
      link.click();
    });
  },
  "a click that is stopped on its way down is still followed": async (tab) => {
    await tab.watch();
    await tab.evaluate(() => {
      t.intercept();
      document.addEventListener("click", (event) => event.stopPropagation(), true);
      link.click();
    });
  },
  "a user's click that is stopped at the window is still followed (Chromium)": async (tab) => {
    await tab.watch();
    await tab.evaluate(() => [t.intercept(), addEventListener("click", (event) => event.stopPropagation(), true)]);
    await tab.click("#link");
    await tab.evaluate(() => t.task());
  },
  "a listener may change the address, or remove the link": async (tab) => {
    await tab.watch();
    await tab.evaluate(async () => {
      t.intercept();
      link.onclick = () => void (link.href = "/changed");
      link.click();
      await t.task();
      link.onclick = ({ target }) => void [(target.href = "/removed"), target.remove()];
      link.click();
      await t.task();
    });
  },
  "a fragment link is really followed": async (tab) => {
    await tab.watch();
    await tab.evaluate(() => {
      fragment.onclick = (event) => void (window.click = event);
      window.done = t.once(window, "hashchange").then(t.task);
    });
    await tab.click("#fragment");
    await tab.evaluate(() => done.then(() => t.log(click.defaultPrevented, document.querySelector(":target").id)));
  },
  "a fragment link sends its ping (Chromium)": async (tab) => {
    await tab.listen();
    await tab.evaluate(() => Object.assign(fragment, { ping: "/empty" }).click());
    await tab.requested("POST /empty");
  },
  "a link to the fragment that is shown replaces, and an empty one goes to the top": async (tab) => {
    await tab.listen();
    await tab.evaluate(async () => {
      for (const href of ["#target", "#target", "#"]) {
        await t.until(navigation, "navigatesuccess", () => Object.assign(fragment, { href }).click());
      }
      t.log(scrollY);
    });
  },
  "a link to a text fragment makes an entry to go back from (Chromium)": async (tab) => {
    await tab.watch();
    await tab.evaluate(async () => {
      await t.until(navigation, "navigatesuccess", () => Object.assign(fragment, { href: "#:~:text=target" }).click());
      await t.result(navigation.back());
      await t.result(navigation.forward());
      await t.result(navigation.navigate("#x:~:text=link"));
      await t.result(navigation.back());
    });
  },
  "an intercepted link to a text fragment makes an entry too (Chromium)": async (tab) => {
    await tab.watch();
    await tab.evaluate(async () => {
      t.intercept();
      await t.until(navigation, "navigatesuccess", () => Object.assign(link, { href: "/b#:~:text=target" }).click());
      await t.result(navigation.back());
      await t.result(navigation.forward());
    });
  },
  "a link keeps its referrer policy": async (tab) => {
    await tab.listen();
    await tab.load(() => Object.assign(link, { rel: "noreferrer" }).click());
    await tab.read(() => document.referrer);
  },
  "a link to the page's own address replaces it": async (tab) => {
    await tab.listen();
    await tab.load(() => Object.assign(link, { href: "" }).click());
    await tab.load("reload");
  },
  "a link that is answered with 204 leaves the page working": async (tab) => {
    await tab.watch();
    await tab.evaluate(() => Object.assign(link, { href: "/empty" }).click());
    await tab.requested("GET /empty");
    await tab.evaluate(() => t.push("/a"));
    await tab.see();
    await tab.load(() => location.replace("/redirect"));
  },
  "a download that nobody intercepts is made once (Chromium)": async (tab) => {
    await tab.listen();
    const download = tab.page.waitForEvent("download");
    await tab.evaluate(() => Object.assign(link, { download: "a.html" }).click());
    tab.note((await download).suggestedFilename());
  },
  "an empty target overrides nothing, and <base target> counts": async (tab) => {
    await tab.evaluate(async () => {
      const child = (await t.frame("/child", "child")).contentWindow;
      t.watch(child, "child");
      child.t.intercept();
      document.head.append(Object.assign(document.createElement("base"), { target: "child" }));
      await t.until(child.navigation, "navigatesuccess", () => link.click());
    });
  },
  "open() with a URL object and a fragment navigates this window": async (tab) => {
    await tab.listen();
    await tab.evaluate(() => t.until(window, "hashchange", () => open(new URL("#target", location.href), "_self")));
  },
};

for (const [name, markup] of Object.entries(INSIDE)) {
  links[`a click on ${name} inside a link (Chromium)`] = async (tab) => {
    await tab.watch();
    await tab.evaluate(async (inside) => {
      t.intercept();
      const holder = t.html(`<a id=outer href=/outer>${inside}</a>`);
      it.click();
      await t.task().then(t.task);
      t.log(holder.querySelectorAll(":checked, [open]").length);
    }, markup);
  };
}
