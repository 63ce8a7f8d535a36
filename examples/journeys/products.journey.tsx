/** @jsxImportSource navscope/journey */
import { Back, Click, Expect, Visit, type Child } from "navscope/journey";

/** An app of your own would ask its API or its database. */
async function loadProducts(): Promise<{ name: string; url: string }[]> {
  return [
    { name: "Brass compass", url: "/products/compass" },
    { name: "Storm lantern", url: "/products/lantern" },
  ];
}

async function* EachProduct(): AsyncGenerator<Child> {
  for (const { name, url } of await loadProducts()) {
    yield (
      <>
        <Click link={name} />
        <Expect url={url} heading={name} />
        <Back />
      </>
    );
  }
}

export default (
  <>
    <Visit url="/products" />
    <EachProduct />
    <Expect url="/products" index={0} />
  </>
);
