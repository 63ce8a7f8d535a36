import { symlink } from "node:fs/promises";
import { join } from "node:path";
import type { RealApp } from "./real-app.ts";

const COMPONENTS = ["Banner", "Button", "Card"];
const PACKAGES = ["storybook", "@storybook/html", "@storybook/html-vite", "@storybook/addon-essentials"];

const SETTINGS = `export default {
  framework: "@storybook/html-vite",
  stories: ["../*.stories.js"],
  addons: ["@storybook/addon-essentials"],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};`;

const stories = (component: string): string => `
const render = ({ text }) => \`<h1>A \${text} ${component}</h1><button>\${text}</button>\`;
export default { title: "Parts/${component}", tags: ["autodocs"], render };
export const Small = { args: { text: "small", active: true } };
export const Large = { args: { text: "large", active: false } };
`;

/** Its router is the query parameter `path`, and its main view is a frame. */
export const storybook: RealApp = {
  packages: { from: "npm", specs: [...PACKAGES.map((name) => `${name}@8.6.14`), "vite@5.4.21"] },
  start: "/",
  menu: COMPONENTS.map((component) => `parts-${component.toLowerCase()}`).flatMap((id) => [
    `/?path=/docs/${id}--docs`,
    `/?path=/story/${id}--small`,
    `/?path=/story/${id}--large`,
  ]),
  bugs: [{ name: "A click makes a second entry for the same page", rules: ["duplicate-entry"], where: /path=/ }],
  async setUp({ installed, folder, write, run, serveFolder }) {
    await write("package.json", "{}");
    await write(".storybook/main.js", SETTINGS);
    for (const component of COMPONENTS) await write(`${component}.stories.js`, stories(component));
    await symlink(join(installed.folder, "node_modules"), join(folder, "node_modules"));
    await run("storybook", "build", "--disable-telemetry", "--output-dir", "site");
    await serveFolder("site");
  },
};
