import type { Page } from "@playwright/test";
import { createNavigation } from "navscope";
import { attach, expect } from "navscope/playwright";
import { navscope } from "navscope/vite";

export const memory: Navigation = createNavigation();
export const name: string = navscope().name;

export async function check(page: Page): Promise<void> {
  await attach(page);
  await expect(page).toHaveEntries(["/"]);
  // @ts-expect-error It takes a list.
  await expect(page).toHaveEntries("/");
}
