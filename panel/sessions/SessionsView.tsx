import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { plural } from "../../session/plain-text.ts";
import { Empty } from "../controls/Empty.tsx";
import { IconButton } from "../controls/IconButton.tsx";
import { useStore } from "../store/store.ts";
import { keeperOf } from "./keeper.ts";
import { openSession } from "./open-session.ts";
import { RECENT_SESSIONS, deleteRecent, listRecent, readRecent, type RecentSession } from "./recent-sessions.ts";

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const nameOf = ({ url, time }: RecentSession): string => `${url.replace(/^https?:\/\//, "")}, ${when.format(time)}`;

export function SessionsView(): JSX.Element {
  const store = useStore();
  const keeper = keeperOf(store);
  const [sessions, setSessions] = useState<RecentSession[]>();
  const fail = (error: unknown): void => void (keeper.problem.value = `Sessions cannot be kept here. ${String(error)}`);
  useEffect(() => void listRecent().then(setSessions, fail), [keeper.revision.value]);

  const remove = (some: RecentSession[]): void =>
    void deleteRecent(some.map(({ id }) => id)).then(() => keeper.revision.value++, fail);
  const open = (session: RecentSession): void =>
    void readRecent(session).then((text) => openSession(store, nameOf(session), text), fail);
  function askToRemove(all: RecentSession[]): void {
    const confirm = { label: "Delete", run: () => remove(all) };
    store.notice.value = { tone: "busy", text: `Delete ${plural(all.length, "recent session")}?`, confirm };
  }

  return (
    <>
      <div class="bar">
        <label class="check grow" title="They stay in this browser">
          <input
            type="checkbox"
            checked={keeper.enabled.value}
            onChange={(event) => (keeper.enabled.value = event.currentTarget.checked)}
          />
          Keep the last {RECENT_SESSIONS} sessions
        </label>
        <IconButton
          icon="clear"
          label="Delete all"
          text="Delete all"
          disabled={!sessions?.length}
          onClick={() => askToRemove(sessions ?? [])}
        />
      </div>
      {keeper.problem.value && (
        <div class="banner" role="alert">
          {keeper.problem.value}
        </div>
      )}
      <div class="scroll">
        {sessions?.length === 0 && (
          <Empty title="No recent sessions">
            What this panel records is kept here after DevTools closes. To open a session file, drop it on the panel or
            press Import.
          </Empty>
        )}
        <ul aria-label="Recent sessions">
          {sessions?.map((session) => (
            <li key={session.id} class="recent-session">
              <button type="button" class="grow" aria-label={`Open ${nameOf(session)}`} onClick={() => open(session)}>
                <span class="mono clip">{session.url.replace(/^https?:\/\//, "")}</span>
                {session.id === keeper.current && <span class="tag">this one</span>}
                {session.cut && <span class="tag">start only</span>}
                <span class="muted">
                  {plural(session.navigations, "navigation")} · {when.format(session.time)}
                </span>
              </button>
              <IconButton icon="close" label={`Delete ${nameOf(session)}`} onClick={() => remove([session])} />
            </li>
          ))}
        </ul>
      </div>
    </>
  );
}
