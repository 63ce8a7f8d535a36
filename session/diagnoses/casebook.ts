import type { Navigation } from "../history.ts";
import { routerFix } from "../routers/fixes.ts";
import { routersOf } from "../routers/state.ts";
import { pageKind } from "../routes.ts";
import { callersOf, siteInStack, siteOfNavigation, sourceOf, type CallSite } from "../stacks/call-site.ts";
import type { ResolveStack, StackFrame } from "../stacks/parse.ts";
import { viewId } from "../views/compare.ts";
import { rankOf, type Finding } from "./finding.ts";
import type { Occurrence, Reported, Rule } from "./rule.ts";

const LISTED_NAVIGATIONS = 50;

/** The occurrences that share their raw stacks. Several groups make one finding if those lead to one line. */
interface Group {
  rule: Rule;
  cases: Set<Case>;
  /** Null once looked for in vain. */
  site?: CallSite | null;
  finding?: Finding;
}

interface Case {
  occurrence: Occurrence;
  group: Group;
  proof: Navigation[];
}

const rawStackOf = ({ stack, culprit, caller = culprit }: Occurrence): string | undefined =>
  stack ?? caller.cause.stack;

/** With no line to go by, what two kinds of page show wrongly is two bugs. */
const routeOf = ({ views, culprit }: Occurrence): string => (views ? pageKind(culprit.url) : "");

/** An inline script has the URL of whichever route its document was loaded at, which says nothing of the cause. */
const lineKey = ({ url, line, column }: StackFrame): string =>
  `${/\.\w+($|[?#])/.test(url.slice(url.lastIndexOf("/"))) ? url.replace(/[?#].*/, "") : ""}:${line}:${column}`;

const idsOf = ([expected, actual]: NonNullable<Occurrence["views"]>): Finding["views"] => ({
  ...(expected && { expected: viewId(expected) }),
  ...(actual && { actual: viewId(actual) }),
});

/** Keeps occurrences, and folds those with one cause into one finding. */
export class Casebook {
  readonly #resolveStack: ResolveStack;
  readonly #groups = new Map<string, Group>();
  readonly #byNavigation = new Map<string, Case[]>();
  #findings: Finding[] | undefined;

  constructor(resolveStack: ResolveStack) {
    this.#resolveStack = resolveStack;
  }

  report(rule: Rule, occurrence: Occurrence): Reported {
    const {
      culprit,
      caller = culprit,
      context = [],
      stack,
      kind,
      severity,
      suspects = [],
      listeners = [],
    } = occurrence;
    // A router's own stack is the same whoever called it.
    const callers = stack === undefined ? callersOf(caller).map((one) => one.stack) : [];
    const origin = rawStackOf(occurrence) ?? culprit.cause.element?.selector;
    const key = [rule.id, severity, kind, origin, routeOf(occurrence), ...callers, ...suspects, ...listeners].join(
      "\n",
    );
    const group = this.#groups.get(key) ?? { rule, cases: new Set() };
    const own: Case = { occurrence, group, proof: [] };
    this.#groups.set(key, group);
    group.cases.add(own);
    this.#findings = undefined;

    const add = (navigation: Navigation): void => {
      const cases = this.#byNavigation.get(navigation.id);
      if (cases?.at(-1) === own) return;
      if (cases) cases.push(own);
      else this.#byNavigation.set(navigation.id, [own]);
      if (own.proof.length >= LISTED_NAVIGATIONS) return;
      own.proof.push(navigation);
      this.#findings = undefined;
    };
    for (const navigation of [...context, culprit]) add(navigation);
    const withdraw = (): void => {
      if (group.cases.delete(own)) this.#findings = undefined;
    };
    return { add, withdraw };
  }

