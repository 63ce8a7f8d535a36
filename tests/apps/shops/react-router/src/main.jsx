import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { createBrowserRouter, redirect } from "react-router";
import { RouterProvider } from "react-router/dom";
import { Account, Orders } from "./account.jsx";
import { Contact, Edit, Search } from "./forms.jsx";
import { Home, Layout } from "./home.jsx";
import { Item, Offers, Products } from "./products.jsx";

const delay = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

const router = createBrowserRouter([
  {
    Component: Layout,
    hydrateFallbackElement: <p>Loading</p>,
    children: [
      { index: true, Component: Home },
      { path: "slow", loader: () => delay(1500), element: <h1>Slow report</h1> },
      { path: "moved", loader: () => delay(800).then(() => redirect("/products")), element: null },
      { path: "products", Component: Products },
      { path: "products/:id", Component: Item },
      { path: "search", Component: Search },
      { path: "account", Component: Account },
      { path: "login", element: <h1>Log in</h1> },
      { path: "contact", Component: Contact },
      { path: "thanks", element: <h1>Thanks</h1> },
      { path: "edit", Component: Edit },
      { path: "offers", Component: Offers },
      { path: "orders", Component: Orders },
    ],
  },
]);

createRoot(document.getElementById("root")).render(
  <StrictMode>
    <RouterProvider router={router} />
  </StrictMode>,
);
