export const sourceScenarios = {
  "pushState with no listener stays in the document, with exactly the state given": async () => {
    const cyclic = { list: [] };
    const states = [null, "", 0, false, [1, [2]], { a: 1 }, { __navscope: "mine" }, new Date(0), undefined];
    for (const state of states) history.pushState(state, "", "?state");
    cyclic.list.push(cyclic);
    navigation.addEventListener("currententrychange", (e) => e.stopImmediatePropagation(), {
      once: true,
      capture: true,
    });
    history.pushState(cyclic, "");
    t.log(history.state.list[0] === history.state, history.state === history.state, Object.keys(cyclic));
    history.replaceState(Object.freeze({ frozen: true }), "");
    addEventListener("popstate", (event) => t.log(Reflect.ownKeys(Object(event.state))));
    for (let left = states.length; left; left--) await t.until(window, "popstate", () => history.back());
  },
  "history.go counts from where earlier calls are heading": async () => {
    await t.push("/a", "/b", "/c");
    const arrived = new Promise((resolve) =>
      addEventListener("popstate", () => location.pathname === "/a" && resolve()),
    );
    history.back();
    history.back();
    await arrived;
    await t.task();
    await t.until(window, "popstate", () => history.go("2"));
    history.replaceState(null, "");
    t.intercept();
    await t.until(navigation, "navigatesuccess", () => history.go(0));
  },
  "a click on a fragment link and setting location.hash make entries": async () => {
    navigation.updateCurrentEntry({ state: "inherited" });
    await t.until(navigation, "navigatesuccess", () => fragment.click());
    location.hash = "two";
    await t.task();
    await t.until(window, "popstate", () => history.back());
    await t.until(window, "popstate", () => history.back());
    location.hash = "three";
    await t.task();
    location.replace("#four");
    await t.task();
    t.intercept();
    fragment.click();
    await t.task();
    location.hash = "five";
    await t.task();
    await t.result(navigation.back());
  },
  "every kind of link fires one navigate event with its resolved URL": async () => {
    t.intercept();
    const click = (element, init) =>
      element.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true, composed: true, ...init }));
    for (const mode of ["open", "closed"]) {
      const root = t.html("").attachShadow({ mode });
      click(t.html(`<a id=${mode} href=/${mode}><b>x</b></a>`, root).querySelector("b"));
    }
    const custom = t.html("<a id=outer href=/custom><x-icon></x-icon></a>").querySelector("x-icon");
    click(t.html("<i>x</i>", custom.attachShadow({ mode: "open" })).firstChild);
    click(t.html("<svg><a id=svg href=/svg><rect/></a></svg>").querySelector("rect"));
    click(t.html("<svg><a id=xlink xlink:href=/xlink><rect/></a></svg>").querySelector("rect"));
    click(t.html("<a id=firm href=/uncancelable>x</a>").firstChild, { cancelable: false });
    await t.task();
    t.log(firm.pathname);
    click(t.html("<map><area id=area href=/area></map>").querySelector("area"));
    click(t.html("<a id=self href=/self target=_SELF>x</a>").firstChild);
    click(t.html("<a id=top href=/top target=_top>x</a>").firstChild);
    click(t.html("<a id=same href=/top>x</a>").firstChild);
    Object.assign(document.createElement("a"), { id: "detached", href: "/detached" }).click();
    const stopper = t.html("<a id=stopped href=/stopped>x</a>");
    stopper.onclick = (event) => event.stopPropagation();
    click(stopper.firstChild);
    document.head.append(Object.assign(document.createElement("base"), { href: "/base/" }));
    click(t.html("<a id=based href=relative>x</a>").firstChild);
    await t.until(navigation, "navigatesuccess", () =>
      click(t.html("<a id=save href=/f download=f.txt>x</a>").firstChild),
    );
    document.querySelector("base").remove();
  },
  "clicks that the app cancels, however late, are left alone": async () => {
    t.intercept();
    addEventListener("click", (event) => event.preventDefault(), { once: true });
    link.click();
    link.addEventListener("click", (event) => [event.stopImmediatePropagation(), event.preventDefault()], {
      once: true,
    });
    link.click();
    t.html("<a href=javascript:void(0)>x</a>").firstChild.click();
    t.html("<a>x</a>").firstChild.click();
    t.html("<a href=/outer><input type=checkbox></a>").querySelector("input").click();
    link.click();
    await t.task();
  },
  "forms navigate in a later task, with their data and submitter": async () => {
    t.intercept();
    let waited = true;
    async function submit(action) {
      await t.until(navigation, "navigatesuccess", () => {
        const { id } = navigation.currentEntry;
        action();
        // The event itself comes sooner than the browser's.
        queueMicrotask(() => (waited &&= id === navigation.currentEntry.id));
      });
      t.log(waited);
    }
    await submit(() => form.submit());
    await submit(() => form.submit());
    await submit(() => send.click());
    form.method = "post";
    await submit(() => form.requestSubmit());
    await submit(() => form.requestSubmit());
    await submit(() => form.requestSubmit(send));
    form.method = "get";
    const other = t.html("<button id=other formaction=/other?old#hash formmethod=get>x</button>", form).firstChild;
    t.html("<textarea name=action>a\nb</textarea><input type=file name=file>", form);
    await submit(() => other.click());
    const root = t.html("").attachShadow({ mode: "closed" });
    await submit(() => t.html("<form id=shadow action=/shadow></form>", root).firstChild.requestSubmit());
    form.onsubmit = () => false;
    send.click();
    await t.task();
  },
  "window.open, links and forms with a target fire navigate in that frame": async () => {
    const iframe = await t.frame("/child", "child");
    const child = iframe.contentWindow;
    t.watch(child, "child");
    child.t.intercept({});
    t.log(open("/opened", "child") === child);
    await t.until(child.navigation, "navigatesuccess", () =>
      t.html("<a id=a href=/a target=child>x</a>").firstChild.click(),
    );
    form.target = "child";
    await t.until(child.navigation, "navigatesuccess", () => form.submit());
    t.intercept();
    open("/self", "_self");
    await t.until(navigation, "navigatesuccess", () =>
      child.t.html("<a id=up href=/up target=_parent>x</a>").firstChild.click(),
    );
    t.snapshot(child);
  },
  "a frame and its parent traverse their joint history": async () => {
    const child = (await t.frame("/child")).contentWindow;
    // With no state: WebKit forgets the parent's when a frame pushes.
    history.pushState(null, "", "/a");
    await t.task();
    await child.t.push("/child-a", "/child-b");
    await t.push("/b");
    t.watch(child, "child");
    await t.result(navigation.back());
    await t.until(child, "popstate", () => history.back());
    await t.until(child, "popstate", () => child.navigation.back());
    await t.result(navigation.back());
    await t.result(navigation.forward());
    await t.until(navigation.entries()[2], "dispose", () => child.history.pushState(0, "", "/fork"));
    t.snapshot(child);
  },
};
