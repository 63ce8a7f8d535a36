import { REPORT_DATA } from "../../output/html-report.ts";
import { mountPanel } from "../mount.tsx";
import { openSession } from "../sessions/open-session.ts";

const script = document.currentScript?.textContent ?? "";
const data = document.getElementById(REPORT_DATA);

Object.assign(document.body.style, { margin: "0", height: "100vh" });
const root = document.body.appendChild(document.createElement("main"));
root.style.height = "100%";
const store = mountPanel(root, { reportScript: async () => script });
void openSession(store, data?.dataset["name"] ?? "session", data?.textContent ?? "");
data?.remove();
