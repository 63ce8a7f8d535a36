"use client";

export default function Offers() {
  function showOffers() {
    history.pushState(history.state, "", location.href); // bug: duplicate-entry
  }

  return (
    <main>
      <h1>Offers</h1>
      <button onClick={showOffers}>Show offers</button>
    </main>
  );
}
