import { pressUntil, scenarios } from "./stage.ts";

const LOOP = ["error redirect-loop"];
const ended = pressUntil(`location.pathname === "/end" && document.readyState === "complete"`);

scenarios("redirect-loop", {
  "fires across documents, though the query grows": {
    script: `const next = { "/x": "/y", "/y": "/x" }[location.pathname];
      if (next) location.replace(location.search.length > 40 ? "/end" : next + "?next=" + location.pathname + location.search);`,
    a: `location.href = "/x"`,
    act: ended,
    finds: LOOP,
    check: { count: 1, message: "The page keeps redirecting between /x and /y, so the user never arrives anywhere." },
  },
  "fires for guards that cancel each other's navigations, though a test set them off": {
    script: `let left = 8; navigation.onnavigate = (event) => {
      if (left-- < 1) return;
      event.preventDefault();
      push(left < 1 ? "/end" : event.destination.url.endsWith("/x") ? "/y" : "/x");
    };`,
    act: ({ page }) => page.evaluate(`push("/x")`),
    finds: LOOP,
  },
  "fires for a page that keeps reloading": {
    // No script can tell location.reload() from the browser's button.
    only: "native",
    script: `if (sessionStorage.n) ++sessionStorage.n < 8 ? location.reload() : replace("/end");`,
    a: `sessionStorage.n = 1; location.reload()`,
    act: ended,
    finds: LOOP,
  },
  "is quiet for a login round trip, and for stamps on one entry": {
    a: `push("/account"); replace("/login"); replace("/account"); for (let n = 0; n < 9; n++) replace("/account", n); replace("/end")`,
    act: ended,
  },
  "is quiet when the user goes to and fro": {
    a: `push(location.pathname === "/x" ? "/y" : "/x")`,
    async act({ press }) {
      for (let count = 0; count < 7; count++) await press();
    },
  },
  "is quiet when the URL follows a drag": {
    script: `onpointermove = (event) => event.buttons && replace("?x=" + event.x);`,
    async act({ page }) {
      await page.mouse.down();
      for (let count = 0; count < 8; count++) await page.mouse.move(100 + (count % 2) * 50, 200);
    },
  },
});

scenarios("history-flood", {
  "warns once at 80 writes": {
    a: `for (let n = 0; n < 95; n++) replace("?" + n); replace("/end")`,
    act: ended,
    finds: ["warning history-flood"],
    check: { count: 1, navigations: { length: 50 } },
  },
  "is quiet for a short burst, and for cross-origin SecurityErrors": {
    a: `for (let n = 0; n < 60; n++) replace("?" + n);
      for (let n = 0; n < 60; n++) try { push("https://example.invalid/") } catch {}
      replace("/end")`,
    act: ended,
  },
});

const handler = (code) => `navigation.onnavigate = (event) => event.intercept({ async handler() { ${code} } });`;

scenarios("failed-navigation", {
  "fires for a thrown string, and names the line that intercepted": {
    script: handler(`throw "no data"`),
    a: `navigation.navigate("/end").finished.catch(() => {})`,
    act: ended,
    finds: ["error failed-navigation"],
    check: { source: { line: 2 } },
  },
  "is quiet for aborts": {
    script: handler(`await pause(30); event.signal.throwIfAborted()`),
    a: `push("/1"); push("/2"); navigation.navigate("/3"); stop(); await navigation.navigate("/end").finished; window.done = true`,
    act: pressUntil("window.done"),
  },
});
