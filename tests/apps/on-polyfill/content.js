// One small shop, which each app here renders in its own way. /account leads to /login, and a post to /order to /thanks.

export const headings = {
  "/": "Home",
  "/products": "Products",
  "/tea": "Tea",
  "/search": "Results",
  "/login": "Log in",
  "/thanks": "Thanks",
};

export const links = { products: "/products", tea: "/tea#price", account: "/account" };
