import { serve } from "../../node/serve.ts";

const SECTIONS = ["orders", "customers", "invoices"];

const script = ({ traps = true, repeats = false, label = "Check out", forgets = true, hijacks = false }) => `
const main = document.querySelector("main"), names = ["Green tea", "Black tea", "Coffee", "Cocoa", "Cider"];
function list(section) {
  const query = section === "customers" && ${forgets} ? "" : (history.state?.query ?? "");
  main.innerHTML = "<h1>" + section + "</h1><input type=search aria-label=Search><ul></ul>";
  const box = Object.assign(main.querySelector("input"), { value: query });
  const show = () => (main.querySelector("ul").innerHTML = names.filter((name) => name.toLowerCase().includes(box.value.toLowerCase())).map((name) => "<li>" + name).join(""));
  box.oninput = () => (history.replaceState({ query: box.value }, ""), show());
  show();
}
function render() {
  if (location.pathname === "/pay") history.${traps ? "push" : "replace"}State(null, "", "/login"); // the guard
  const section = location.pathname.slice(1);
  document.title = section || "Home";
  if (${JSON.stringify(SECTIONS)}.includes(section)) list(section);
  else main.innerHTML = section ? "<h1>" + section + "</h1><p>Who are you?" : "<h1>Home</h1><p>Welcome.<p><button>${label}</button>";
}
const go = (url) => (history.pushState(null, "", url), render());
onclick = (event) => {
  if (event.target.matches("button")) go("/pay"), ${repeats} && history.pushState(null, "", location.href);
  if (event.target.href) event.preventDefault(), event.target.href === location.href || go(event.target.href);
};
onpopstate = render;
render();
if (${hijacks} && document.referrer.includes("google.")) {
  history.pushState(null, "", location.href);
  onpopstate = () => (main.innerHTML = "<h1>Before you go</h1><p>Ten offers<p>Only today<p>Buy now");
}`;

/** Three lists and a checkout. Its bugs are switches in `state`, which a test may change while it runs. */
export async function serveSmallApp(state = {}) {
  const nav = ["", ...SECTIONS].map((name) => `<a href="/${name}">${name || "home"}</a>`).join(" ");
  const server = await serve(({ url }, response) => {
    if (url === "/app.js") response.writeHead(200, { "content-type": "text/javascript" }).end(script(state));
    else if (state.isDown) response.writeHead(500, { "content-type": "text/html" }).end("<h1>Down</h1>");
    else
      response
        .writeHead(200, { "content-type": "text/html" })
        .end(`<!doctype html><title></title><nav>${nav}</nav><main></main><script src="/app.js"></script>`);
  });
  return { ...server, state };
}
