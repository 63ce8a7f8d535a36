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
