import { routeOf } from "./api.ts";

interface PlantedBug {
  /** The rules that are a right name for it. */
  rules: string[];
  /** The route whose code has it. */
  route: string;
  /** The route at the other end of the navigation, which a finding may name instead. */
  otherEnd?: string;
}

export interface Bug extends PlantedBug {
  name: string;
  /** Where its `// bug: NAME` comment is, from the app's folder. */
  file: string;
  line: number;
}

/** What `bugOf` reads of a finding. */
export interface Reported {
  rule: string;
  message: string;
  source?: { url: string; line: number };
}

export const PLANTED = {
  antd: {
    "redirect-pushes": { rules: ["back-trap"], route: "/invoices" },
    "filter-in-state": { rules: ["state-lost"], route: "/customers" },
    "page-in-state": { rules: ["state-lost"], route: "/shipments" },
    "push-per-keystroke": { rules: ["entry-spam"], route: "/products" },
    "close-pushes": { rules: ["close-pushes"], route: "/employees" },
    "double-click-pushes-twice": { rules: ["entry-spam"], route: "/documents", otherEnd: "/documents/:id" },
    "drawer-left-open": { rules: ["overlay-left"], route: "/tickets/:id", otherEnd: "/tickets" },
    "stale-record": { rules: ["stale-view"], route: "/contracts/:id" },
    "stale-title": { rules: ["stale-title"], route: "/projects/:id" },
    "phone-sheet-left-open": { rules: ["overlay-left"], route: "/expenses/:id", otherEnd: "/expenses" },
    "refresh-pushes": { rules: ["duplicate-entry"], route: "/suppliers/:id" },
    "wizard-step": { rules: ["stale-view"], route: "/campaigns/new" },
  },
  element: {
    "menu-pushes-twice": { rules: ["entry-spam"], route: "/leases" },
    "filter-in-state": { rules: ["state-lost"], route: "/tenants" },
    "push-per-keystroke": { rules: ["entry-spam"], route: "/owners" },
    "close-pushes": { rules: ["close-pushes"], route: "/vendors" },
    "scrolls-to-top": { rules: ["scroll-lost"], route: "/listings" },
    "phone-redirect-pushes": { rules: ["back-trap"], route: "/properties" },
    "tab-wipes-state": { rules: ["state-overwritten"], route: "/payments/:id" },
    "stale-record": { rules: ["stale-view"], route: "/units/:id" },
    "stale-title": { rules: ["stale-title"], route: "/notices/:id" },
    "message-box-left-open": { rules: ["overlay-left"], route: "/inspections/:id", otherEnd: "/inspections" },
    "refresh-pushes": { rules: ["duplicate-entry"], route: "/keys/:id" },
    "wizard-resumes": { rules: ["back-trap"], route: "/repairs/new" },
  },
} satisfies Record<string, Record<string, PlantedBug>>;

export function locateBugs(planted: Record<string, PlantedBug>, sources: Map<string, Buffer>): Bug[] {
  return Object.entries(planted).map(([name, bug]) => {
    for (const [file, content] of sources) {
      const index = String(content)
        .split("\n")
        .findIndex((text) => text.trimEnd().endsWith(`// bug: ${name}`));
      if (index >= 0) return { name, ...bug, file, line: index + 1 };
    }
    throw new Error(`No line is marked "// bug: ${name}".`);
  });
}

/** A finding counts for a bug if it has a right rule, and either gives the bug's line or names its route. */
export function matchBug(bugs: Bug[], { rule, message, source }: Reported): Bug | undefined {
  const named = [...message.matchAll(/(?<![\w/])(?:\/[\w-]+)+/g)].map(([path]) => routeOf(path));
  const ofRule = bugs.filter(({ rules }) => rules.includes(rule));
  return (
    ofRule.find(({ file, line }) => source?.line === line && source.url.endsWith(`/${file}`)) ??
    ofRule.find(({ route, otherEnd }) => named.some((each) => each === route || each === otherEnd))
  );
}
