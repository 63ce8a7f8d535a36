import { navigate } from "astro:transitions/client";

function openReport() {
  void navigate("/slow"); // call: slow
}

function openLater() {
  setTimeout(() => {
    if (location.pathname !== "/") return;
    void navigate("/products"); // call: timer
  }, 300);
}

async function surprise() {
  const response = await fetch("/surprise.json");
  const { id } = await response.json();
  if (location.pathname !== "/") return;
  void navigate(`/products/${id}`); // call: fetched
}

function openItem() {
  void navigate("/products/3"); // call: push
}

function sortByPrice() {
  void navigate("/products?sort=price", { history: "replace" }); // call: replace
}

function openFilters() {
  void navigate("/products?filters=open"); // call: modal
}

function closeFilters() {
  history.back(); // call: back
}

function search(event) {
  event.preventDefault();
  const fields = new URLSearchParams(new FormData(event.target));
  void navigate(`/search?${fields}`); // call: search
}

function showOffers() {
  history.pushState(history.state, "", location.href); // bug: duplicate-entry
}

function guard() {
  if (location.pathname === "/account") {
    void navigate("/login", { history: "replace" }); // call: guard
  } else if (location.pathname === "/orders") {
    void navigate("/login"); // bug: back-trap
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

document.addEventListener("astro:page-load", () => {
  for (const [id, handler] of Object.entries(buttons)) document.getElementById(id)?.addEventListener("click", handler);
  document.getElementById("search")?.addEventListener("submit", search);
  document.documentElement.dataset.ready = "";
  guard();
});
