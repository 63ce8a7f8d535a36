import { Location } from "@angular/common";
import { Component, inject, input } from "@angular/core";
import { Router, RouterLink } from "@angular/router";

@Component({
  selector: "shop-products",
  imports: [RouterLink],
  template: `
    <h1>{{ sort() === "price" ? "Products by price" : "Products" }}</h1>
    <a routerLink="/products/1">Item 1</a>
    <a routerLink="/products/2">Item 2</a>
    <button (click)="openItem()">Open item 3</button>
    <button (click)="sortByPrice()">Sort by price</button>
    <button (click)="openFilters()">Filters</button>
    @if (filters() === "open") {
      <div role="dialog" aria-label="Filters"><button (click)="closeFilters()">Close</button></div>
    }
  `,
})
export class Products {
  private readonly router = inject(Router);
  private readonly location = inject(Location);
  readonly sort = input<string>();
  readonly filters = input<string>();

  openItem() {
    void this.router.navigate(["/products", 3]); // call: push
  }

  sortByPrice() {
    void this.router.navigate([], { queryParams: { sort: "price" }, replaceUrl: true }); // call: replace
  }

  openFilters() {
    void this.router.navigate([], { queryParams: { filters: "open" } }); // call: modal
  }

  closeFilters() {
    this.location.back(); // call: back
  }
}

@Component({ selector: "shop-item", template: `<h1>Item {{ id() }}</h1>` })
export class Item {
  readonly id = input<string>();
}

@Component({
  selector: "shop-offers",
  template: `
    <h1>Offers</h1>
    <button (click)="showOffers()">Show offers</button>
  `,
})
export class Offers {
  private readonly router = inject(Router);

  showOffers() {
    void this.router.navigate(["/products"], { state: { onClose: () => {} } }); // bug: unstorable-state
  }
}
