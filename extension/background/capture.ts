import browser from "webextension-polyfill";

/** The browser takes whichever tab is in front, so the picture counts only if that was this one all the while. */
export async function captureTab(tabId: number): Promise<string | undefined> {
  const { tabs } = browser;
  let switched = false;
  const onSwitch = (): void => void (switched = true);
  tabs.onActivated.addListener(onSwitch);
  try {
    const before = await tabs.get(tabId);
    if (!before.active) return undefined;
    const picture = await tabs.captureVisibleTab(before.windowId, { format: "jpeg", quality: 70 });
    const after = await tabs.get(tabId);
    return !switched && after.active && after.windowId === before.windowId ? picture : undefined;
  } finally {
    tabs.onActivated.removeListener(onSwitch);
  }
}
