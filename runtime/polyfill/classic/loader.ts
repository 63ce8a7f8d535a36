// Loads what the browser lacks from beside this script. Every browser downloads this.
const prototype = window.NavigationTransition?.prototype;
if (!(window.NavigationPrecommitController && prototype && "committed" in prototype && "to" in prototype)) {
  const own = document.currentScript as HTMLScriptElement;
  const script = document.createElement("script");
  script.src = new URL(`polyfill-${prototype ? "parts" : "full"}.js`, own.src).href;
  script.setAttribute("nonce", own.nonce ?? "");
  // Only a script that the parser inserts holds back the page's own.
  if (document.readyState === "loading" && !own.async && !own.defer) document.write(script.outerHTML);
  else own.after(script);
}
