const LEAST_HEIGHT = 120;
const KEY_STEP = 40;

/** The bar along the drawer's top. `onResize` hears of the height, in pixels, that the user asks for. */
export function createGrip(drawer: HTMLElement, onResize: (height: number) => void): HTMLElement {
  const grip = Object.assign(document.createElement("div"), {
    className: "grip",
    role: "separator",
    ariaLabel: "Height of Navscope",
    tabIndex: 0,
  });
  const resize = (height: number): void => onResize(Math.max(LEAST_HEIGHT, height));
  grip.addEventListener("pointerdown", (event) => grip.setPointerCapture(event.pointerId));
  grip.addEventListener(
    "pointermove",
    (event) => grip.hasPointerCapture(event.pointerId) && resize(innerHeight - event.clientY + grip.offsetHeight / 2),
  );
  grip.addEventListener("keydown", (event) => {
    const step = event.key === "ArrowUp" ? KEY_STEP : event.key === "ArrowDown" ? -KEY_STEP : 0;
    if (!step) return;
    event.preventDefault();
    resize(drawer.offsetHeight + step);
  });
  return grip;
}
