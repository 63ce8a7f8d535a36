/** True in the twin, which `vite build --mode fixed` makes. */
export const FIXED = import.meta.env.MODE === "fixed";
