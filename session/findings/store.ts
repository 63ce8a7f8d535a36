import type { Navigation } from "../history.ts";
import { routerFix } from "../routers/fixes.ts";
import { pageKind } from "../routes.ts";
import { quotesIn, type Facts } from "../rules/support/facts.ts";
import { callersOf, lineKey } from "../stacks/call-site.ts";
import type { ResolveStack } from "../stacks/parse.ts";
import { viewId } from "../views/compare.ts";
import type { Visit } from "../views/visit.ts";
import { Blamer, type Blame } from "./blame.ts";
import { callsOf, rawStackOf, type Case, type Group } from "./case.ts";
import { adviseOnLibrary } from "./describe-finding.ts";
import type { Finding } from "./finding.ts";
import { rankOf } from "../severity.ts";
import { fold } from "./group.ts";
import { faultyLineOf, idOf } from "./identity.ts";
import { PageNames } from "./page-names.ts";
import type { Occurrence, Reported, Rule, Variant } from "../rules/support/rule.ts";
import { groupByBug, type Sighting } from "./same-bug.ts";

const LISTED_NAVIGATIONS = 50;

/** What the cases come to. */
interface Summary {
  findings: Finding[];
  byGroup: Map<Group, Finding | undefined>;
  quotes: Set<string>;
}

/** A finding of one rule, with the calls behind its first cases. */
interface Part extends Sighting {
  finding: Finding;
  calls: string[][];
}

/** A group that has cases. */
interface Open {
  group: Group;
  cases: [Case, ...Case[]];
  blame: Blame;
}

const variantOf = (rule: Rule, { variant }: Occurrence): Variant => rule.variants[variant] as Variant;

/** As JSON has them, so that a finding is the same once it has been saved. */
const factsOf = ({ facts }: Occurrence): Facts => JSON.parse(JSON.stringify(facts)) as Facts;

/** With no line to go by, what two kinds of page show wrongly is two bugs. */
const routeOf = ({ views, culprit }: Occurrence): string => (views ? pageKind(culprit.url) : "");

const idsOf = ([expected, actual]: NonNullable<Occurrence["views"]>): Finding["views"] => ({
  ...(expected && { expected: viewId(expected) }),
  ...(actual && { actual: viewId(actual) }),
});

const worstFirst = (findings: Iterable<Finding>): Finding[] =>
  Array.from(new Set(findings)).sort((a, b) => rankOf(b.severity) - rankOf(a.severity));

/** Keeps occurrences, and folds those with one cause into one finding. */
export class FindingStore {
  readonly #blamer: Blamer;
  readonly #names = new PageNames();
  readonly #groups = new Map<string, Group>();
  readonly #byNavigation = new Map<string, Case[]>();
  #summary: Summary | undefined;

  constructor(resolveStack: ResolveStack) {
    this.#blamer = new Blamer(resolveStack, ({ id }) => this.#casesOf(id).every(({ group }) => !group.rule.callRank));
  }

  report(rule: Rule, occurrence: Occurrence): Reported {
    const { culprit, caller = culprit, context = [], stack, kind, suspects = [], listeners = [] } = occurrence;
    // A router's own stack is the same whoever called it.
    const callers = stack === undefined ? callersOf(caller).map((one) => one.stack) : [];
    const origin = rawStackOf(occurrence) ?? culprit.cause.element?.selector;
    const key = [
      rule.id,
      variantOf(rule, occurrence).severity,
      kind,
      origin,
      routeOf(occurrence),
      ...callers,
      ...suspects,
      ...listeners,
      occurrence.setter?.stack,
    ].join("\n");
    const group = this.#groups.get(key) ?? { rule, cases: new Set() };
    const own: Case = { occurrence, group, proof: [] };
    this.#groups.set(key, group);
    group.cases.add(own);
    this.#summary = undefined;

    const add = (navigation: Navigation): void => {
      const cases = this.#byNavigation.get(navigation.id);
      if (cases?.at(-1) === own) return;
      if (cases) cases.push(own);
      else this.#byNavigation.set(navigation.id, [own]);
      if (own.proof.length >= LISTED_NAVIGATIONS) return;
      own.proof.push(navigation);
      this.#summary = undefined;
    };
    for (const navigation of [...context, culprit]) add(navigation);
    const withdraw = (): void => {
      if (group.cases.delete(own)) this.#summary = undefined;
    };
    return { add, withdraw };
  }

