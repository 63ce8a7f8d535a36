import { describeCall, isAimedAt, type PageCall, type PageChange } from "../../session/actions/page-change.ts";
import { positionsIn } from "../../session/stacks/positions.ts";
import type { Change } from "../../session/rules/support/change.ts";
import type { Finding } from "../../session/findings/finding.ts";
import type { Navigation } from "../../session/history.ts";
import type { Model } from "../../session/model/model.ts";
import { ruleOf } from "../../session/rules/list.ts";
import { parseStack, type ResolveStack } from "../../session/stacks/parse.ts";
import { isWebUrl } from "../../session/urls.ts";

function callOf({ cause, from, navigate, url }: Navigation): PageCall {
  // A server may have redirected it since.
  return describeCall(cause.call, from?.url ?? "", navigate?.destination.url ?? url, positionsIn(cause.stack));
}

/** How many frames lie from the call itself up to the finding's line. Above that, one bug is reached in several ways. */
function blamedDepth(stack: string | undefined, { source }: Finding, resolve: ResolveStack): number {
  const frames = stack ? resolve(stack) : [];
  const at = frames.findIndex(
    ({ url, line, column }) => url === source?.url && line === source.line && column === source.column,
  );
  return Math.max(1, parseStack(stack).filter(({ url }, index) => index <= at && isWebUrl(url)).length);
}

/** As loosely as it can be put, without taking in any of the healthy calls. */
function narrow(kind: Change["kind"], call: PageCall, depth: number, healthy: PageCall[]): PageCall {
  const { positions, url } = call;
  const ways = [undefined, url].flatMap((exact) =>
    Array.from({ length: Math.max(1, positions.length - depth + 1) }, (_, more) => ({
      ...call,
      url: exact,
      positions: positions.slice(0, depth + more),
    })),
  );
  const spares = (way: PageCall): boolean => !healthy.some((other) => isAimedAt({ kind, calls: [way] }, other));
  return ways.find(spares) ?? ways[0] ?? call;
}

/** Says which calls a change is for, in terms that hold in another tab. */
export function aimChange(change: Change, finding: Finding, model: Model, resolve: ResolveStack): PageChange {
  const { kind } = change;
  if (kind === "withhold") {
    const { url, stack } = change.request;
    const call = describeCall(undefined, "", url, positionsIn(stack));
    return { kind, calls: [narrow(kind, call, blamedDepth(stack, finding, resolve), [])] };
  }
  // What the user asked for stays as it is, though it may go through the same line.
  const isAskedFor = (one: Navigation): boolean =>
    one.cause.input !== undefined && !one.parent && !change.writes.includes(one);
  const healthy = model.navigations.filter(isAskedFor).map(callOf);
  // A change to a line holds for each time that it has written that URL, such as the push that sets a trap.
  const isSameCall = (one: Navigation): boolean =>
    change.writes.some(
      ({ cause, url, type }) =>
        one.type === type && one.url === url && cause.stack !== undefined && one.cause.stack === cause.stack,
    );
  const repeats =
    kind === "replace" && ruleOf(finding.rule)?.law === "return"
      ? model.navigations.filter((one) => !isAskedFor(one) && isSameCall(one))
      : [];
  const calls = [...change.writes, ...repeats].map((write) =>
    narrow(kind, callOf(write), blamedDepth(write.cause.stack, finding, resolve), healthy),
  );
  return { kind, calls: Array.from(new Map(calls.map((call) => [JSON.stringify(call), call])).values()) };
}

/** Whether this is one of the change's writes, made as the app makes it. */
export function isUnchanged(change: PageChange, write: Navigation): boolean {
  const { kind } = change;
  const type = kind === "push" ? "replace" : kind === "drop" ? write.type : "push";
  const isWrite = write.to !== undefined && write.type === type && type !== "traverse";
  return kind !== "withhold" && kind !== "merge" && isWrite && isAimedAt(change, callOf(write));
}
