import { installAnywhere } from "./install-anywhere.ts";

if (typeof window !== "undefined") installAnywhere(window, { limit: 50 });
