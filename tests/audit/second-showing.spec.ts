import { serve } from "../../node/serve.ts";
import { longOnly } from "../support/size.ts";
import { expect, rulesOf, skipped, test } from "./auditing.ts";

/** Two entries that differ in one line, which Back leaves as it is. */
const serveLine = (line) =>
  serve((_, response) =>
    response.writeHead(200, { "content-type": "text/html" })
      .end(`<!doctype html><title>Tides</title><h1>Tides</h1><a href="?day=2">Next day</a><p id=note></p>
      <script>const draw = () => (note.textContent = ${line}); draw();
      document.links[0].onclick = ({ target }) => (history.pushState(null, "", target.href), draw(), false)</script>`),
  );

test("a line that is another at each showing is no finding of an audit's", async ({ audit, using }) => {
  const { origin } = await using(serveLine(`"Drawn in " + Math.random() + " ms"`));
  const result = await audit(origin);
  expect(rulesOf(result)).toEqual([]);
  expect(skipped(result, "unconfirmed").join()).toContain("stale-view");
});

test("a line that is the same at each showing is", longOnly(), async ({ audit, using }) => {
  const { origin } = await using(serveLine(`location.search ? "High at six" : "High at five"`));
  expect(rulesOf(await audit(origin))).toEqual(["stale-view"]);
});
