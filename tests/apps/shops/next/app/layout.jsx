import Link from "next/link";
import { Ready } from "./ready.jsx";

export const metadata = { title: "Shop", icons: "data:," };

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <nav>
          <Link href="/">Home</Link>
          <Link href="/products">Products</Link>
          <Link href="/search">Search</Link>
          <Link href="/account">Account</Link>
          <Link href="/contact">Contact</Link>
          <Link href="/edit">Edit</Link>
          <Link href="/offers">Offers</Link>
          <Link href="/orders">Orders</Link>
        </nav>
        {children}
        <Ready />
      </body>
    </html>
  );
}
