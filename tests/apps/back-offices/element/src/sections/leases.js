import { FIXED } from "../fixed.js";

/** The menu leads to the leases that are running. */
export async function openLeases(router, path) {
  if (!FIXED) await router.push(path);
  await router.push(`${path}?status=Open`); // bug: menu-pushes-twice
}
