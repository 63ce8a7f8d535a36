import { cookie } from "../server.js";
import { ToCoffee } from "./to-coffee.jsx";

export const generateMetadata = async () => ((await cookie("way")) ? { title: "Tea" } : {});

export default () => (
  <>
    <h1>Tea</h1>
    <ToCoffee />
  </>
);
