import { debug } from "../../drive/debug.ts";
import { withoutSecrets } from "../../session/redaction/without-secrets.ts";
import { withoutCredentials } from "../../session/replay/match-url.ts";
import { Model } from "../../session/model/model.ts";
import { pageKind, urlFamily } from "../../session/routes.ts";
import { pathOf } from "../../session/urls.ts";
import { banOnUrl } from "../safety/harm.ts";
import type { Coverage, Skips } from "../coverage.ts";
import type { Reproduction } from "../reproduce/reproduce.ts";
import type { Host } from "../walk/host.ts";
import type { Slots } from "../walk/slots.ts";
import type { Origin, Suspect } from "../walk/suspects.ts";
import type { Exploration } from "./exploration.ts";
import { Frontier } from "./schedule/frontier.ts";
import { KnownCode, type CodeRun } from "./site/known-code.ts";
import { MenuCoverage } from "./schedule/menu-coverage.ts";
import type { PageState } from "./site/page-state.ts";
import { RoutePictures } from "./site/route-pictures.ts";
import { SiteMap } from "./site/site-map.ts";
import type { Progress } from "./schedule/progress.ts";
import { countRoutes } from "./site/count-routes.ts";
import type { Task } from "./schedule/task.ts";
import { Turns } from "./schedule/turns.ts";
import { TaskRunner } from "./task-runner.ts";
import { Worker, type TaskResult } from "./worker.ts";

/** The phone's share of the steps after the first so many, in which the desktop goes through the menus. */
const PHONE_SHARE = 0.15;
const PHONE_AFTER = 200;
/** With this many routes that have no code of their own, a site is made from templates. */
const COPIES = 3;

/** Hears what a task has shown, and says whether any of it is new. */
type OnTask = (suspects: Suspect[], origin: Origin) => boolean;

/** Shares a site out among warm tabs: first its routes, and then each page's own controls. */
export class Explorer {
  readonly #host: Host;
  readonly #plan: Exploration;
  readonly #skips: Skips;
  readonly #siteMap: SiteMap;
  readonly #desktop: Frontier;
  readonly #phone: Frontier | undefined;
  readonly #turns: Turns;
  readonly #code = new KnownCode();
  readonly #menu = new MenuCoverage();
  readonly #runner: TaskRunner;
  #copies = 0;
  readonly #pictures: RoutePictures;
  readonly #start = Date.now();
  /** Those that the end cut short. */
  readonly #unfinished: Task[] = [];
  #isBlocked = false;
  #hasOpened = false;
  readonly #done = { tasks: 0, acts: 0, steps: 0, phoneSteps: 0 };

