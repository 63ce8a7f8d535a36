import { Router } from "@funstack/router";
import { render, screen } from "@testing-library/react";
import { userEvent } from "@testing-library/user-event";
import "navscope/polyfill";
import { createElement as h } from "react";
import "urlpattern-polyfill";

test("a router that is built on the API renders its routes", async () => {
  const routes = [
    { path: "/", component: () => h("a", { href: "/about" }, h("b", null, "About us")) },
    { path: "/about", component: () => h("h1", null, "About") },
  ];
  render(h(Router, { routes }));
  await userEvent.click(screen.getByText("About us"));
  await screen.findByRole("heading", { name: "About" });
  history.back();
  expect(await screen.findByRole("link")).toBeTruthy();
});
