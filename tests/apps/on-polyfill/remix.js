import { run } from "@remix-run/component";

run({ loadModule() {}, resolveFrame: async (url, signal) => (await fetch(url, { signal })).text() });
