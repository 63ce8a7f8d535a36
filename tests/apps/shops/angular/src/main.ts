import { Component, afterNextRender } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";
import {
  RouterLink,
  RouterOutlet,
  provideRouter,
  withComponentInputBinding,
  withExperimentalPlatformNavigation,
} from "@angular/router";
import { routes } from "./routes";

/** Defined in angular.json. */
declare const USE_NAVIGATION_API: boolean;

@Component({
  selector: "shop-root",
  imports: [RouterLink, RouterOutlet],
  template: `
    <nav>
      <a routerLink="/">Home</a>
      <a routerLink="/products">Products</a>
      <a routerLink="/search">Search</a>
      <a routerLink="/account">Account</a>
      <a routerLink="/contact">Contact</a>
      <a routerLink="/edit">Edit</a>
      <a routerLink="/offers">Offers</a>
      <a routerLink="/orders">Orders</a>
    </nav>
    <router-outlet />
  `,
})
export class Shop {
  constructor() {
    afterNextRender(() => {
      document.documentElement.dataset.ready = "";
    });
  }
}

const features = USE_NAVIGATION_API ? [withExperimentalPlatformNavigation()] : [];
void bootstrapApplication(Shop, { providers: [provideRouter(routes, withComponentInputBinding(), ...features)] });