  /** A push or a replace that has committed, which may show a line to be a helper's. */
  noteWrite(navigation: Navigation): void {
    const isNew = this.#blamer.hear(navigation);
    if (isNew && this.#summary?.findings.some(({ source }) => source)) this.#summary = undefined;
  }

  /** A visit that has a new view, which may give its page a name. */
  noteView(visit: Visit): void {
    if (this.#names.note(visit)) this.#summary = undefined;
  }

  forgetSources(): void {
    for (const group of this.#groups.values()) group.site = undefined;
    this.#blamer.forgetSources();
    this.#summary = undefined;
  }

  get findings(): Finding[] {
    return this.#summarise().findings;
  }

  get quotes(): Set<string> {
    return new Set(this.#summarise().quotes);
  }

  findingsOf(navigation: string): Finding[] {
    return worstFirst(this.#casesOf(navigation).flatMap(({ group }) => this.#summarise().byGroup.get(group) ?? []));
  }

  #casesOf(navigation: string): Case[] {
    return this.#byNavigation.get(navigation)?.filter((own) => own.group.cases.has(own)) ?? [];
  }

  /** Whether another rule tells of a fallback's case: of its arrival, or of a page before it that was already wrong. */
  #isNamed({ group, occurrence: { culprit, context = [] } }: Case): boolean {
    const rulesAt = ({ id }: Navigation): Rule[] =>
      this.#casesOf(id).flatMap(({ group: { rule } }) => (rule.isFallback || rule.oncePerApp ? [] : rule));
    return (
      Boolean(group.rule.isFallback) &&
      (rulesAt(culprit).length > 0 || context.flatMap(rulesAt).some(({ severity }) => severity !== "info"))
    );
  }

  /** The group of a more telling rule that blames the same line, or else each of the same navigations. */
  #explainerOf({ group, cases, blame }: Open, byLine: ReadonlyMap<string, Group>): Group | undefined {
    const { yieldsTo = [] } = group.rule;
    const ofLine = blame.line && yieldsTo.map((rule) => byLine.get(`${rule} ${blame.line}`)).find(Boolean);
    if (ofLine || yieldsTo.length === 0) return ofLine || undefined;
    const takerOf = ({ occurrence: { culprit } }: Case): Group | undefined =>
      this.#casesOf(culprit.id).find((other) => yieldsTo.includes(other.group.rule.id))?.group;
    return cases.every(takerOf) ? takerOf(cases[0]) : undefined;
  }

  #summarise(): Summary {
    if (this.#summary) return this.#summary;
    const open = Array.from(this.#groups.values()).flatMap((group): Open[] => {
      const [first, ...later] = Array.from(group.cases).filter((own) => !this.#isNamed(own));
      if (!first) return [];
      return [
        { group, cases: [first, ...later], blame: this.#blamer.blame(group, (later.at(-1) ?? first).occurrence) },
      ];
    });
    const byLine = new Map(open.map(({ group, blame }) => [`${group.rule.id} ${blame.line}`, group]));
    const explainers = new Map(open.map((one) => [one.group, this.#explainerOf(one, byLine)]));
    const byCause = new Map<string, Part>();
    const quotes = new Set<string>();
    const parts = new Map(
      open.flatMap((one) => (explainers.get(one.group) ? [] : [[one.group, this.#addTo(byCause, one, quotes)]])),
    );
    for (const [group, explainer] of explainers) {
      let lead = explainer;
      // No two rules yield to each other, so this ends.
      while (lead && !parts.has(lead)) lead = explainers.get(lead);
      const finding = lead && parts.get(lead)?.finding;
      if (finding && !finding.also?.includes(group.rule.id)) finding.also = [...(finding.also ?? []), group.rule.id];
    }
    const folded = new Map(
      groupByBug(Array.from(byCause.values())).flatMap(([lead, ...others]) => {
        const finding = fold([lead.finding, ...others.map((part) => part.finding)]);
        return [lead, ...others].map((part) => [part, finding] as const);
      }),
    );
    const byGroup = new Map(Array.from(parts, ([group, part]) => [group, folded.get(part)]));
    // Each stands where its leading rule first spoke.
    const leads = Array.from(byCause.values()).filter((part) => folded.get(part)?.rule === part.finding.rule);
    const findings = worstFirst(leads.flatMap((part) => folded.get(part) ?? []));
    return (this.#summary = { findings, byGroup, quotes });
  }

  /** Adds a group to the finding that has its rule and its line, or makes that. */
  #addTo(byCause: Map<string, Part>, { group: { rule }, cases, blame }: Open, quotes: Set<string>): Part {
    const [{ occurrence, proof }] = cases;
    const variant = variantOf(rule, occurrence);
    const { severity = rule.severity } = variant;
    const { kind, culprit, views, element = culprit.cause.element } = occurrence;
    const { stack = rawStackOf(occurrence), ...place } = blame.fields;
    const line = faultyLineOf(place);
    const where = line ? lineKey(line) : `${stack ?? element?.selector} ${routeOf(occurrence)}`;
    const key = rule.oncePerApp ? rule.id : [rule.id, kind, where].join("\n");
    function identify(): Pick<Finding, "id" | "rule" | "variant" | "law" | "severity" | "route" | "facts"> {
      const facts = factsOf(occurrence);
      const own = { rule: rule.id, variant: occurrence.variant, route: pageKind(facts.url) };
      return { id: idOf({ ...own, ...place }), ...own, ...(rule.law && { law: rule.law }), severity, facts };
    }
    const describe = (): ReturnType<typeof identify> & Pick<Finding, "message" | "fix"> => {
      const own = identify();
      for (const quote of quotesIn(own.facts)) quotes.add(quote);
      const fix = (typeof variant.fix === "function" ? variant.fix(own.facts) : variant.fix) ?? rule.fix;
      const inRouter = variant.beyondRouter ? undefined : routerFix(rule.id, proof);
      const advice = blame.through ? adviseOnLibrary(blame.through, place, culprit) : inRouter;
      const message = variant.message(own.facts, this.#names.inSentence());
      return { ...own, message, fix: advice ? `${fix} ${advice}` : fix };
    };
    const begin = (): Finding => {
      const evidence = { ...(element && { element }), ...(stack && { stack }), ...(views && { views: idsOf(views) }) };
      return { ...describe(), navigations: [], ...place, ...evidence, count: 0 };
    };
    const part = byCause.get(key) ?? { finding: begin(), calls: [] };
    const { finding } = part;
    // What got worse is still the same trouble, so it is not counted again.
    if (rankOf(severity) > rankOf(finding.severity)) Object.assign(finding, describe(), { count: 0 });
    if (severity === finding.severity) finding.count += cases.length;
    const routes = new Set([
      ...(finding.routes ?? [finding.route]),
      ...cases.map((one) => pageKind(one.occurrence.facts.url)),
    ]);
    if (routes.size > 1) finding.routes = Array.from(routes).slice(0, LISTED_NAVIGATIONS);
    const listed = cases.slice(0, LISTED_NAVIGATIONS);
    const ids = new Set([...finding.navigations, ...listed.flatMap((one) => one.proof.map(({ id }) => id))]);
    finding.navigations = Array.from(ids).slice(0, LISTED_NAVIGATIONS);
    if (part.calls.length < LISTED_NAVIGATIONS)
      part.calls.push(...listed.map((one) => callsOf(one, blame.line, blame.shared)));
    byCause.set(key, part);
    return part;
  }
}
