import { Component, afterNextRender, inject, input } from "@angular/core";
import { Router, RouterLink } from "@angular/router";

@Component({ selector: "shop-heading", template: `<h1>{{ text() }}</h1>` })
export class Heading {
  readonly text = input<string>();
}

@Component({
  selector: "shop-home",
  imports: [RouterLink],
  template: `
    <h1>Home</h1>
    <button (click)="openReport()">Slow report</button>
    <button (click)="openLater()">In a moment</button>
    <button (click)="surprise()">Surprise me</button>
    <a routerLink="/moved">Old catalogue</a>
  `,
})
export class Home {
  private readonly router = inject(Router);

  openReport() {
    void this.router.navigate(["/slow"]); // call: slow
  }

  openLater() {
    setTimeout(() => {
      if (location.pathname !== "/") return;
      void this.router.navigate(["/products"]); // call: timer
    }, 300);
  }

  async surprise() {
    const response = await fetch("/surprise.json");
    const { id } = await response.json();
    if (location.pathname !== "/") return;
    void this.router.navigate(["/products", id]); // call: fetched
  }
}

@Component({ selector: "shop-orders", template: `<h1>Orders</h1>` })
export class Orders {
  private readonly router = inject(Router);

  constructor() {
    afterNextRender(() => {
      void this.router.navigate(["/login"]); // bug: back-trap
    });
  }
}
