import { cookie } from "../server.js";

export const generateMetadata = async () => ((await cookie("way")) ? { title: "Coffee" } : {});

export default () => <h1>Coffee</h1>;
