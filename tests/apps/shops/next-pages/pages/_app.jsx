import Head from "next/head";
import Link from "next/link";
import { useEffect } from "react";

export default function App({ Component, pageProps }) {
  useEffect(() => {
    document.documentElement.dataset.ready = "";
  }, []);
  return (
    <>
      <Head>
        <title>Shop</title>
        <link rel="icon" href="data:," />
      </Head>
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
      <Component {...pageProps} />
    </>
  );
}
