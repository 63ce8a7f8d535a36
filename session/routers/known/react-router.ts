import type { Router } from "../router.ts";

export const reactRouter: Router = {
  name: "React Router",
  marks: ["idx"],
  fits: ({ idx }) => typeof idx === "number",
  besideKey: ["idx", "usr"],
  files: ["react-router", "react-router-dom"],
};
