import { CLOCK_SKEW_MS } from "../events/merge-frames.ts";
import type { EventOf } from "../events/schema.ts";
import { TOP_FRAME } from "../events/top-frame.ts";
import type { Cause, Navigation } from "../history.ts";
import { pageOf, parseUrl } from "../urls.ts";
import { asReplace } from "./support/change.ts";
import type { Facts } from "./support/facts.ts";
import { isOwn, type Presence } from "./support/presence.ts";
import type { NamePage, Reported, Rule, Variant } from "./support/rule.ts";
import { place, quoted } from "./support/wording.ts";

type Interaction = "click" | "typing" | "scrolling" | "load";

/** A page that mirrors its frame's URL does so once that frame has loaded. */
const MIRROR_MS = 5000;
const SCROLL_KEY = /^(Arrow|Page|Home|End)/;

const AS_IT_CHANGES = "Replace the entry as the user types, and push only when they submit.";

/** The pushes that one action has made so far. `action` is unknown until there are two. */
interface Run {
  pushes: Navigation[];
  action?: Interaction;
  reported?: Reported;
}

/** For a push by a form that submits itself as the user types, that typing. */
const typingBehind = new WeakMap<Navigation, EventOf<"input">>();

const inputOf = (push: Navigation): Cause["input"] => typingBehind.get(push) ?? push.cause.input;

const elementOf = (push: Navigation | undefined): Cause["element"] =>
  push && (typingBehind.get(push) ?? push.cause).element;

function isTyped(push: Navigation): boolean {
  const input = inputOf(push);
  return input?.type === "input" && input.checked === undefined && input.element.tag !== "select";
}

function continuesTyping(last: Navigation, push: Navigation): boolean {
  const [before, now] = [inputOf(last), inputOf(push)];
  if (!isTyped(last) || !isTyped(push) || before?.type !== "input" || now?.type !== "input") return false;
  if (before.element.selector !== now.element.selector) return false;
  if (now.element.role === "slider") return last.navigate?.pressedAt === push.navigate?.pressedAt;
  const [shorter = "", longer = ""] = [before.value ?? "", now.value ?? ""].sort((a, b) => a.length - b.length);
  return longer.startsWith(shorter);
}

/** `used`: the user has clicked, submitted or pressed a key since the last push. */
function actionBehind({ pushes }: Run, push: Navigation, used: boolean): Interaction | undefined {
  const [first, last] = [pushes[0], pushes.at(-1)];
  if (!first || !last || used || push.url === last.url) return undefined;
  if (continuesTyping(last, push)) return "typing";
  if (push.cause.kind !== "script") return undefined;
  const [from, to] = [last, push].map(({ navigate }) => navigate?.scroll?.y ?? 0);
  const moved = (push.navigate?.movedAt ?? 0) > last.start && pageOf(push.url) === pageOf(last.url);
  const followsScroll = last.cause.kind === "script" && (from !== to || moved);
  if (followsScroll) return "scrolling";
  const follows = push.parent === last || (push.parent?.type === "replace" && push.parent.parent === last);
  if (follows && !first.cause.input && first.cause.kind === "script" && first.parent?.crossDocument) return "load";
  return follows && first.cause.input && !isTyped(first) ? "click" : undefined;
}

/**
 * Whether the later URL only says more about the same page. Another page may be meant as a step, or be a guard's trap,
 * which another rule tells of. An app with one path names its pages by one parameter.
 */
