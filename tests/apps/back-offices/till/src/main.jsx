import "antd/dist/reset.css";
import { App } from "antd";
import { createRoot } from "react-dom/client";
import { createBrowserRouter } from "react-router";
import { RouterProvider } from "react-router/dom";
import { routes } from "../../antd/src/routes.jsx";
import { Basket, Delivery, Review } from "./Checkout.jsx";
import { Receipt, Receipts } from "./Receipts.jsx";
import { SignedIn, SignIn } from "./SignIn.jsx";

const router = createBrowserRouter([
  { path: "sign-in", element: <SignIn /> },
  {
    element: <SignedIn />,
    children: [
      { path: "till", element: <Basket /> },
      { path: "till/delivery", element: <Delivery /> },
      { path: "till/review", element: <Review /> },
      { path: "receipts", element: <Receipts /> },
      { path: "receipts/:id", element: <Receipt /> },
      ...routes,
    ],
  },
]);

createRoot(document.getElementById("root")).render(
  <App>
    <RouterProvider router={router} />
  </App>,
);
