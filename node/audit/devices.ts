import type { BrowserContextOptions } from "playwright-core";
import type { Device } from "../../drive/step.ts";

export const PHONE = "Pixel 7";

/** Throws for a name that Playwright does not have, with those that are like it. */
export async function findDevice(name: string): Promise<Device> {
  const { devices } = await import("playwright-core");
  const names = Object.keys(devices);
  const known = names.find((other) => other.toLowerCase() === name.toLowerCase());
  if (known) return { name: known, touch: devices[known]?.hasTouch ?? false };
  const word = name.toLowerCase().split(" ")[0] ?? "";
  const alike = names.filter((other) => other.toLowerCase().includes(word) && !other.endsWith("landscape")).slice(-6);
  const examples = (alike.length > 0 ? alike : ["Desktop Chrome", PHONE, "iPhone 15"]).map((one) => `"${one}"`);
  throw new Error(`Playwright has no device "${name}". It has, for example, ${examples.join(", ")}.`);
}

export async function emulating(device: Device | undefined): Promise<BrowserContextOptions> {
  const { devices } = await import("playwright-core");
  const known = device && devices[device.name];
  if (!known) return {};
  const { viewport, userAgent, isMobile, hasTouch } = known;
  // Its own pixel ratio would cost up to nine times the rendering, and changes no layout.
  return { viewport, userAgent, isMobile, hasTouch };
}
