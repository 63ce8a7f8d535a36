import { startBackOffice, type BackOfficeName } from "../../support/back-offices.ts";

const { origin } = await startBackOffice(process.argv[2] as BackOfficeName, {
  fixed: process.argv.includes("--fixed"),
});
console.log(origin);
