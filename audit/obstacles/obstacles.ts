import { PENDING_MS } from "../../session/limits.ts";
import { withoutSecrets } from "../../session/redaction/without-secrets.ts";
import { after, pause, wait } from "../../drive/wait.ts";
import { withoutCredentials } from "../../session/replay/match-url.ts";
import { nameUrl } from "../safety/request.ts";
import type { Traffic } from "../safety/traffic.ts";
import { isOnMostPages, type Coverage } from "../coverage.ts";
import { Halt, haltOf } from "../../drive/halt.ts";
import { visit } from "../../drive/step.ts";
import type { Walk } from "../walk/walk.ts";
import { CONSENT_WALL, isWalledIn, passWall } from "./consent-wall.ts";
import { describeFailedReads } from "./failed-reads.ts";
import { isPending, marksOf, readFirstPage, showsAtMost, type FirstPage } from "./first-page.ts";
import { describeFailure, describePending, findLostScript, judgeStart } from "./judge-start.ts";
import { findLoginWall, judgeLoginInPlace, showsOnlyLogin } from "./login-wall.ts";
import { judgeCompleteness } from "./completeness.ts";
import { LoginWatch } from "./login-watch.ts";
import { describeRefusedReads, describeSharedUrls, lacksItsData } from "./refused-reads.ts";
import { LOGIN_ADVICE, TIME_ADVICE, type Stop } from "./stop.ts";

const LOOK_MS = 200;

export interface Entrance {
  url: string;
  /** The audit begins with cookies, storage or credentials. */
  signedIn: boolean;
  /** A wall has been passed once, and is not answered again. */
  passedWall?: boolean;
}

export interface ObstacleReport {
  stop: Stop | undefined;
  /** What limits the findings of an audit that did see the app. */
  warnings: (Stop | Pick<Stop, "cause">)[];
}

/** Tells whether an audit saw the app, from its starts as they open and from all that follows. */
export class Obstacles {
  readonly logins: LoginWatch;
  readonly #traffic: Traffic;
  readonly #entrance: Entrance;
  readonly #stops = new Map<string, Stop | undefined>();
  readonly #pages = new Map<string, FirstPage>();
  #missingStart: Stop | undefined;

  constructor(traffic: Traffic, entrance: Entrance) {
    this.#traffic = traffic;
    this.#entrance = entrance;
    this.logins = new LoginWatch(traffic.gate.safety.origin);
  }

