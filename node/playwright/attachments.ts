import type { TestInfo } from "@playwright/test";
import { writeOutput } from "../session-files.ts";

export async function addAttachment(
  info: TestInfo,
  name: string,
  file: string,
  contentType: string,
  parts: Iterable<string>,
): Promise<void> {
  const path = info.outputPath(file);
  await writeOutput(path, parts);
  info.attachments.push({ name, path, contentType });
}
