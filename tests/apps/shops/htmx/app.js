function openReport() {
  htmx.ajax("GET", "/slow", { target: "body", push: "true" }); // call: slow
}

function openLater() {
  setTimeout(() => {
    if (location.pathname !== "/") return;
    htmx.ajax("GET", "/products", { target: "body", push: "true" }); // call: timer
  }, 300);
}

async function surprise() {
  const response = await fetch("/surprise.json");
  const { id } = await response.json();
  if (location.pathname !== "/") return;
  htmx.ajax("GET", `/products/${id}`, { target: "body", push: "true" }); // call: fetched
}

function openItem() {
  htmx.ajax("GET", "/products/3", { target: "body", push: "true" }); // call: push
}

function sortByPrice() {
  htmx.ajax("GET", "/products?sort=price", { target: "body", replace: "true" }); // call: replace
}

function openFilters() {
  htmx.ajax("GET", "/products?filters=open", { target: "body", push: "true" }); // call: modal
}

function closeFilters() {
  history.back(); // call: back
}

function search(event) {
  event.preventDefault();
  const fields = new URLSearchParams(new FormData(event.target));
  htmx.ajax("GET", `/search?${fields}`, { target: "body", push: "true" }); // call: search
}

function showOffers() {
  htmx.ajax("GET", "/offers", { target: "body", push: "true" }); // bug: duplicate-entry
}

function guard() {
  if (location.pathname === "/account") {
    htmx.ajax("GET", "/login", { target: "body", replace: "true" }); // call: guard
  } else if (location.pathname === "/orders") {
    htmx.ajax("GET", "/login", { target: "body", push: "true" }); // bug: back-trap
  }
}

const buttons = {
  report: openReport,
  later: openLater,
  surprise,
  item: openItem,
  sort: sortByPrice,
  filters: openFilters,
  close: closeFilters,
  offers: showOffers,
};

document.addEventListener("click", (event) => buttons[event.target.id]?.());
document.addEventListener("submit", (event) => event.target.id === "search" && search(event));

htmx.onLoad((element) => {
  document.documentElement.dataset.ready = "";
  // Called for each new child of the body, or for the body itself.
  if (element.matches("body, main")) guard();
});
