import { setTimeout as delay } from "node:timers/promises";
import type { CDPSession, Page } from "playwright-core";
import { PICTURE_WIDTH } from "../../session/limits.ts";
import type { Camera } from "../../session/views/pictures.ts";

/** A page that is hidden sends no frame. */
const PATIENCE_MS = 1000;

/**
 * One frame of a screencast, which Chromium scales by itself. A screenshot would be full size, or would change the
 * page's viewport for a moment. Other engines give no picture.
 */
export function createCamera(page: Page, width = PICTURE_WIDTH, patience = PATIENCE_MS): Camera {
  let opening: Promise<CDPSession> | undefined;
  async function take(): Promise<string | undefined> {
    const session = await (opening ??= page.context().newCDPSession(page));
    const frame = new Promise<string>((resolve) => session.once("Page.screencastFrame", ({ data }) => resolve(data)));
    const size = { maxWidth: width, maxHeight: width };
    await session.send("Page.startScreencast", { format: "jpeg", quality: 70, ...size });
    const data = await Promise.race([frame, delay(patience, undefined, { ref: false })]);
    await session.send("Page.stopScreencast");
    return data && `data:image/jpeg;base64,${data}`;
  }
  return { take, pause: 0 };
}
