import { REPORT_DATA } from "../../output/html-report.ts";
import { mountPage } from "../mount.tsx";
import { openSession } from "../sessions/open-session.ts";

const script = document.currentScript?.textContent ?? "";
const data = document.getElementById(REPORT_DATA);

const store = mountPage({ reportScript: async () => script });
void openSession(store, data?.dataset["name"] ?? "session", data?.textContent ?? "");
data?.remove();
