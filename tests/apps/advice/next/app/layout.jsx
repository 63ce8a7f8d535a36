import Link from "next/link";
import { LINKS } from "../shared.js";
import { cookie } from "./server.js";
import { WayProvider } from "./way.jsx";

export default async function Layout({ children }) {
  const links = Object.entries(LINKS).map(([href, text]) => (
    <Link key={href} href={href} prefetch={false}>
      {text}
    </Link>
  ));
  return (
    <html lang="en">
      <body>
        <nav>{links}</nav>
        <WayProvider way={await cookie("way")}>{children}</WayProvider>
      </body>
    </html>
  );
}
