import { Link, useNavigate, useParams, useSearchParams } from "react-router";

export function Products() {
  const navigate = useNavigate();
  const [params, setSearchParams] = useSearchParams();

  function openItem() {
    void navigate("/products/3"); // call: push
  }

  function sortByPrice() {
    setSearchParams({ sort: "price" }, { replace: true }); // call: replace
  }

  function openFilters() {
    void navigate("/products?filters=open"); // call: modal
  }

  function closeFilters() {
    void navigate(-1); // call: back
  }

  return (
    <main>
      <h1>{params.get("sort") === "price" ? "Products by price" : "Products"}</h1>
      <Link to="/products/1">Item 1</Link>
      <Link to="/products/2">Item 2</Link>
      <button onClick={openItem}>Open item 3</button>
      <button onClick={sortByPrice}>Sort by price</button>
      <button onClick={openFilters}>Filters</button>
      {params.get("filters") === "open" && (
        <div role="dialog" aria-label="Filters">
          <button onClick={closeFilters}>Close</button>
        </div>
      )}
    </main>
  );
}

export function Item() {
  return <h1>Item {useParams().id}</h1>;
}

export function Offers() {
  const navigate = useNavigate();

  function showOffers() {
    void navigate("/offers"); // bug: duplicate-entry
  }

  return (
    <main>
      <h1>Offers</h1>
      <button onClick={showOffers}>Show offers</button>
    </main>
  );
}
