import { Diagnoser } from "../session/findings/index.ts";
import type { SessionEvent } from "../session/events/schema.ts";
import { LOG_EVENTS } from "../session/limits.ts";
import { Model } from "../session/model/model.ts";
import { LogWriter } from "../tests/diagnoses/log.ts";
import { interleave, type Benchmark } from "./measure.ts";

/** A bad app: duplicates, traps and floods from 20 lines, all the way through. */
function buggyLog(length: number): SessionEvent[] {
  const log = new LogWriter();
  for (let step = 0; log.events.length < length; step++) {
    if (step % 7 === 0) log.click();
    if (step % 5 === 0) log.traverse(-1);
    log.write("push", `/${step % 3 === 0 ? "a" : "b"}`, { line: step % 20, historyState: { idx: step } });
  }
  return log.events;
}

function timePerEvent(events: SessionEvent[], work: () => unknown): number {
  const start = performance.now();
  work();
  return ((performance.now() - start) * 1000) / events.length;
}

const benchmark: Benchmark = async () => {
  const [short, full] = [buggyLog(LOG_EVENTS / 10), buggyLog(LOG_EVENTS)];
  const [shortModel, fullModel] = [new Model(short), new Model(full)];
  const samples = await interleave(
    {
      model: () => timePerEvent(full, () => new Model(full)),
      short: () => timePerEvent(short, () => new Diagnoser(shortModel).findings),
      full: () => timePerEvent(full, () => new Diagnoser(fullModel).findings),
    },
    5,
  );
  const detail = `${samples.median("full").toFixed(2)} µs an event`;
  return [
    {
      name: "Diagnosing a full log, against building its model",
      value: samples.ratio("full", "model"),
      unit: "×",
      detail,
    },
    {
      name: "Time per event, against a log a tenth as long",
      value: samples.ratio("full", "short"),
      unit: "×",
      limit: 2,
    },
  ];
};

export default benchmark;
