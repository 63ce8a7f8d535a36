import { FIXED } from "../fixed.js";

/** The menu leads to the leases that are running. */
export async function openLeases(router) {
  if (!FIXED) await router.push("/leases");
  await router.push("/leases?status=Open"); // bug: menu-pushes-twice
}
