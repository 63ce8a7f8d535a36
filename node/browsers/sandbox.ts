/**
 * Playwright turns Chromium's sandbox off, but a window that a person browses in should have it. It cannot run as root,
 * nor on some Linux systems.
 */
export async function withSandbox<Started>(
  headed: boolean,
  launch: (chromiumSandbox: boolean) => Promise<Started>,
): Promise<Started> {
  if (!headed || process.getuid?.() === 0) return launch(false);
  try {
    return await launch(true);
  } catch (error) {
    if (!/sandboxing failed|No usable sandbox|SUID sandbox/i.test(String(error))) throw error;
    console.error("Chromium's sandbox does not work on this system, so the browser runs without it.");
    return launch(false);
  }
}