function refines(earlier: Navigation, later: Navigation): boolean {
  const [name, other] = [earlier, later].map(({ url }) => /\?([^=&#]+)=[^&#]*$/.exec(url)?.[1]);
  if (name !== undefined && name === other && earlier !== later) return false;
  const [path, longer] = [earlier, later].map(({ url }) => `${parseUrl(url)?.pathname.replace(/\/$/, "")}/`);
  return path === longer || (path !== "/" && Boolean(longer?.startsWith(path ?? "")));
}

function isSpam({ action, pushes }: Run): boolean {
  const [first, second] = pushes;
  if (!first || !second) return false;
  if (action === "click") return pushes.every((push) => refines(first, push));
  return pushes.length >= (action === "scrolling" && pageOf(first.url) === pageOf(second.url) ? 2 : 3);
}

const examplesIn = ({ url, otherUrl }: Facts, page: NamePage): string => `${page(url)} and then ${place(otherUrl)}`;

const series = (subject: (field: string) => string, fix: string): Variant => ({
  message: (facts, page) =>
    `${subject(facts.control ? quoted(facts.control) : "a field")} makes one entry after another: ${examplesIn(facts, page)}, and so on. Back steps through them all before it leaves the page.`,
  fix,
});

/** The push in another frame that the same click in a frame has made. */
function twinOf(push: Navigation, { pushed, click, inputAt }: Presence): Navigation | undefined {
  if (!pushed || !click || click.frame === TOP_FRAME || pushed.frame === push.frame || isOwn(push) || isOwn(pushed))
    return undefined;
  const frames = [pushed.frame, push.frame];
  const isOneAction =
    inputAt <= pushed.start && click.time <= pushed.start + CLOCK_SKEW_MS && push.start - click.time < MIRROR_MS;
  return isOneAction && frames.includes(click.frame) && frames.includes(TOP_FRAME) ? pushed : undefined;
}

export const entrySpam: Rule = {
  id: "entry-spam",
  summary: "One action makes several history entries",
  severity: "warning",
  fix: "Work out the final URL first and push once, or make the later writes replaces.",
  law: "step",
  callRank: 9,
  variants: {
    click: {
      message: (facts, page) =>
        `One ${facts.control ? `click on ${quoted(facts.control)}` : "click"} makes several entries, ${examplesIn(facts, page)}, so Back has to be pressed for each.`,
    },
    load: {
      message: (facts, page) =>
        `As it loads, the page makes ${facts.count} entries by itself, ${examplesIn(facts, page)} among them, so Back has to be pressed for each.`,
    },
    typing: series((field) => `Typing in ${field}`, AS_IT_CHANGES),
    dragging: series((field) => `Dragging ${field}`, AS_IT_CHANGES),
    scrolling: series(() => "Scrolling or dragging", "Replace the entry as the user moves."),
    frames: {
      message: ({ url, otherUrl }, page) =>
        `One click makes an entry for ${page(url)} and another in its frame for ${page(otherUrl)}, so Back has to be pressed for each.`,
      fix: "Mirror the frame's URL with a replace, since the frame has made the entry already.",
    },
  },
  yieldsTo: ["back-trap", "redirect-loop", "back-hijack", "forward-lost"],
  expects: ({ navigations }) => ({
    title: "one action makes one entry at most",
    kind: navigations.some(({ frame }) => frame !== navigations[0]?.frame) ? "one-step" : "one-entry",
    since: navigations[0],
  }),
  changes: ({ navigations }) => [
    asReplace(
      ...(navigations.some(({ frame }) => frame !== navigations[0]?.frame)
        ? navigations.filter(({ frame }) => frame === TOP_FRAME)
        : navigations.slice(1)),
    ),
  ],
  watch(report, presence) {
    let run: Run = { pushes: [] };
    let used = false;
    /** The latest input, while no click or key has followed it. */
    let typing: EventOf<"input"> | undefined;
    return ({ event, committed }) => {
      const isKey = event.type === "keydown" && Boolean(event.key) && !SCROLL_KEY.test(event.key ?? "");
      if (event.type === "input") typing = event;
      if (event.type === "click" || isKey || (event.type === "submit" && !typing)) [used, typing] = [true, undefined];
      if (typing && committed?.cause.input?.type === "submit") typingBehind.set(committed, typing);
      if (!committed || committed.type === "replace" || committed.type === "update") return;
      const twin = committed.type === "push" && committed.from && twinOf(committed, presence);
      if (twin) {
        const [outer, inner] = twin.frame === TOP_FRAME ? [twin, committed] : [committed, twin];
        report({
          variant: "frames",
          facts: { url: outer.url, otherUrl: inner.url },
          culprit: committed,
          context: [twin],
          caller: outer,
          kind: "frames",
        });
      }
      const counts = committed.type === "push" && event.type === "currententrychange" && !isOwn(committed);
      const action = counts ? actionBehind(run, committed, used) : undefined;
      used = false;
      if (!action || (run.action ?? action) !== action) return void (run = { pushes: counts ? [committed] : [] });
      run = { ...run, action, pushes: [...run.pushes.slice(0, action === "load" ? undefined : 4), committed] };
      // Its sentence has the count.
      if (action === "load") run.reported = void run.reported?.withdraw();
      if (run.reported) return run.reported.add(committed);
      if (!isSpam(run)) return;
      const context = run.pushes.slice(0, -1);
      const [first = committed, second] = run.pushes;
      const element = elementOf(first);
      run.reported = report({
        variant: action === "typing" && element?.role === "slider" ? "dragging" : action,
        facts: { url: first.url, otherUrl: second?.url, control: element?.name, count: run.pushes.length },
        culprit: committed,
        context,
        element,
        kind: action,
      });
    };
  },
};
