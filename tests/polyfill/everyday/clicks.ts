/** Markup with a link and something to open, of which `#it` is clicked. */
const OPENERS = {
  "a popovertarget button in a link": "<a href=/a><button id=it popovertarget=box>x</button></a><p popover id=box>y",
  "a popovertarget input in a link": "<a href=/a><input type=button id=it popovertarget=box></a><p popover id=box>y",
  "a command button in a link":
    "<a href=/a><button commandfor=box command=show-modal><b id=it>x</b></button></a><dialog id=box>",
  "a custom command's button in a link":
    "<a href=/a><button id=it commandfor=box command=--like>x</button></a><p id=box>y",
  "a link in a popovertarget button": "<button popovertarget=box><a id=it href=/a>x</a></button><p popover id=box>y",
  "a link in a summary": "<details id=box><summary><a id=it href=/a>x</a></summary></details>",
  "a link in a label": "<label><input type=checkbox id=box><a id=it href=/a>x</a></label>",
};

/** Links that are in no page, each clicked its own way. */
const DETACHED = {
  "a link that is sent a MouseEvent": () => make("<a id=a href=/a>").dispatchEvent(new MouseEvent("click")),
  "a link whose child is sent a click that bubbles": () =>
    make("<p><a id=a href=/a><b>x</b></a>")
      .querySelector("b")
      .dispatchEvent(new PointerEvent("click", { bubbles: true, cancelable: true })),
  "a download that is sent a MouseEvent": () =>
    make("<a id=a href=/a download=a.txt>").dispatchEvent(new MouseEvent("click")),
  "a link that is sent a plain Event": () => make("<a id=a href=/a>").dispatchEvent(new Event("click")),
  "an SVG link": () => make("<svg><a id=a href=/a></a></svg>").firstChild.dispatchEvent(new MouseEvent("click")),
  "an area": () => make("<area id=a href=/a>").click(),
  "a form": () => make("<form action=/a><button>x</button></form>").firstChild.click(),
  "a link in a template": () =>
    t.html("<template><a id=a href=/a></a></template>").firstChild.content.firstChild.click(),
  "a link in a parsed document": () =>
    new DOMParser().parseFromString("<a id=a href=/a>", "text/html").links[0].click(),
};

const IMAGE = `<img id=it ismap width=80 height=60 src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>"`;

export const clicks = {
  "an intercepted link sends each ping once, as the browser would (Chromium)": async (tab) => {
    const ping = tab.page.waitForRequest("**/empty?near");
    await tab.evaluate((far) => {
      t.intercept();
      Object.assign(link, { ping: ` empty?near  ${far}/empty?far mailto:a` }).click();
    }, tab.site.elsewhere);
    const headers = await (await ping).allHeaders();
    tab.note(headers["content-type"], headers["ping-from"], headers["ping-to"]);
    await Promise.all([tab.requested("POST /empty?near"), tab.requested("POST /empty?far")]);
    tab.site.requests.sort();
  },
  "a link whose navigation is cancelled sends its ping (Chromium)": async (tab) => {
    await tab.evaluate(() => [t.cancel(), Object.assign(link, { ping: "/empty" }).click()]);
    await tab.requested("POST /empty");
  },
  "a click on an image map adds its place to the URL (Chromium)": async (tab) => {
    await tab.watch();
    await tab.evaluate((image) => {
      t.intercept({ scroll: "manual" });
      t.html(`<a href=/map style="position: fixed; top: 100px; left: 100px">${image} style="border: 3px solid"></a>`);
    }, IMAGE);
    await tab.page.mouse.click(130, 120);
    await tab.page.mouse.click(101, 101);
    await tab.evaluate(() => t.until(navigation, "navigatesuccess", () => it.click()));
  },
  "a download belongs to this window, whatever its target": async (tab) => {
    await tab.watch();
    await tab.evaluate(async () => {
      await t.frame("/child", "child");
      t.intercept();
      for (const target of ["_blank", "child"]) {
        Object.assign(link, { download: "a.txt", href: `/${target}`, target }).click();
        await t.task();
      }
    });
  },
  "a link on a page in windows-1252 has its query in that encoding": async (tab) => {
    await tab.load("goto", `${tab.site.origin}/latin`);
    await tab.watch();
    await tab.evaluate(() => [t.intercept(), Object.assign(link, { href: "/é?q=é" }).click()]);
  },
  "a form on a page in windows-1252 has its query in that encoding": async (tab) => {
    await tab.load("goto", `${tab.site.origin}/latin`);
    await tab.watch();
    await tab.evaluate(async () => {
      t.intercept();
      field.value = "é€";
      await t.until(navigation, "navigatesuccess", () => send.click());
    });
  },
  "an intercepted GET form has its query in the encoding of accept-charset": async (tab) => {
    await tab.watch();
    await tab.evaluate(async () => {
      t.intercept();
      field.value = "é€ я 日本ソア 😀 &%";
      for (const acceptCharset of ["ISO-8859-1", "koi8-r utf-8", "Shift_JIS", "euc-kr", "utf-16", "nonsense"]) {
        await t.until(navigation, "navigatesuccess", () => Object.assign(form, { acceptCharset }).submit());
      }
    });
  },
  "an intercepted GET form names its encoding in _charset_": async (tab) => {
    await tab.watch();
    await tab.evaluate(async () => {
      t.intercept();
      t.html("<input type=hidden name=_charset_>", form);
      for (const acceptCharset of ["", "latin1"]) {
        await t.until(navigation, "navigatesuccess", () => Object.assign(form, { acceptCharset }).submit());
      }
    });
  },
};

for (const [name, markup] of Object.entries(OPENERS)) {
  clicks[`${name} does its part in an intercepted click (Chromium)`] = async (tab) => {
    await tab.watch();
    for (const click of [() => tab.click("#it"), () => tab.evaluate(() => it.click())]) {
      await tab.evaluate((html) => {
        if (window.holder) holder.remove();
        else t.intercept();
        window.holder = t.html(html);
        window.commands = 0;
        box.oncommand = () => commands++;
      }, markup);
      await click();
      await tab.evaluate(() => t.task());
      await tab.read(() => [
        box.matches(":popover-open, [open], :checked"),
        commands,
        holder.querySelector("a").outerHTML,
      ]);
    }
  };
}

for (const [name, click] of Object.entries(DETACHED)) {
  clicks[`out of the page, ${name} (Chromium)`] = async (tab) => {
    await tab.watch();
    await tab.evaluate(() => {
      t.intercept();
      window.make = (markup) => {
        const holder = t.html(markup);
        return holder.removeChild(holder.firstChild);
      };
    });
    await tab.evaluate(click);
    await tab.evaluate(() => t.task().then(t.task));
  };
}
