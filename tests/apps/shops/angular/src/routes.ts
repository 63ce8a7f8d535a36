import { inject } from "@angular/core";
import { RedirectCommand, Router, type Routes } from "@angular/router";
import { Contact, Edit, Search } from "./forms";
import { Heading, Home, Orders } from "./pages";
import { Item, Offers, Products } from "./products";

const delay = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

function requireLogin() {
  // A guard runs before /account has an entry, so `replaceUrl` would take the entry of the page being left.
  void inject(Router).navigate(["/login"]); // call: guard
  return false;
}

async function findNewCatalogue() {
  const router = inject(Router);
  await delay(800);
  return new RedirectCommand(router.parseUrl("/products"));
}

export const routes: Routes = [
  { path: "", component: Home },
  { path: "slow", component: Heading, data: { text: "Slow report" }, resolve: { report: () => delay(1500) } },
  { path: "moved", component: Heading, data: { text: "Moved" }, resolve: { catalogue: findNewCatalogue } },
  { path: "products", component: Products },
  { path: "products/:id", component: Item },
  { path: "search", component: Search },
  { path: "account", component: Heading, data: { text: "Account" }, canActivate: [requireLogin] },
  { path: "login", component: Heading, data: { text: "Log in" } },
  { path: "contact", component: Contact },
  { path: "thanks", component: Heading, data: { text: "Thanks" } },
  { path: "edit", component: Edit, canDeactivate: [(page: Edit) => !page.unsaved()] },
  { path: "offers", component: Offers },
  { path: "orders", component: Orders },
];