  forgetSources(): void {
    for (const group of this.#groups.values()) group.site = undefined;
    this.#findings = undefined;
  }

  get findings(): Finding[] {
    return (this.#findings ??= this.#fold());
  }

  get quotes(): Set<string> {
    this.#findings ??= this.#fold();
    const firsts = Array.from(this.#groups.values()).flatMap(({ cases, finding }) => {
      const { occurrence } = cases.values().next().value ?? {};
      return finding && occurrence?.message === finding.message ? [occurrence] : [];
    });
    return new Set(firsts.flatMap(({ quotes = [] }) => quotes.filter((quote) => quote !== undefined)));
  }

  findingsOf(navigation: string): Finding[] {
    const cases = this.#byNavigation.get(navigation);
    if (!cases) return [];
    const found = new Set(cases.map((own) => own.group.cases.has(own) && own.group));
    this.#findings ??= this.#fold();
    const findings = new Set(Array.from(found).flatMap((group) => (group && group.finding) || []));
    return Array.from(findings).sort((a, b) => rankOf(b.severity) - rankOf(a.severity));
  }

  /** By the latest occurrence: after a hot reload, that is where the line is now. */
  #siteOf(group: Group): CallSite | undefined {
    const latest = group.site === undefined ? Array.from(group.cases).at(-1) : undefined;
    if (latest) {
      const { stack, culprit, caller = culprit, suspects = [], listeners = [] } = latest.occurrence;
      const resolve = this.#resolveStack;
      const siteIn = (one: string | undefined): CallSite | undefined => siteInStack(one, resolve, culprit.start);
      const isRouted = routersOf(culprit.to).length > 0;
      const isApps = (site: CallSite | undefined): boolean =>
        !isRouted || (site?.index === 0 && !sourceOf(site)?.unmapped);
      const suspected = [...suspects.map(siteIn), ...listeners.map(siteIn).filter(isApps)].find(sourceOf);
      group.site = suspected ?? (stack === undefined ? siteOfNavigation(caller, resolve) : siteIn(stack)) ?? null;
    }
    return group.site ?? undefined;
  }

  #lineOf(group: Group): string | undefined {
    const source = sourceOf(this.#siteOf(group));
    return source && lineKey(source);
  }

  /** One bug is one finding, under its most telling rule. `blamed` has each rule's lines. */
  #isExplained(group: Group, blamed: ReadonlySet<string>): boolean {
    const { yieldsTo = [] } = group.rule;
    const line = this.#lineOf(group);
    if (line && yieldsTo.some((rule) => blamed.has(`${rule} ${line}`))) return true;
    const isTaken = ({ occurrence: { culprit } }: Case): boolean =>
      (this.#byNavigation.get(culprit.id) ?? []).some(
        (other) => yieldsTo.includes(other.group.rule.id) && other.group.cases.has(other),
      );
    return yieldsTo.length > 0 && Array.from(group.cases).every(isTaken);
  }

  #fold(): Finding[] {
    const byCause = new Map<string, Finding>();
    const groups = Array.from(this.#groups.values()).filter(({ cases }) => cases.size > 0);
    const blamed = new Set(groups.map((group) => `${group.rule.id} ${this.#lineOf(group)}`));
    for (const group of groups) {
      const { rule, cases } = group;
      const first = cases.values().next().value;
      group.finding = undefined;
      if (!first || this.#isExplained(group, blamed)) continue;
      const site = this.#siteOf(group);
      const source = sourceOf(site);
      const stack = site?.stack ?? rawStackOf(first.occurrence);
      const { message, kind, culprit, severity = rule.severity, views } = first.occurrence;
      const fix = [first.occurrence.fix ?? rule.fix, routerFix(rule.id, first.proof)].filter(Boolean).join(" ");
      const { element = culprit.cause.element } = first.occurrence;
      const key = [
        rule.id,
        kind,
        source ? lineKey(source) : `${stack ?? element?.selector} ${routeOf(first.occurrence)}`,
      ].join("\n");
      const finding = byCause.get(key) ?? {
        rule: rule.id,
        severity,
        message,
        navigations: [],
        ...(source ? { source } : site && { unmapped: site.frame }),
        ...(site?.frame.code && { code: site.frame.code }),
        ...(element && { element }),
        ...(stack && { stack }),
        ...(views && { views: idsOf(views) }),
        fix,
        count: 0,
      };
      // What got worse is still the same trouble, so it is not counted again.
      if (rankOf(severity) > rankOf(finding.severity)) Object.assign(finding, { severity, message, fix, count: 0 });
      if (severity === finding.severity) finding.count += cases.size;
      listProof(finding.navigations, cases);
      byCause.set(key, (group.finding = finding));
    }
    return Array.from(byCause.values()).sort((a, b) => rankOf(b.severity) - rankOf(a.severity));
  }
}

function listProof(ids: string[], cases: Set<Case>): void {
  let looked = 0;
  for (const { proof } of cases) {
    for (const { id } of proof) if (ids.length < LISTED_NAVIGATIONS && !ids.includes(id)) ids.push(id);
    if (ids.length >= LISTED_NAVIGATIONS || ++looked >= LISTED_NAVIGATIONS) return;
  }
}