  /** What has ended the audit at one of its starts. */
  get stop(): Stop | undefined {
    return Array.from(this.#stops.values()).find(Boolean);
  }

  /** Opens a start. Throws a `Halt`, with `stop` set, if the app is not there to be explored. */
  async open(walk: Walk, url: string): Promise<void> {
    const found = await this.#enter(walk, url).catch((error: unknown): Stop => {
      if (!(error instanceof Halt) || error.reason !== "hung") throw error;
      const cause = `${withoutCredentials(url)} did not open. ${error.message}`;
      return { kind: "slow", cause, advice: TIME_ADVICE, mayPass: true };
    });
    // With no page at a further start, the others are still audited.
    const isAside = url !== this.#entrance.url && found?.kind === "unreachable" && !found.mayPass;
    if (isAside) this.#missingStart ??= { ...found, kind: "not-started" };
    // The explorer tries again where a server was busy.
    this.#stops.set(url, isAside ? undefined : found);
    if (found) throw new Halt("unreachable", found.cause);
  }

  /** For when the exploring is over. */
  judge(coverage: Coverage): ObstacleReport {
    const { signedIn, url } = this.#entrance;
    const pages = Array.from(this.#pages.values());
    const walls = pages.flatMap(
      (page) => findLoginWall(page) ?? (showsOnlyLogin(page) && judgeLoginInPlace(page, this.logins)) ?? [],
    );
    const failedReads = describeFailedReads(this.#traffic);
    const refusedReads = describeRefusedReads(this.#traffic);
    const stop =
      this.stop ??
      walls.find((wall): wall is Stop => Boolean(wall)) ??
      this.#judgeIdleness(coverage, this.#pages.get(url)) ??
      this.#missingStart ??
      (isOnMostPages(this.#traffic.pagesLacking.failed, coverage) ? failedReads : undefined) ??
      (lacksItsData(this.#traffic, coverage) ? refusedReads : undefined);
    if (stop) return { stop, warnings: [] };
    const warnings = [
      this.logins.describe(signedIn),
      refusedReads,
      describeSharedUrls(this.#traffic),
      failedReads,
      ...this.#traffic.busy.describe().map((cause) => ({ cause })),
      ...pages.map(describeFlaw),
      coverage.routes.every(({ tried }) => tried === 0)
        ? { cause: "There was nothing to try: the page has no control that the audit may use." }
        : undefined,
    ];
    return {
      stop: judgeCompleteness(coverage, pages.length > 0) ?? this.#judgeBusy(coverage),
      warnings: warnings.filter((warning) => warning !== undefined),
    };
  }

  #judgeBusy({ ended, url }: Coverage): Stop | undefined {
    if (ended !== "time" || !this.#traffic.busy.resting(url)) return undefined;
    const advice = "Try --workers 1, or raise the server's limit on requests or connections.";
    return { kind: "inconclusive", cause: "The server was still turning requests away when the time ran out.", advice };
  }

  async #enter(walk: Walk, url: string): Promise<Stop | undefined> {
    const { safety } = this.#traffic.gate;
    const [marks, began, { behind }] = [marksOf(walk), Date.now(), walk.room];
    const isFirst = walk.steps.length === 0;
    const halt = await haltOf(walk.take(visit(url)));
    if (halt && halt.reason !== "unreachable" && halt.reason !== "refused") throw halt;
    const read = (): Promise<FirstPage> =>
      readFirstPage(walk, url, safety, marks, halt?.reason === "unreachable" ? halt.message : undefined);

    let page = await read();
    let isOverdue = after(PENDING_MS);
    const reason = await wait({
      name: "start page",
      meanwhile: () => pause(LOOK_MS).then(async () => (page = await read())),
      until: {
        "it can be judged": () => !isPending(page) || judgeStart(page, this.#traffic),
        async "it stays blank"() {
          if (await walk.answer(walk.tab.settle(Infinity, false))) isOverdue = after(PENDING_MS);
          return isOverdue();
        },
      },
    });
    if (reason === "it stays blank") return describePending(page, Math.round((Date.now() - began) / 1000));
    const isWalled = isWalledIn(page) && !page.refusals.some(({ reason }) => reason === "busy");
    if (isWalled && walk.tab.keepState && !this.#entrance.passedWall) {
      const steps = await passWall(walk, safety);
      const isKept = steps !== undefined && (await walk.tab.keepState());
      return { ...CONSENT_WALL, passedBy: isKept ? [visit(url), ...steps] : [] };
    }
    if (isWalled && page.usable.length === 0) return CONSENT_WALL;
    // A token in the URL that the app has traded for a cookie. Without that cookie, no other URL would open.
    const isTraded = withoutSecrets(url) !== url && withoutSecrets(page.url) === page.url;
    if (isTraded && !this.#entrance.passedWall && (await walk.tab.keepState?.()))
      return { kind: "login", cause: "The URL's token is a login.", advice: LOGIN_ADVICE, passedBy: [visit(url)] };
    this.#pages.set(url, page);
    // A push to the login may be a trap, which only going on shows.
    const hasPushed = walk.room.behind - behind > (isFirst ? 0 : 1);
    return judgeStart(page, this.#traffic) ?? (hasPushed ? undefined : findLoginWall(page));
  }

  /** An audit that tried nothing has seen the app only if there was nothing to try. */
  #judgeIdleness({ acts, ended, seconds, skipped, url }: Coverage, page: FirstPage | undefined): Stop | undefined {
    if (page && this.logins.isAllDataDenied && showsAtMost(page, 1, 4)) return this.logins.describe(false);
    if (page && (acts > 0 || page.usable.length === 0)) return undefined;
    const [busy] = this.#traffic.busy.describe();
    if (busy) return { kind: "busy", cause: busy, advice: TIME_ADVICE };
    const what = page ? "any control was tried" : `${url} had opened`;
    if (ended === "time")
      return { kind: "slow", cause: `The time ran out after ${seconds} s, before ${what}.`, advice: TIME_ADVICE };
    if (ended === "interrupted")
      return { kind: "slow", cause: `The audit was interrupted before ${what}.`, advice: "" };
    const isCovered = skipped.some(({ reason }) => reason === "unreachable");
    return isCovered
      ? { ...CONSENT_WALL, cause: "None of the page's controls could be used. Something may cover them." }
      : undefined;
  }
}

function describeFlaw(page: FirstPage): ObstacleReport["warnings"][number] | undefined {
  const name = nameUrl(page.url, page.origin);
  const lost = findLostScript(page);
  if (lost) return { cause: `${name} was audited without one of its scripts: ${describeFailure(lost, page.origin)}.` };
  if (!showsOnlyLogin(page)) return undefined;
  return {
    kind: "login",
    cause: `${name} shows a login. Only what is open to anyone was audited.`,
    advice: LOGIN_ADVICE,
  };
}
