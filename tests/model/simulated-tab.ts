/** Writes the events that a browser's history would give, and keeps that history to compare with. */
export function simulatedTab() {
  const events = [];
  const state = { $: "undefined" };
  let serial = 0;
  const entry = (path, key = `key-${serial++}`) => ({
    key,
    id: `id-${serial++}`,
    url: `https://app.test${path}`,
    state,
  });
  const tab = { events, entries: [entry("/")], index: 0 };
  const emit = (body) =>
    events.push({ ...body, seq: events.length, time: 2000 * events.length, frame: "top", doc: "doc" }) - 1;
  emit({
    type: "document",
    url: "https://app.test/",
    api: "native",
    path: [],
    entries: [...tab.entries],
    index: 0,
    historyLength: 1,
    startTime: 0,
    loadType: "navigate",
  });

  function commit(navigationType, target, disposed) {
    const flags = { userInitiated: false, hashChange: false, canIntercept: true, cancelable: true };
    const nav = emit({
      type: "navigate",
      navigationType,
      destination: { url: target.url, sameDocument: true },
      ...flags,
    });
    emit({
      type: "currententrychange",
      nav,
      navigationType,
      entry: target,
      index: tab.index,
      historyState: null,
      historyLength: tab.entries.length,
    });
    for (const { key, id } of disposed) emit({ type: "dispose", key, id });
    emit({ type: "navigatesuccess", nav });
  }

  return Object.assign(tab, {
    push(path) {
      const disposed = tab.entries.splice(tab.index + 1, Infinity, entry(path));
      disposed.push(...tab.entries.splice(0, tab.entries.length - 50));
      tab.index = tab.entries.length - 1;
      commit("push", tab.entries[tab.index], disposed);
    },
    replace(path) {
      const disposed = tab.entries.splice(tab.index, 1, entry(path, tab.entries[tab.index].key));
      commit("replace", tab.entries[tab.index], disposed);
    },
    go(delta) {
      if (delta !== 0 && tab.entries[tab.index + delta]) commit("traverse", tab.entries[(tab.index += delta)], []);
    },
  });
}
