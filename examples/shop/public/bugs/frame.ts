/** What the bug pages share: a header, a status line, and the switch that applies the page's fix. */

const FIX_KEY = `fixed:${location.pathname}`;

export const fixed = sessionStorage.getItem(FIX_KEY) === "true";
export const button = document.querySelector("button");

document.body.insertAdjacentHTML(
  "afterbegin",
  `<header><strong>Chandlery</strong><nav><a href="/">Home</a> <a href="/bugs">Bugs</a></nav></header>`,
);
document
  .querySelector("h1 + p")
  ?.insertAdjacentHTML(
    "afterend",
    `<label class="switch"><input type="checkbox" ${fixed ? "checked" : ""} /> Apply the fix</label><p role="status"></p>`,
  );
document.querySelector("input")?.addEventListener("change", () => {
  sessionStorage.setItem(FIX_KEY, String(!fixed));
  location.replace(location.pathname);
});

export function show(text: string): void {
  (document.querySelector("[role=status]") as HTMLElement).textContent = text;
}
