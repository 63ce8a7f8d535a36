import { readdirSync } from "node:fs";

const input = readdirSync(new URL("kits", import.meta.url)).map((file) => `kits/${file}`);

export default {
  logLevel: "error",
  oxc: { jsx: { runtime: "automatic" } },
  build: { rolldownOptions: { input, output: { entryFileNames: "[name].js", assetFileNames: "[name][extname]" } } },
};
