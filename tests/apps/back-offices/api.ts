export interface Section {
  path: string;
  name: string;
  group: string;
  /** Its pages besides the list and the detail. */
  pages: ("new" | "edit" | "history")[];
}

interface Row {
  id: number;
  code: string;
  name: string;
  status: string;
  owner: string;
  region: string;
  amount: number;
}

const ROWS = 120;
const STATUSES = ["Open", "Waiting", "Done"];
const OWNERS = ["Amara Okafor", "Jonas Lind", "Mei Tanaka", "Pavel Novak", "Sofia Rossi"];
const CONTINENTS: Record<string, string> = { Lisbon: "Europe", Oslo: "Europe", Lima: "Americas", Toronto: "Americas" };
const REGIONS = Object.keys(CONTINENTS);
const FIRST_WORDS = "Amber Birch Cedar Delta Ember Fjord Granite Harbour Indigo Juniper Kestrel".split(" ");
const SECOND_WORDS = "Mills Works Yard Point Bridge Court Field Gate House Lane Park Quay Row".split(" ");

const pick = (values: string[], index: number): string => values[index % values.length] ?? "";

function rowsOf(section: Section, place: number): Row[] {
  return Array.from({ length: ROWS }, (_, index) => {
    const mix = index + place * 17;
    return {
      id: index + 1,
      code: `${section.path.slice(0, 3).toUpperCase()}-${1001 + index}`,
      name: `${pick(FIRST_WORDS, mix)} ${pick(SECOND_WORDS, mix)}`,
      status: pick(STATUSES, mix),
      owner: pick(OWNERS, mix),
      region: pick(REGIONS, mix),
      amount: 100 + ((mix * 7919) % 9000),
    };
  });
}

function list(rows: Row[], query: URLSearchParams): unknown {
  const { q = "", status = "all", region = "", sort = "", page = "1", size = "20" } = Object.fromEntries(query);
  const found = rows.filter(
    (row) =>
      row.name.toLowerCase().includes(q.toLowerCase()) &&
      ["all", row.status].includes(status) &&
      ["", row.region, CONTINENTS[row.region]].includes(region),
  );
  if (sort) found.sort((a, b) => (sort === "ascend" ? a.amount - b.amount : b.amount - a.amount));
  const first = (Number(page) - 1) * Number(size);
  return { total: found.length, rows: found.slice(first, first + Number(size)) };
}

const detail = (row: Row): unknown => ({
  ...row,
  next: row.id < ROWS ? row.id + 1 : null,
  items: [1, 2, 3].map((line) => ({ name: `${pick(FIRST_WORDS, row.id + line)} parts`, quantity: row.id * line })),
  notes: [`${row.owner} spoke to ${row.name}.`, `The papers of ${row.code} are kept in ${row.region}.`],
});

const history = (row: Row): unknown => ({
  name: row.name,
  events: {
    Changes: [`${row.owner} created ${row.code}`, `Moved to ${row.region}`, `Marked as ${row.status}`],
    Visits: OWNERS.slice(0, 3).map((owner) => `${owner} looked at ${row.name}`),
  },
});

export const routesOf = (sections: Section[]): string[] => [
  "/",
  "/settings",
  ...sections.flatMap(({ path, pages }) => [
    `/${path}`,
    `/${path}/:id`,
    ...pages.map((page) => (page === "new" ? `/${path}/new` : `/${path}/:id/${page}`)),
  ]),
];

/** As in `/orders/:id/edit`. */
export const routeOf = (path: string): string => path.replace(/\/\d+(?=\/|$)/, "/:id");

/** Each page reads its data from `/api` and its own path, and no other page does. The dashboard's is `/dashboard`. */
export function createApi(sections: Section[]): (path: string, query: URLSearchParams) => unknown {
  const tables = new Map(sections.map((section, place) => [section.path, rowsOf(section, place)]));
  const choices = { owners: OWNERS, regions: REGIONS };
  return (path, query) => {
    const [, section = "", id, page] = path.split("/");
    if (section === "settings") return { ...choices, defaults: { region: "Lisbon", digest: false } };
    if (section === "dashboard") {
      return sections.slice(0, 4).map(({ path: each, name }) => ({
        path: each,
        name,
        open: tables.get(each)?.filter(({ status }) => status === "Open").length,
      }));
    }
    const rows = tables.get(section);
    if (id === undefined) return rows && list(rows, query);
    if (id === "new") return choices;
    const row = rows?.[Number(id) - 1];
    if (!row) return undefined;
    if (page === "edit") return { ...choices, record: row };
    return page === "history" ? history(row) : detail(row);
  };
}
