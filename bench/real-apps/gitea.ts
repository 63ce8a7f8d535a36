import { join } from "node:path";
import type { RealApp } from "./real-app.ts";
import { longText, PASSWORD, upTo, USER } from "./seed.ts";
import { HOST, type Site } from "./site.ts";

const settings = ({ folder, port, origin }: Site): string => `
WORK_PATH = ${folder}
I_AM_BEING_UNSAFE_RUNNING_AS_ROOT = true
[security]
INSTALL_LOCK = true
[database]
DB_TYPE = sqlite3
PATH = ${join(folder, "data.sqlite")}
[server]
ROOT_URL = ${origin}/
HTTP_ADDR = ${HOST}
HTTP_PORT = ${port}
OFFLINE_MODE = true
DISABLE_SSH = true
[cron.update_checker]
ENABLED = false
[webhook]
ALLOWED_HOST_LIST = nowhere.invalid
[migrations]
ALLOWED_DOMAINS = nowhere.invalid
`;

async function seed(origin: string): Promise<void> {
  const headers = { "content-type": "application/json", authorization: `Basic ${btoa(`${USER}:${PASSWORD}`)}` };
  async function create(path: string, body: object): Promise<void> {
    const answer = await fetch(`${origin}/api/v1/${path}`, { method: "POST", headers, body: JSON.stringify(body) });
    const text = await answer.text();
    if (!answer.ok) throw new Error(`Gitea answered ${answer.status} to ${path}: ${text}`);
  }
  const shop = `repos/${USER}/shop`;
  for (const name of ["shop", "blog"]) await create("user/repos", { name, auto_init: true, readme: "Default" });
  for (const file of ["docs/a.md", "docs/b.md", "src/main.txt"]) {
    await create(`${shop}/contents/${file}`, { content: btoa(longText(file)) });
  }
  for (const number of upTo(25))
    await create(`${shop}/issues`, { title: `Task ${number}`, body: `About task ${number}` });
  await create(`${shop}/contents/plan.md`, { content: btoa(longText("the plan")), new_branch: "plan" });
  await create(`${shop}/pulls`, { title: "Add a plan", base: "main", head: "plan" });
}

/** Pages from the server with islands of Vue and htmx, behind a login. */
export const gitea: RealApp = {
  packages: { from: "conda-forge", specs: ["gitea=1.25.5"] },
  start: "/",
  menu: [
    "/",
    "/issues",
    "/pulls",
    "/milestones",
    "/explore/repos",
    "/notifications",
    "/repo/create",
    "/repo/migrate",
    "/org/create",
    `/${USER}`,
    "/notifications/subscriptions",
    "/user/settings",
  ],
  bugs: [
    {
      name: "The API page pushes as it loads",
      rules: ["duplicate-entry", "forward-lost", "skippable-entry", "back-trap"],
      where: /\/api\/swagger/,
    },
    {
      name: "Back after a click in the file tree leaves the other file showing",
      rules: ["stale-view"],
      where: /\/src\/(branch|commit)\//,
    },
  ],
  async setUp(site) {
    const config = ["--config", join(site.folder, "gitea.ini")];
    const account = ["--username", USER, "--password", PASSWORD, "--email", `${USER}@example.invalid`];
    await site.write("gitea.ini", settings(site));
    await site.run("gitea", ...config, "migrate");
    await site.run("gitea", ...config, "admin", "user", "create", ...account, "--must-change-password=false");
    await site.launch("/", ["gitea", ...config, "web"]);
    await seed(site.origin);
    return site.signIn("/user/login", "_csrf", { user_name: USER, password: PASSWORD });
  },
};
