import { Component, inject, input, signal } from "@angular/core";
import { Router } from "@angular/router";

@Component({
  selector: "shop-search",
  template: `
    <h1>{{ q() ? "Results for " + q() : "Search" }}</h1>
    <form (submit)="search($event, field.value)">
      <label>Query <input #field name="q" [value]="q() ?? ''" /></label>
      <button>Find</button>
    </form>
  `,
})
export class Search {
  private readonly router = inject(Router);
  readonly q = input<string>();

  search(event: Event, q: string) {
    event.preventDefault();
    void this.router.navigate(["/search"], { queryParams: { q } }); // call: search
  }
}

@Component({
  selector: "shop-contact",
  template: `
    <h1>Contact</h1>
    <form (submit)="send($event, field.value)">
      <label>Message <input #field name="message" /></label>
      <button>Send</button>
    </form>
  `,
})
export class Contact {
  private readonly router = inject(Router);

  async send(event: Event, message: string) {
    event.preventDefault();
    await fetch("/api/messages", { method: "POST", body: message });
    void this.router.navigate(["/thanks"]); // call: sent
  }
}

@Component({
  selector: "shop-edit",
  template: `
    <h1>Edit</h1>
    <label><input #box type="checkbox" (change)="unsaved.set(box.checked)" /> Unsaved</label>
  `,
})
export class Edit {
  readonly unsaved = signal(false);
}
