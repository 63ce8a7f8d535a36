import { useEffect } from "react";
import { Link, Outlet, useNavigate } from "react-router";

export function Layout() {
  useEffect(() => {
    document.documentElement.dataset.ready = "";
  }, []);
  return (
    <>
      <nav>
        <Link to="/">Home</Link>
        <Link to="/products">Products</Link>
        <Link to="/search">Search</Link>
        <Link to="/account">Account</Link>
        <Link to="/contact">Contact</Link>
        <Link to="/edit">Edit</Link>
        <Link to="/offers">Offers</Link>
        <Link to="/orders">Orders</Link>
      </nav>
      <Outlet />
    </>
  );
}

export function Home() {
  const navigate = useNavigate();

  function openReport() {
    void navigate("/slow"); // call: slow
  }

  function openLater() {
    setTimeout(() => {
      if (location.pathname !== "/") return;
      void navigate("/products"); // call: timer
    }, 300);
  }

  async function surprise() {
    const response = await fetch("/surprise.json");
    const { id } = await response.json();
    if (location.pathname !== "/") return;
    void navigate(`/products/${id}`); // call: fetched
  }

  return (
    <main>
      <h1>Home</h1>
      <button onClick={openReport}>Slow report</button>
      <button onClick={openLater}>In a moment</button>
      <button onClick={surprise}>Surprise me</button>
      <Link to="/moved">Old catalogue</Link>
    </main>
  );
}
