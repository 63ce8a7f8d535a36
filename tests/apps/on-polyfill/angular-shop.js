import "@angular/compiler";
import { Component, inject } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";
import { provideRouter, Router, RouterLink, RouterOutlet } from "@angular/router";
import { headings } from "./content.js";

class Shop {
  router = inject(Router);

  async buy() {
    await fetch("/order", { method: "POST", body: "item=tea", redirect: "manual" });
    await this.router.navigateByUrl("/thanks");
  }
}
Component({
  selector: "#app",
  imports: [RouterLink, RouterOutlet],
  template: `
    <a id="products" routerLink="/products">products</a>
    <a id="tea" routerLink="/tea" fragment="price">tea</a>
    <a id="account" routerLink="/account">account</a>
    <button id="find" (click)="router.navigateByUrl('/search?q=tea')">Find</button>
    <button id="buy" (click)="buy()">Buy</button>
    <router-outlet />`,
})(Shop);

const routes = Object.entries(headings).map(([path, heading], index) => ({
  path: path.slice(1),
  component: Component({ selector: `page-${index}`, template: `<h1>${heading}</h1>` })(class {}),
}));
routes.push({ path: "account", children: [], canActivate: [() => inject(Router).parseUrl("/login")] });

export const startShop = (...features) =>
  bootstrapApplication(Shop, { providers: [provideRouter(routes, ...features)] });
