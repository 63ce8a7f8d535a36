import type { Navigation } from "../model/types.ts";
import type { StackFrame } from "../stacks/parse.ts";
import { rankOf, type Finding } from "./finding.ts";
import type { Occurrence, Reported, Rule } from "./rule.ts";
import { sourceLine } from "../stacks/ownership.ts";

const LISTED_NAVIGATIONS = 50;

export type ResolveStack = (stack: string) => StackFrame[];

/** The occurrences that share a raw stack. Several groups make one finding if their stacks lead to one line. */
interface Group {
  rule: Rule;
  stack: string | undefined;
  cases: Set<Case>;
  /** Null once looked for in vain. */
  source?: StackFrame | null;
  finding?: Finding;
}

interface Case {
  occurrence: Occurrence;
  group: Group;
  proof: Navigation[];
}

/** An inline script has the URL of whichever route its document was loaded at, which says nothing of the cause. */
const lineKey = ({ url, line, column }: StackFrame): string =>
  `${/\.\w+($|[?#])/.test(url.slice(url.lastIndexOf("/"))) ? url.replace(/[?#].*/, "") : ""}:${line}:${column}`;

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
    const { culprit, context = [], stack = culprit.cause.stack, kind, severity } = occurrence;
    const key = [rule.id, severity, kind, stack ?? culprit.cause.element?.selector].join("\n");
    const group = this.#groups.get(key) ?? { rule, stack, cases: new Set() };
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
    for (const group of this.#groups.values()) group.source = undefined;
    this.#findings = undefined;
  }

  get findings(): Finding[] {
    return (this.#findings ??= this.#fold());
  }

  findingsOf(navigation: string): Finding[] {
    const cases = this.#byNavigation.get(navigation);
    if (!cases) return [];
    const found = new Set(cases.map((own) => own.group.cases.has(own) && own.group));
    this.#findings ??= this.#fold();
    const findings = new Set(Array.from(found).flatMap((group) => (group && group.finding) || []));
    return Array.from(findings).sort((a, b) => rankOf(b.severity) - rankOf(a.severity));
  }

  #fold(): Finding[] {
    const byCause = new Map<string, Finding>();
    for (const group of this.#groups.values()) {
      const { rule, stack, cases } = group;
      const first = cases.values().next().value;
      if (!first) continue;
      if (group.source === undefined) group.source = (stack && sourceLine(this.#resolveStack(stack))) || null;
      const { source } = group;
      const { message, kind, culprit, severity = rule.severity, fix = rule.fix } = first.occurrence;
      const { element } = culprit.cause;
      const key = [rule.id, kind, source ? lineKey(source) : (stack ?? element?.selector)].join("\n");
      const finding = byCause.get(key) ?? {
        rule: rule.id,
        severity,
        message,
        navigations: [],
        ...(source && { source }),
        ...(element && { element }),
        ...(stack && { stack }),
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
