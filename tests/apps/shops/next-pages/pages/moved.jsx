import { setTimeout } from "node:timers/promises";

export async function getServerSideProps() {
  await setTimeout(800);
  return { redirect: { destination: "/products", permanent: false } };
}

export default function Moved() {
  return <h1>Moved</h1>;
}
