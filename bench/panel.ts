import { mkdirSync, writeFileSync } from "node:fs";
import type { BrowserContext, Frame } from "playwright-core";
import { openChromiumPanel } from "../node/open/chromium-devtools.ts";
import { serve } from "../node/serve.ts";
import type { SessionEvent } from "../session/events/schema.ts";
import { launch, quiet } from "./browsers.ts";
import { interleave, type Figure } from "./measure.ts";
import { fileText, sampleEvents } from "./sample-session.ts";

const ROUNDS = 41;
const OPEN_ROUNDS = 11;
const BATCH = 2000;

/** Runs in the panel: milliseconds from an action until the panel has been rendered again and laid out. */
function installStopwatch(): void {
  const grid = document.querySelector("[role=treegrid]") as HTMLElement;
  const redraw = (action: (start: () => void) => void): Promise<number> =>
    new Promise((resolve) => {
      let began = 0;
      const observer = new MutationObserver(() => {
        if (!began) return;
        observer.disconnect();
        void document.body.offsetHeight;
        resolve(performance.now() - began);
      });
      observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
      action(() => void (began ||= performance.now()));
    });
  let turn = 0;
  let heard = (): void => {};
  // JSON.parse is the first thing that the panel does with a message.
  const { parse } = JSON;
  JSON.parse = (...args): unknown => (heard(), parse(...args));
  Object.assign(window, {
    timeEvent: () => redraw((start) => (heard = start)),
    timeScroll: () =>
      redraw((start) => {
        start();
        grid.scrollTop += (turn++ % 8 < 4 ? -1 : 1) * grid.clientHeight;
        grid.dispatchEvent(new Event("scroll"));
      }),
    timeSelect: () =>
      redraw((start) => {
        start();
        grid.querySelectorAll<HTMLElement>(".navigation:not(.selected)")[6]?.click();
      }),
  });
}

interface Loaded {
  panel: Frame;
  addEvent: () => Promise<number>;
}

/** A real panel whose live log has these events, sent by the page over the extension's own channel. */
async function panelWith(context: BrowserContext, url: string, events: SessionEvent[]): Promise<Loaded> {
  const page = await context.newPage();
  await page.addInitScript(`addEventListener("navscope:handshake", ({ relatedTarget }) => {
    window.send = (detail) => relatedTarget.dispatchEvent(new CustomEvent("events", { detail }));
  })`);
  await page.goto(url);
  const { panel } = await openChromiumPanel(page);
  for (let at = 0; at < events.length; at += BATCH) {
    await page.evaluate(
      (json) => void (window as unknown as { send(json: string): void }).send(json),
      JSON.stringify(events.slice(at, at + BATCH)),
    );
  }
  await panel.waitForFunction(
    (count) =>
      Number(/([\d,]+) events/.exec(document.querySelector(".totals")?.textContent ?? "")?.[1]?.replaceAll(",", "")) >=
      count,
    events.length,
    { timeout: 120_000 },
  );
  await panel.evaluate(installStopwatch);
  return {
    panel,
    async addEvent() {
      await panel.evaluate("void (window.timing = timeEvent())");
      await page.evaluate("navigation.updateCurrentEntry({ state: 1 })");
      return panel.evaluate<number>("timing");
    },
  };
}

/** Runs in the panel once a file has been chosen: how long until it is on show, and the longest task on the way. */
function watchOpening(): void {
  const input = document.querySelector("input[type=file]") as HTMLInputElement;
  const opening = new Promise((resolve) => {
    const onChange = (): void => {
      const began = performance.now();
      let [last, longest] = [began, 0];
      const tick = (): void => {
        longest = Math.max(longest, performance.now() - last);
        last = performance.now();
        if (document.querySelector("footer [role=status]")?.textContent.startsWith("Opened"))
          resolve({ time: last - began, longest });
        else setTimeout(tick);
      };
      setTimeout(tick, 5);
    };
    input.addEventListener("change", onChange, { once: true, capture: true });
  });
  Object.assign(window, { opening });
}

async function timeOpening(panel: Frame, text: string): Promise<Figure[]> {
  const path = ".cache/bench.navscope.json";
  mkdirSync(".cache", { recursive: true });
  writeFileSync(path, text);
  await panel.evaluate((json) => void Object.assign(window, { json }), text);
  let longestTask = 0;
  async function open(): Promise<number> {
    await quiet();
    await panel.evaluate(watchOpening);
    await panel.setInputFiles("input[type=file]", path);
    const { time, longest } = await panel.evaluate<{ time: number; longest: number }>("opening");
    await panel.click("[aria-label=Dismiss]");
    longestTask = longest;
    return time;
  }
  const parse = async (): Promise<number> => (
    await quiet(),
    panel.evaluate<number>("{ const began = performance.now(); JSON.parse(json); performance.now() - began }")
  );
  const samples = await interleave({ open, parse }, OPEN_ROUNDS);
  const detail = `${samples.median("open").toFixed(0)} ms against ${samples.median("parse").toFixed(0)} ms; longest task ${longestTask.toFixed(0)} ms`;
  return [
    {
      name: "Opening a 100,000-event file, against JSON.parse",
      value: samples.ratio("open", "parse"),
      unit: "×",
      limit: 5,
      detail,
    },
  ];
}

export default async function panelScale(): Promise<Figure[]> {
  const site = await serve((_, response) =>
    response.writeHead(200, { "content-type": "text/html" }).end("<!doctype html>"),
  );
  // A browser each, since panels in one browser share a process and so a heap.
  const browsers = [await launch("extension"), await launch("extension")] as const;
  try {
    const events = await sampleEvents(100_000);
    const small = await panelWith(browsers[0], site.origin, events.slice(0, 1000));
    const large = await panelWith(browsers[1], site.origin, events);
    const elements = ({ panel }: Loaded): Promise<number> => panel.locator("[role=treegrid] *").count();
    const [few, many] = [await elements(small), await elements(large)];
    const figures: Figure[] = [
      {
        name: "Elements in the log, 100,000 events against 1,000",
        value: many / few,
        unit: "×",
        limit: 1.1,
        detail: `${many} against ${few}`,
      },
    ];

    const acts: Record<string, (loaded: Loaded) => Promise<number>> = {
      "Adding an event": ({ addEvent }) => addEvent(),
      "Scrolling a screen": ({ panel }) => panel.evaluate<number>("timeScroll()"),
      "Selecting a row": ({ panel }) => panel.evaluate<number>("timeSelect()"),
    };
    for (const [name, action] of Object.entries(acts)) {
      const samples = await interleave(
        { small: () => quiet().then(() => action(small)), large: () => quiet().then(() => action(large)) },
        ROUNDS,
      );
      const detail = `${samples.median("large").toFixed(1)} ms against ${samples.median("small").toFixed(1)} ms`;
      figures.push({
        name: `${name}, 100,000 events against 1,000`,
        value: samples.ratio("large", "small"),
        unit: "×",
        limit: 1.5,
        detail,
      });
    }
    return [...figures, ...(await timeOpening(small.panel, fileText(events)))];
  } finally {
    for (const open of [...browsers, site]) await open.close();
  }
}
