import { installProposals } from "./install-all.ts";

if (typeof window !== "undefined") installProposals();
