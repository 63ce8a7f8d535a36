/** Each submission, with a listener that only looks and with none. */
const submissions = {
  "a capturing formdata listener adds its token once": (tab) =>
    tab.load(() => {
      let count = 0;
      form.method = "post";
      addEventListener("formdata", (event) => event.formData.append("token", `${++count}`), true);
      send.click();
    }),
  "a formdata listener can remove and change fields": (tab) =>
    tab.load(() => {
      form.onformdata = ({ formData }) => [formData.delete("via"), formData.set("q", "other")];
      form.submit();
    }),
  "the submit event is not cancelled, and the document is not touched": async (tab) => {
    await tab.evaluate(() => {
      form.onsubmit = (event) => addEventListener("pagehide", () => t.keep(event.defaultPrevented));
      new MutationObserver(() => t.keep("changed")).observe(document, { subtree: true, childList: true });
    });
    await tab.load("click", "#send");
  },
  "accept-charset and _charset_ are honoured": (tab) =>
    tab.load(() => {
      Object.assign(form, { method: "post", acceptCharset: "windows-1252" });
      t.html("<input type=hidden name=_charset_>", form);
      field.value = "é€";
      send.click();
    }),
  "files, line breaks and the submitter's overrides are sent": (tab) =>
    tab.load(() => {
      const button = "<button id=other name=by formaction=/upload formenctype=multipart/form-data>";
      form.method = "post";
      t.html(`<input type=file name=none><input type=file name=one id=one><textarea name=t>a\nb</textarea>`, form);
      const transfer = new DataTransfer();
      transfer.items.add(new File(["text"], "a.txt", { type: "text/plain" }));
      one.files = transfer.files;
      t.html(button, form).firstChild.click();
    }),
  "an image button sends its coordinates": (tab) =>
    tab.load(() => t.html("<input type=image name=map alt=map>", form).firstChild.click()),
  "a form that is made, submitted and removed at once is sent": (tab) =>
    tab.load(() => {
      const holder = t.html("<form method=post action=/made><input name=a value=1></form>");
      holder.firstChild.submit();
      holder.remove();
    }),
  "a form that is reset after submit() sends what it had": (tab) =>
    tab.load(() => {
      field.value = "typed";
      form.submit();
      form.reset();
    }),
  "a submit listener that calls submit() sends one request": (tab) =>
    tab.load(() => {
      form.method = "post";
      form.onsubmit = () => form.submit();
      form.requestSubmit();
    }),
  "a button that a submit listener disables is not sent": (tab) =>
    tab.load(() => {
      form.onsubmit = () => void (send.disabled = true);
      send.click();
    }),
  "a formdata listener that submits again is ignored (Chromium)": (tab) =>
    tab.load(() => {
      form.onformdata = () => [form.submit(), t.keep("returned")];
      form.submit();
    }),
  "controls named after the form's properties do not matter": (tab) =>
    tab.load(() => {
      t.html("<input name=action value=1><input name=method value=2><input name=target><input name=submit>", form);
      send.click();
    }),
  "a frame posts to the top, and is removed (Chromium)": async (tab) => {
    await tab.evaluate(async () => void (window.iframe = await t.frame("/child")));
    await tab.load(() => {
      Object.assign(iframe.contentWindow.form, { method: "post", target: "_top" }).submit();
      iframe.remove();
    });
    // Chromium reads the form again for the event, and by then it has gone.
    await tab.evaluate(() => sessionStorage.removeItem("kept"));
  },
  "a form posts to a hidden frame": (tab) =>
    tab.evaluate(async () => {
      const iframe = await t.frame("/child", "sink");
      Object.assign(form, { method: "post", target: "sink" });
      await t.until(iframe, "load", () => send.click());
      t.snapshot(iframe.contentWindow);
    }),
  "a post that the server redirects makes one entry": (tab) =>
    tab.load(() => Object.assign(form, { method: "post", action: "/redirect" }).submit()),
  "a dialog's form closes it": (tab) =>
    tab.read(() => {
      const dialog = t.html("<dialog open><form method=dialog><button value=yes></form></dialog>").firstChild;
      dialog.querySelector("button").click();
      return [dialog.open, dialog.returnValue];
    }),
  "a form that only changes the fragment stays in the document": (tab) =>
    tab.evaluate(async () => {
      history.replaceState(null, "", "/sent?q=a+b");
      form.action = "/sent#target";
      await t.until(window, "hashchange", () => form.submit());
    }),
  "reloading the answer to a post posts again (Chromium)": async (tab) => {
    await tab.load(() => Object.assign(form, { method: "post" }).submit());
    await tab.see();
    await tab.load("reload");
    await tab.see();
    await tab.load("reload");
  },
  "Ctrl-click on a submit button opens a tab (Chromium)": async (tab) => {
    await tab.page.click("#send", { modifiers: ["ControlOrMeta"] });
    await tab.requested("GET /sent");
  },
  "Enter in a field submits with the default button (Chromium)": async (tab) => {
    await tab.page.focus("#field");
    await Promise.all([tab.page.waitForURL(/sent/), tab.page.keyboard.press("Enter")]);
    await tab.evaluate(() => t.loaded);
  },
  "setting location after submit() wins (Chromium)": async (tab) => {
    await tab.load(() => {
      form.submit();
      location.href = "/other";
    });
    await tab.evaluate(() => sessionStorage.removeItem("kept"));
  },
};

