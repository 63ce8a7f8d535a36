import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import { startBackOffice, type Annex, type BackOffice } from "./back-offices.ts";

/** Each takes a POST, or a mock, to reach. So no audit can. */
export const TILL_BUGS: Annex["planted"] = {
  "sign-in-pushes": { rules: ["back-trap"], route: "/sign-in" },
  "carrier-in-state": { rules: ["state-lost"], route: "/till/delivery" },
  "paid-basket-pushes": { rules: ["back-trap"], route: "/till/review" },
};

/** The bugs of the back office itself that lie on the paths of the suite in tests/playwright/office. */
export const BUGS_ON_THE_WAY = [
  "filter-in-state",
  "push-per-keystroke",
  "stale-record",
  "stale-title",
  "wizard-step",
  "drawer-left-open",
];

interface Account {
  lines: object[];
  receipts: Map<string, object>;
  lastReceipt?: number;
}

/**
 * The Ant Design back office behind a login, with a checkout. Each login has its own basket and receipts.
 * `writes` has each request other than a GET, as `POST /api/basket`.
 */
export async function startTill({ fixed = false } = {}): Promise<BackOffice & { writes: string[] }> {
  const accounts = new Map<string | undefined, Account>();
  const writes: string[] = [];

  function act(account: Account, call: string, body: object): unknown {
    const { lines, receipts, lastReceipt } = account;
    const [, id = ""] = /\/receipts\/(\d+)$/.exec(call) ?? [];
    if (call === "GET /api/basket") return { lines, lastReceipt };
    if (call === "POST /api/basket") return lines.push(body);
    if (call === "GET /api/receipts") return Array.from(receipts.values());
    if (call !== "POST /api/receipts") return call.startsWith("DELETE") ? receipts.delete(id) : receipts.get(id);
    const receipt = { ...body, id: (account.lastReceipt = (lastReceipt ?? 7000) + 1), lines: lines.splice(0) };
    receipts.set(String(receipt.id), receipt);
    return receipt;
  }

  function answer(request: IncomingMessage, response: ServerResponse): boolean {
    const { method = "", url = "", headers } = request;
    if (!url.startsWith("/api/")) return false;
    const call = `${method} ${url}`;
    if (method !== "GET") writes.push(call);
    const token = /session=([\w-]+)/.exec(headers.cookie ?? "")?.[1];
    const account = accounts.get(token);
    if (account && !/^\/api\/(session|basket|receipts|partner)/.test(url)) return false;

    const send = (status: number, data: unknown = {}, cookies: string[] = []): void =>
      void response
        .writeHead(status, { "content-type": "application/json", "cache-control": "no-store", "set-cookie": cookies })
        .end(JSON.stringify(data));
    function reply(body: object): void {
      if (call === "POST /api/session" && Reflect.get(body, "password") === "throwaway") {
        const fresh = randomUUID();
        accounts.set(fresh, { lines: [], receipts: new Map() });
        return send(200, {}, [`session=${fresh}; Path=/; HttpOnly`, "signed-in=yes; Path=/"]);
      }
      if (!account) return send(401);
      if (call === "DELETE /api/session") return send(200, accounts.delete(token), ["signed-in=; Path=/; Max-Age=0"]);
      if (url.startsWith("/api/partner")) return send(502);
      const data = act(account, call, body);
      send(data === undefined ? 404 : 200, data);
    }
    void json(request).then(
      (body) => reply(Object(body) as object),
      () => reply({}),
    );
    return true;
  }

  return { ...(await startBackOffice("antd", { fixed, annex: { app: "till", planted: TILL_BUGS, answer } })), writes };
}
