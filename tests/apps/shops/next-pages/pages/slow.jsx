import { setTimeout } from "node:timers/promises";

export async function getServerSideProps() {
  await setTimeout(1500);
  return { props: {} };
}

export default function Slow() {
  return <h1>Slow report</h1>;
}
