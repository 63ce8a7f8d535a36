import { mkdir, readFile, writeFile } from "node:fs/promises";

/**
 * Runs `use` with an editor that dev servers will launch, and that only notes what it is asked for. `use` gets a
 * function that lists those places as `file:line`.
 */
export async function withEditor(info, use) {
  const [editor, notes] = [info.outputPath("editor"), info.outputPath("opened")];
  await mkdir(info.outputDir, { recursive: true });
  await writeFile(notes, "");
  await writeFile(editor, `#!/bin/sh\necho "$1:$2" >> "${notes}"`, { mode: 0o755 });
  process.env.LAUNCH_EDITOR = editor;
  try {
    return await use(async () => (await readFile(notes, "utf8")).split("\n").slice(0, -1));
  } finally {
    delete process.env.LAUNCH_EDITOR;
  }
}
