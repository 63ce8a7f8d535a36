/**
 * Runs in the page, and defines `t`: a trace of everything that the Navigation API shows, as lines of text.
 * Keys and ids become numbers in order of appearance, so that two runs compare equal.
 */
export function installTracer() {
  const lines = [];
  const hashChanges = [];
  let isOver = false;
  function nameOf(id) {
    // The window's name lasts across page loads.
    const names = JSON.parse(top.name || "[]");
    if (id && !names.includes(id)) names.push(id);
    top.name = JSON.stringify(names);
    return names.indexOf(id);
  }
  const path = (url) => url?.replace(/^https?:\/\/localhost:\d+/, "").replace(/127\.0\.0\.1:\d+/, "elsewhere");
  const show = (value) => {
    if (value?.getState) {
      const { url, key, id, index, sameDocument } = value;
      return `<${path(url)} key${nameOf(key)} id${nameOf(id)} @${index} ${sameDocument} ${show(value.getState())}>`;
    }
    if (value?.name && "message" in Object(value)) return value.name;
    return typeof value === "string" ? value : (JSON.stringify(value) ?? "undefined");
  };
  const log = (...parts) => void lines.push(parts.map(show).join(" "));
  const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
  const task = () => new Promise((resolve) => setTimeout(resolve));

  /** Traces a window's events under a label. */
  function watch(target, label = "") {
    const { navigation } = target;
    const note = (...parts) => {
      const { transition } = navigation;
      log(label, ...parts, "|", path(navigation.currentEntry?.url), transition?.navigationType ?? "-");
    };
    const watched = new WeakSet();
    function watchEntries() {
      for (const entry of navigation.entries().filter((candidate) => !watched.has(candidate))) {
        watched.add(entry);
        entry.addEventListener("dispose", () => note("dispose", entry));
      }
    }
    watchEntries();
    navigation.addEventListener("navigate", (event) => {
      if (isOver) return event.stopImmediatePropagation();
      const flags = ["cancelable", "canIntercept", "userInitiated", "hashChange"].filter((flag) => event[flag]);
      const source = [event.sourceElement?.id, event.downloadRequest, event.formData && [...event.formData]];
      note("navigate", event.navigationType, event.destination, flags, event.info, source);
      event.signal.onabort = () => note("abort", event.signal.reason, event.defaultPrevented);
    });
    navigation.addEventListener("currententrychange", (event) => {
      note("currententrychange", event.navigationType, event.from, navigation.currentEntry, target.history.state);
      note("location", path(target.location.href));
      watchEntries();
    });
    navigation.addEventListener("navigatesuccess", () => note("navigatesuccess"));
    navigation.addEventListener("navigateerror", (event) => note("navigateerror", event.error));
    target.addEventListener("popstate", (event) => note("popstate", event.state));
    target.addEventListener("hashchange", (event) => hashChanges.push([label, path(event.oldURL), path(event.newURL)]));
  }

  function snapshot(target = window) {
    const { navigation, history, location } = target;
    const { currentEntry, canGoBack, canGoForward, activation } = navigation;
    log(...navigation.entries(), "current", currentEntry?.index, canGoBack, canGoForward);
    // Engines differ in whether a tab's first page pushes or replaces.
    log(
      path(location.href),
      history.state,
      "activation",
      activation.from && activation.navigationType,
      activation.from,
    );
  }

  const loaded = once(window, "pageshow").then(task);
  window.t = {
    log,
    once,
    task,
    watch,
    snapshot,
    loaded,
    /** Like `log`, for a line that must outlast the page. */
    keep: (...parts) => void (sessionStorage.kept = `${sessionStorage.kept ?? ""}${parts.map(show).join(" ")}; `),
    /** Resolves once the page has been drawn, and has had its scroll events. */
    frames: () => new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame)),
    never: () => new Promise(() => {}),
    /** Traces the promises of a method's result and of the transition, and resolves once it has finished. */
    result(result, label = "") {
      const trace = (name, promise) =>
        promise?.then(
          (value) => log(label, name, value),
          (error) => log(label, name, "rejected", error),
        );
      void trace("committed", result.committed);
      const finished = trace("finished", result.finished);
      void trace("transition.committed", navigation.transition?.committed);
      void trace("transition.finished", navigation.transition?.finished);
      log(label, "returned");
      queueMicrotask(() => log(label, "microtask"));
      return finished.then(task);
    },
    /** Intercepts what can be, with these options or with what this function of the event gives. */
    intercept(options = { handler: () => log("handler") }, listenerOptions) {
      const listener = (event) => event.canIntercept && event.intercept(options.call ? options(event) : options);
      navigation.addEventListener("navigate", listener, listenerOptions);
    },
    cancel: () => navigation.addEventListener("navigate", (event) => event.preventDefault(), { once: true }),
    attempt(action) {
      try {
        log("gave", action());
      } catch (error) {
        log("threw", error);
      }
    },
    async push(...urls) {
      for (const url of urls) history.pushState({ at: url }, "", url);
      await task();
    },
    /** Runs `action`, and waits for the event and then for the task to end. */
    async until(target, type, action) {
      const fired = once(target, type);
      action();
      await fired;
      await task();
    },
    html(markup, parent = document.body) {
      const holder = parent.appendChild(document.createElement("div"));
      holder.innerHTML = markup;
      return holder;
    },
    async frame(url, name = "") {
      const iframe = Object.assign(document.createElement("iframe"), { src: url, name });
      await t.until(iframe, "load", () => document.body.prepend(iframe));
      await iframe.contentWindow.t?.loaded;
      return iframe;
    },
    /** The lines since the last call, and the state of the API now. */
    take() {
      snapshot();
      return lines.splice(0);
    },
    async run(scenario, input) {
      await loaded;
      watch(window);
      await scenario(input);
      await task();
      const trace = t.take();
      // A hashchange has no fixed place among other tasks, but they come in order: one more flushes the rest.
      const flushed = new Promise((resolve) =>
        addEventListener("hashchange", (e) => e.newURL.endsWith("#end") && resolve()),
      );
      isOver = true;
      location.hash = "end";
      await flushed;
      return [...trace, ...hashChanges.slice(0, -1).map((change) => `hashchange ${change.join(" ")}`)];
    },
  };
}
