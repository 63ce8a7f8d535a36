import { PICTURE_WIDTH } from "../../session/limits.ts";
import type { TabConnection } from "./tab-connection.ts";

/** Chromium allows two captures a second. */
export const CAPTURE_PAUSE_MS = 550;

export async function takePicture({ background }: TabConnection): Promise<string | undefined> {
  const src = await background.request("capture", {});
  if (!src) return undefined;
  const image = Object.assign(new Image(), { src });
  await image.decode();
  const scale = Math.min(1, PICTURE_WIDTH / image.width, PICTURE_WIDTH / image.height);
  const size = { width: Math.round(image.width * scale), height: Math.round(image.height * scale) };
  const canvas = Object.assign(document.createElement("canvas"), size);
  const context = canvas.getContext("2d");
  if (!context) return undefined;
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, size.width, size.height);
  return canvas.toDataURL("image/jpeg", 0.7);
}
