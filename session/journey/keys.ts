const MODIFIERS = /^((Shift|Control|Alt|Meta|ControlOrMeta)\+)*/;
const NAMED =
  /^(Enter|Tab|Escape|Space|Backspace|Delete|Insert|Home|End|Page(Up|Down)|Arrow(Up|Down|Left|Right)|ContextMenu|F([1-9]|1[0-2]))$/;

/** Whether a journey can press it. A misspelt key would be sent all the same, and do nothing. */
export function isKey(chord: string): boolean {
  const key = chord.replace(MODIFIERS, "");
  return key.length === 1 || NAMED.test(key);
}
