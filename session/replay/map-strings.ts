/** A copy of plain data with each string changed. `field` is the key that the string stands under. */
export function mapStrings<Data>(data: Data, change: (text: string, field: string) => string, field = ""): Data {
  if (typeof data === "string") return change(data, field) as Data;
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map((item: unknown) => mapStrings(item, change, field)) as Data;
  return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, mapStrings(item, change, key)])) as Data;
}
