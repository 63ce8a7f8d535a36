import "@hotwired/turbo";

// Turbo cancels the clicks that it handles, so this listener gets only its history writes and traversals.
navigation.addEventListener("navigate", (event) => {
  if (event.canIntercept) event.intercept({ scroll: "manual", focusReset: "manual" });
});
