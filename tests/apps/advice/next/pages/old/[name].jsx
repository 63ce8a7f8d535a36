import Head from "next/head";
import { useRouter } from "next/router";
import { wipeState } from "../../shared.js";

export const getServerSideProps = ({ req, params }) => ({ props: { way: req.cookies.way ?? "", name: params.name } });

export default function Page({ way, name }) {
  const router = useRouter();
  const toCoffee = () => (way || (document.title = "coffee"), router.push("/old/coffee"));
  const toTab = () => router.replace("/old/tabs?tab=2", undefined, { shallow: true });
  return (
    <>
      {way && (
        <Head>
          <title>{name}</title>
        </Head>
      )}
      <h1>{name[0].toUpperCase() + name.slice(1)}</h1>
      <button onClick={toCoffee}>To coffee</button>
      <button onClick={way ? toTab : wipeState}>Second tab</button>
    </>
  );
}
