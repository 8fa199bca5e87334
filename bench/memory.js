// Peak memory of the million-case campaign against a run a tenth its size. An argument names a folder to keep it in.
import { join } from "node:path";
import { centercheck, rounded, scratch, show } from "./command.js";

const folder = scratch();
const rows = {};
for (const [runs, out] of [
  [5100, join(folder, "tenth")],
  [51000, process.argv[2] ?? join(folder, "whole")],
]) {
  const { stdout, seconds, megabytes } = centercheck(
    "verify",
    "--runs",
    `${runs}`,
    "--seed",
    "1991",
    "--arithmetic",
    "certified",
    "--out",
    out,
    "--json",
  );
  const cases = JSON.parse(stdout).claims.reduce((sum, claim) => sum + claim.cases, 0);
  rows[`--runs ${runs}`] = {
    cases,
    seconds: rounded(seconds),
    "cases/s": rounded(cases / seconds),
    "peak MB": Math.round(megabytes),
  };
}
show("verify --arithmetic certified, all claims, all cores", rows);
const [tenth, whole] = Object.values(rows).map((row) => row["peak MB"]);
console.log(`Ten times the cases take ${rounded(whole / tenth)} times the memory.`);
