/** macOS and Windows always have one, so a job that nobody watches says otherwise with `NAVSCOPE_HEADLESS=1`. */
export function hasDisplay(): boolean {
  const { NAVSCOPE_HEADLESS, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (NAVSCOPE_HEADLESS && NAVSCOPE_HEADLESS !== "0") return false;
  return process.platform !== "linux" || Boolean(DISPLAY || WAYLAND_DISPLAY);
}
