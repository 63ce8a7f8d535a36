import { sized } from "../support/size.ts";
import { CHANGED_STEP, apps, expect, permissions, test } from "./recordings.ts";

for (const [name, app] of Object.entries(apps)) {
  test(`a session of ${name} replays on another port every time, and diverges where the app was changed @long`, async ({
    recordApp,
    freshTab,
    using,
  }) => {
    test.setTimeout(sized(90_000, 300_000));
    const file = await recordApp(name);
    const elsewhere = await using(app.serve());
    for (let run = 0; run < sized(1, 10); run++) {
      const navscope = await freshTab({ baseURL: elsewhere.origin });
      expect(await navscope.replay(file, permissions)).toEqual({ steps: 10, notes: [] });
      expect((await navscope.entries()).map(({ url }) => url)).toEqual(
        app.entries.map((path) => elsewhere.origin + path),
      );
      await navscope.page.close();
    }

    const changed = await freshTab({ baseURL: (await using(app.serve(true))).origin });
    const { message } = await changed.replay(file, permissions).catch((error) => error);
    expect(message).toContain(`Diverged at step ${CHANGED_STEP} of 10: Click link "Account"`);
    expect(message).toMatch(/≠ .*\/login +.*\/signin/);
  });
}

const bugs = {
  "back-trap": ["Check out", "Back"],
  "blocker-desync": ["Write a review", "Two steps back"],
  "iframe-entry": ["Next advert", "Back"],
};

for (const [bug, acts] of Object.entries(bugs)) {
  test(`a replay of the ${bug} page brings the same bug back`, async ({ record, freshTab, using }) => {
    const rulesOf = async (navscope) => (await navscope.findings()).map(({ rule }) => rule);
    const file = await record(`${(await using(apps.shop.serve())).origin}/bugs/${bug}`, async (page, navscope) => {
      for (const name of acts) {
        await (name === "Back" ? page.evaluate(() => history.back()) : page.getByRole("button", { name }).click());
        await navscope.settled();
      }
      await expect.poll(() => rulesOf(navscope)).toContain(bug);
    });
    const navscope = await freshTab();
    expect(await navscope.replay(file)).toEqual({ steps: 3, notes: [] });
    expect(await rulesOf(navscope)).toContain(bug);
  });
}