  constructor(host: Host, slots: Slots, plan: Exploration, skips: Skips) {
    this.#host = host;
    this.#plan = plan;
    this.#skips = skips;
    this.#siteMap = new SiteMap(plan.earlier?.selecting);
    this.#pictures = new RoutePictures(this.#siteMap);
    this.#turns = new Turns(host.workers);
    this.#runner = new TaskRunner(host, slots, plan, this.#code, this.#pictures);
    const [canHold, canOpenTab] = [!host.lacks?.includes("uncache"), !host.lacks?.includes("fresh-tab")];
    const setting = { ...plan, siteMap: this.#siteMap, skips, canHold, canOpenTab };
    const [onDesktop, onPhone] = plan.earlier?.work ?? [];
    this.#desktop = new Frontier({ ...setting, earlier: onDesktop, device: plan.device });
    this.#phone =
      plan.phone && new Frontier({ ...setting, earlier: onPhone, device: plan.phone, desktop: this.#desktop });
    this.#desktop.addPage(plan.url, 0);
  }

  /** By route. */
  get pictures(): Map<string, string> {
    return this.#pictures.byRoute;
  }

  /** The seed decides the order in which `onTask` hears of the tasks. What goes wrong goes to the plan's faults. */
  async run(onTask: OnTask): Promise<void> {
    const works = Array.from({ length: this.#host.workers }, (_, index) =>
      this.#work(index, onTask)
        .catch(this.#plan.faults.add)
        .finally(() => this.#turns.end()),
    );
    await Promise.all(works);
  }

  /** `blamed` has the route of each finding. */
  coverage(blamed: readonly string[] = []): Coverage {
    const { url, seed, signal, earlier } = this.#plan;
    const { tasks, acts, steps } = this.#done;
    this.#skips.set(
      "untried",
      this.#untried.map(({ name }) => name),
    );
    const seconds = (Date.now() - this.#start) / 1000;
    return {
      url: withoutSecrets(withoutCredentials(url)),
      seed,
      seconds: Math.round(seconds),
      ended: !signal.aborted ? "done" : (signal.reason as Error).name === "TimeoutError" ? "time" : "interrupted",
      pages: Array.from(new Set([...this.#siteMap.pages, ...(earlier?.pages ?? [])])).sort(),
      routes: countRoutes(this.#siteMap, this.#untried, blamed, earlier?.routes),
      remaining: Math.round((this.#waiting.length * seconds) / Math.max(1, tasks)),
      suspects: [],
      warnings: [],
      writes: [],
      actionGets: [],
      menu: this.#menu.count(this.#waiting, (target) => this.#siteMap.routes.has(this.#siteMap.nameOf(target))),
      acts,
      steps,
      skipped: this.#skips.list(),
    };
  }

  /** For a later run to go on from. */
  progress({ routes, pages }: Coverage): Progress {
    const { earlier, only } = this.#plan;
    if (earlier && !this.#hasOpened) return earlier;
    const frontiers = this.#waiting.length > 0 ? [this.#desktop, this.#phone] : [];
    const work = frontiers.flatMap((frontier) => frontier?.save(this.#unfinished) ?? []);
    return { work, only: only?.patterns ?? [], selecting: Array.from(this.#siteMap.selecting), routes, pages };
  }

  get #waiting(): Task[] {
    return [...this.#unfinished, ...this.#desktop.waiting, ...(this.#phone?.waiting ?? [])];
  }

  get #untried(): Task[] {
    return this.#waiting.filter(({ probe, repeats }) => probe.kind === "use" && !repeats);
  }

  /** The route on which a finding shows. */
  routeOf({ finding, file, steps }: Reproduction): string {
    const culprit = new Model(file.events).navigation(finding.navigations.at(-1) ?? "");
    const names = [culprit?.url, ...steps.map(({ url }) => url).reverse(), this.#plan.url].flatMap((url) =>
      url ? this.#siteMap.nameOf(url) : [],
    );
    return withoutSecrets(names.find((name) => this.#siteMap.routes.has(name)) ?? "");
  }

  async #work(index: number, onTask: OnTask): Promise<void> {
    const { signal } = this.#plan;
    const turns = this.#turns;
    const worker = new Worker(this.#host, signal, (ms) => turns.advance(index, ms));
    let last: { frontier: Frontier; task: Task; outcome: TaskResult } | undefined;
    try {
      for (let at: PageState | undefined; (await turns.wait(index)) || last;) {
        if (last) at = this.#learn(last.frontier, last.task, last.outcome, onTask);
        last = undefined;
        if (this.#isBlocked) return;
        const next = signal.aborted ? undefined : this.#pick(index, at);
        if (!next) {
          turns.rest(index);
          continue;
        }
        const { frontier, task } = next;
        frontier.begin(task);
        turns.rouse(index);
        const role = { isStart: this.#isStart(frontier, task), onPhone: frontier === this.#phone };
        const outcome = this.#runner.run(worker, frontier, task, role);
        turns.advance(index, 1);
        last = { frontier, task, outcome: await outcome };
      }
    } finally {
      await worker.end();
    }
  }

  /** One worker takes the phone's share, so that one more app has to be started. Any does once nothing else is left. */
  #pick(worker: number, at: PageState | undefined): { frontier: Frontier; task: Task } | undefined {
    const { steps, phoneSteps } = this.#done;
    const own = this.#desktop.peek(at);
    const isDue = worker === this.#host.workers - 1 && phoneSteps < (steps - PHONE_AFTER) * PHONE_SHARE;
    const isPhonesTurn = own ? isDue && !own.task.menu : !this.#desktop.isBusy;
    const phone = isPhonesTurn ? this.#phone?.peek(at) : undefined;
    if (this.#phone && phone && phone.tier <= (own?.tier ?? Infinity))
      return { frontier: this.#phone, task: phone.task };
    return own && { frontier: this.#desktop, task: own.task };
  }

  #learn(frontier: Frontier, task: Task, outcome: TaskResult, onTask: OnTask): PageState | undefined {
    const { halt, refusals, steps, begun, reached, suspects } = outcome;
    const { probe, place, name, repeats } = task;
    const isStart = this.#isStart(frontier, task);
    if (halt?.reason === "stopped" && !reached) return void this.#unfinished.push(task);
    if (isStart && !reached) return void (this.#isBlocked ||= place.url === this.#plan.url || this.#plan.isBlocked());
    if (isStart && place.url === this.#plan.url) this.#addPages();

    const done = this.#done;
    done.tasks++;
    done.steps += steps;
    if (frontier === this.#phone) done.phoneSteps += steps;
    if (begun && probe.kind === "use" && !repeats) {
      done.acts++;
      place.route.tried++;
    }
    for (const { reason, request } of refusals) this.#skips.add(reason, request);
    const unreachable = halt?.reason === "unreachable" && !begun;
    if (halt?.reason === "hung" || halt?.reason === "crashed") this.#skips.add(halt.reason, name);
    const isMissed = unreachable || (halt?.reason === "refused" && !begun);
    if (isMissed && !repeats && !("actions" in probe)) this.#skips.add("unreachable", name);
    if (reached && frontier === this.#desktop) this.#phone?.adopt(task, reached);
    const arrival = frontier.learn(task, reached, {
      telling: onTask(suspects, {
        route: place.route.name,
        sort: task.sort,
        family: urlFamily(pageKind(place.url)),
        isCopy: place.route.isCopy,
      }),
      buggy: suspects.some(({ finding }) => finding.severity !== "info"),
      unreachable,
    });
    if (isStart && place.url === this.#plan.url)
      this.#menu.begin(frontier.waiting.filter((one) => one.place === arrival));
    if (!reached && halt?.reason !== "refused") this.#menu.noteFailure(task);
    if (reached?.code) this.#learnCode(reached.code, arrival);
    return arrival;
  }

  /** A phone has no time for every page, and is sent to those with code of their own among many that have none. */
  #learnCode(code: CodeRun, arrival: PageState | undefined): void {
    const route = arrival?.by === "script" ? arrival.route : undefined;
    const isNew = route?.isCopy === undefined;
    this.#code.learn(code, route);
    if (!arrival || !isNew || route?.isCopy === undefined) return;
    const { isCopy } = route;
    debug("step", `${arrival.route.name} runs ${isCopy ? "no " : ""}code of its own`);
    if (isCopy) this.#copies++;
    else if (this.#copies >= COPIES) this.#phone?.addPage(arrival.url, 1);
  }

  /** Not before the first page has opened, since a site that cannot be is better told of at once. */
  #addPages(): void {
    const { url, starts = [], listed = [], safety, earlier } = this.#plan;
    for (const start of starts) this.#desktop.addPage(start, 0);
    this.#hasOpened = true;
    for (const frontier of [this.#desktop, this.#phone])
      frontier?.resume(earlier?.routes.map(({ route }) => route) ?? []);
    for (const page of listed) {
      const ban = banOnUrl(page, safety);
      if (ban) this.#skips.add(ban, pathOf(page));
      else this.#desktop.addPage(page, 1);
    }
    for (const start of [url, ...starts]) this.#phone?.addPage(start, 0);
  }

  #isStart(frontier: Frontier, { probe, place }: Task): boolean {
    return probe.kind === "open" && place.hops === 0 && frontier === this.#desktop;
  }
}
