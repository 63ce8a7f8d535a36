// Plain Node, with windows from other realms, two of each at once.
import assert from "node:assert/strict";
import { Window } from "happy-dom";
import { JSDOM } from "jsdom";
import { applyPolyfill, resetPolyfill } from "navscope";

const url = "https://shop.test/";
const windows = [
  new JSDOM("", { url }).window,
  new JSDOM("", { url }).window,
  new Window({ url }),
  new Window({ url }),
];
const navigations = windows.map((window) => applyPolyfill({ window }));

for (const [index, window] of windows.entries()) {
  const navigation = navigations[index];
  const finished = () => new Promise((resolve) => navigation.addEventListener("navigatesuccess", resolve));
  navigation.addEventListener("navigate", (event) => {
    window.addEventListener("resize", () => {}, { signal: event.signal });
    event.intercept();
  });
  window.document.body.innerHTML = `<a href="/${index}#end">x</a><form action="/sent" id="end"></form>`;
  await Promise.all([finished(), window.document.querySelector("a").click()]);
  await Promise.all([finished(), window.document.querySelector("form").submit()]);
  await navigation.back().finished;
  assert.equal(window.location.href, `${url}${index}#end`);
  assert.equal(navigation.entries().length, 3);
  resetPolyfill({ window });
  assert.equal(window.location.href, url);
}
assert.throws(() => resetPolyfill(), /needs a jsdom or happy-dom window/);
console.log(`${windows.length} passed`);
