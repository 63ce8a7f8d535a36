import "antd/dist/reset.css";
import { App } from "antd";
import { createRoot } from "react-dom/client";
import { createBrowserRouter } from "react-router";
import { RouterProvider } from "react-router/dom";
import { routes } from "./routes.jsx";
import { Shell } from "./Shell.jsx";

const router = createBrowserRouter([{ element: <Shell />, children: routes }]);

createRoot(document.getElementById("root")).render(
  <App>
    <RouterProvider router={router} />
  </App>,
);
