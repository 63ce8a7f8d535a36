/** The server moves the bugs by a seed: see ../../placement.ts. */
const { sections = {}, onOtherControl = [] } = window.PLACEMENT ?? {};

/** The section whose own code this one has. */
export const codeOf = (path) => sections[path] ?? path;

export const isOnOtherControl = (bug) => onOtherControl.includes(bug);
