// For a browser whose own API is filled in. Each runs in the page, and the whole native API says what it must trace.

export const precommitScenarios = {
  "a guard keeps /admin from committing, however the navigation starts": async () => {
    t.intercept(() => ({
      precommitHandler: () => t.task().then(() => Promise.reject(new RangeError())),
      handler: () => t.log("handler"),
    }));
    await t.result(navigation.navigate("/admin"));
    link.href = form.action = "/admin";
    for (const start of [
      () => link.click(),
      () => form.submit(),
      () => location.assign("/admin"),
      () => history.pushState(1, "", "/admin"),
      () => location.reload(),
    ]) {
      await t.until(navigation, "navigateerror", start);
    }
  },
  "a guard redirects, with state and info, and the handlers see where to": async () => {
    t.intercept((event) => ({
      async precommitHandler(controller) {
        t.log("before", location.pathname, navigation.transition.navigationType, navigation.transition.from);
        await t.task();
        controller.redirect("/login", { state: { from: "admin" }, info: "why" });
        controller.addHandler(() => t.log("added"));
      },
      handler: () => t.log("handler", event.destination, event.info, navigation.transition.to, history.state),
    }));
    await t.result(navigation.navigate("/admin", { state: 1 }));
    await t.until(navigation, "navigatesuccess", () => location.assign("/admin"));
    await t.until(navigation, "navigatesuccess", () => history.pushState({ a: 1 }, "", "/admin"));
    await t.until(navigation, "navigatesuccess", () => history.replaceState({ b: 1 }, "", "/admin"));
  },
  "listeners before and after the guard intercept too, and their signal stays whole": async () => {
    const watchSignal = (name) => (event) => {
      const { signal, defaultPrevented } = event;
      return { handler: () => t.task().then(() => t.log(name, signal.aborted, defaultPrevented)) };
    };
    t.intercept(watchSignal("before"));
    t.intercept({ precommitHandler: t.task });
    t.intercept({ precommitHandler: () => t.log("second guard") });
    t.intercept(watchSignal("after"));
    await t.result(navigation.navigate("/a"));
    await t.result(navigation.reload({ state: "new" }));
  },
  "a later listener can cancel": async () => {
    t.intercept({ precommitHandler: () => t.log("guard") });
    t.cancel();
    await t.result(navigation.navigate("/a"));
  },
  "a traversal waits for its guard, or is refused by it": async () => {
    await t.push("/a", "/b");
    t.intercept({ precommitHandler: t.task, handler: () => t.log("handler") }, { once: true });
    await t.result(navigation.back({ info: 1 }));
    t.intercept({ precommitHandler: (controller) => controller.redirect("/no") }, { once: true });
    await t.result(navigation.back());
    t.intercept({ precommitHandler: t.task }, { once: true });
    await t.until(navigation, "navigatesuccess", () => history.forward());
  },
  "a waiting navigation is aborted by the next one, and by stop()": async () => {
    t.intercept({ precommitHandler: t.never }, { once: true });
    t.intercept();
    void t.result(navigation.navigate("/stuck"), "stuck");
    await t.task();
    await t.result(navigation.navigate("/next"), "next");
    t.intercept({ precommitHandler: t.never }, { once: true });
    const stopped = t.result(navigation.navigate("/stopped"), "stopped");
    stop();
    await stopped;
  },
  "a guard can start another navigation": async () => {
    t.intercept({ precommitHandler: () => void t.result(navigation.navigate("/login"), "inner") }, { once: true });
    t.intercept({ handler: t.task });
    await t.until(navigation, "navigatesuccess", () => void t.result(navigation.navigate("/admin")));
  },
  "after the commit, a handler can fail or be superseded": async () => {
    t.intercept({ precommitHandler() {}, handler: () => Promise.reject(new RangeError()) }, { once: true });
    await t.result(navigation.navigate("/fails"));
    t.intercept({ precommitHandler() {}, handler: t.never }, { once: true });
    t.intercept();
    const slow = navigation.navigate("/slow");
    void t.result(slow, "slow");
    await slow.committed.then(t.task);
    await t.result(navigation.navigate("/next"));
  },
  "scroll and focus options hold, and so does a form's data": async () => {
    field.focus({ preventScroll: true });
    scrollTo(0, 500);
    form.method = "post";
    t.intercept((event) => ({
      precommitHandler: () => t.attempt(() => event.scroll()),
      scroll: "manual",
      focusReset: "manual",
      handler: () => [t.log([...event.formData], scrollY), event.scroll()],
    }));
    await t.until(navigation, "navigatesuccess", () => form.submit());
    t.log(document.activeElement.id, scrollY);
  },
  "navigations with no guard have the transition's later members": async () => {
    t.intercept({ handler: () => t.log(navigation.transition.to) });
    await t.result(navigation.navigate("/a"));
    await t.result(navigation.back());
  },
};
