import { openDB, type DBSchema, type IDBPDatabase } from "idb";

export const RECENT_SESSIONS = 20;
/** Characters of JSON, for all of them and for one. */
export const RECENT_SIZE = 100_000_000;
export const SESSION_SIZE = RECENT_SIZE / 4;

export interface RecentSession {
  id: string;
  /** The format version of its events. */
  version: number;
  url: string;
  /** Of its last event. */
  time: number;
  navigations: number;
  size: number;
  /** It outgrew its share, and only its start is kept. */
  cut: boolean;
}

interface Schema extends DBSchema {
  sessions: { key: string; value: RecentSession };
  /** Events as JSON, joined by commas. A session grows by new parts, so that nothing is written twice. */
  parts: { key: [session: string, firstEvent: number]; value: string };
}

let opening: Promise<IDBPDatabase<Schema>> | undefined;

const database = async (): Promise<IDBPDatabase<Schema>> =>
  (opening ??= openDB<Schema>("navscope-sessions", 1, {
    upgrade(created) {
      created.createObjectStore("sessions", { keyPath: "id" });
      created.createObjectStore("parts");
    },
  }));

const partsOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id, 0], [id, Infinity]);

/** Newest first. */
export const listRecent = async (): Promise<RecentSession[]> =>
  (await (await database()).getAll("sessions")).sort((a, b) => b.time - a.time);

export async function deleteRecent(ids: string[]): Promise<void> {
  const change = (await database()).transaction(["sessions", "parts"], "readwrite");
  const deletions = ids.flatMap((id) => [
    change.objectStore("sessions").delete(id),
    change.objectStore("parts").delete(partsOf(id)),
  ]);
  await Promise.all([...deletions, change.done]);
}

/** Adds events to a session, and drops the oldest sessions past the limits. False if it has been deleted meanwhile. */
export async function appendRecent(session: RecentSession, firstEvent: number, json: string): Promise<boolean> {
  const change = (await database()).transaction(["sessions", "parts"], "readwrite");
  if (firstEvent > 0 && !(await change.objectStore("sessions").getKey(session.id))) return false;
  const part = json && change.objectStore("parts").put(json, [session.id, firstEvent]);
  await Promise.all([change.objectStore("sessions").put(session), part, change.done]);

  let room = RECENT_SIZE;
  const surplus = (await listRecent()).filter(({ size }, at) => (room -= size) < 0 || at >= RECENT_SESSIONS);
  if (surplus.length > 0) await deleteRecent(surplus.map(({ id }) => id));
  return true;
}

/** As the text of a session file. */
export async function readRecent({ id, version }: RecentSession): Promise<string> {
  const parts = await (await database()).getAll("parts", partsOf(id));
  return `{"format":"navscope","version":${version},"events":[${parts.join(",")}]}`;
}
