export const dynamic = "force-dynamic";

/** Gives what has been called since it was last asked. */
export const GET = () => Response.json(globalThis.calls?.splice(0) ?? []);