export const forms = {
  "a navigate listener that takes the form away loses no post": async (tab) => {
    await tab.evaluate(() => {
      Object.assign(send, { formMethod: "post", formAction: "/paid" });
      navigation.onnavigate = () => queueMicrotask(() => form.remove());
    });
    await tab.load("click", "#send");
  },
  "a navigate listener that disables the fields changes nothing that is sent": (tab) =>
    tab.load(() => {
      navigation.onnavigate = () => void (field.disabled = send.disabled = true);
      send.click();
    }),
  "an intercepted form that is submitted twice is handled once": (tab) =>
    tab.evaluate(async () => {
      t.intercept((event) => ({ handler: () => t.log("handler", [...event.formData]) }));
      form.method = "post";
      form.onsubmit = () => form.submit();
      await t.until(navigation, "navigatesuccess", () => send.click());
    }),
  "a listener can cancel a submission, and make it again at once": (tab) =>
    tab.load(() => {
      form.method = "post";
      t.cancel();
      navigation.addEventListener("navigate", () => queueMicrotask(() => form.submit()), { once: true });
      form.submit();
    }),
  "a form whose button has been removed can be intercepted (Chromium)": async (tab) => {
    await tab.watch();
    await tab.evaluate(async () => {
      t.intercept();
      form.onsubmit = () => send.remove();
      await t.until(navigation, "navigatesuccess", () => send.click());
    });
  },
  "a form that submits itself when a box is ticked is the script's doing": async (tab) => {
    await tab.watch();
    await tab.evaluate(() => {
      t.intercept();
      t.html("<input id=box type=checkbox name=box>", form).onchange = () => form.requestSubmit();
      window.done = t.once(navigation, "navigatesuccess").then(t.task);
    });
    await tab.click("#box");
    await tab.evaluate(() => done);
  },
  "an intercepted form outlasts a history write made just after it": (tab) =>
    tab.evaluate(async () => {
      const handled = new Promise((handler) => t.intercept((event) => (event.sourceElement ? { handler } : {})));
      form.requestSubmit();
      t.log(location.pathname);
      history.replaceState(1, "", "/draft");
      await handled;
    }),
  "a submit listener that is added during the dispatch can still cancel": async (tab) => {
    await tab.watch();
    await tab.evaluate(async () => {
      t.intercept();
      addEventListener("submit", () => addEventListener("submit", (event) => event.preventDefault()), true);
      send.click();
      await t.task().then(t.task);
    });
  },
  "an invalid form and a made-up submit event do not navigate (Chromium)": async (tab) => {
    await tab.watch();
    await tab.evaluate(async () => {
      form.dispatchEvent(new Event("submit", { bubbles: true, cancelable: true }));
      t.html("<input required>", form);
      send.click();
      await t.task().then(t.task);
    });
  },
};

for (const [name, scenario] of Object.entries(submissions)) {
  forms[`with a listener, ${name}`] = (tab) => tab.listen().then(() => scenario(tab));
  forms[`with no listener, ${name}`] = scenario;
}
