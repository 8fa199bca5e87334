// Times `verify` as people run it: with its defaults, on generated polytopes and on a large public one. Beside it,
// `sharpen` looks for best constants.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { formulas } from "../../src/claim/formula/formula.js";
import { centercheck, here, median, PUBLIC, rounded, scratch, show } from "../command.js";

function verify(...args: readonly string[]): Record<string, number> {
  const flags = ["--seed", "1", "--json", "--out", scratch()];
  const { stdout, seconds, cpuSeconds, megabytes } = centercheck("verify", ...args, ...flags);
  const { claims } = JSON.parse(stdout) as { claims: { cases: number }[] };
  return {
    cases: claims.reduce((sum, { cases }) => sum + cases, 0),
    seconds: rounded(seconds),
    "CPU seconds": rounded(cpuSeconds),
    "peak MB": Math.round(megabytes),
  };
}

show("verify, all claims, all cores", {
  "npm start": verify(),
  "--polytope e_coli": verify("--polytope", join(PUBLIC, "volesti_polytope_e_coli.ine")),
});

const typed = median(
  3,
  () => verify("--claim", "for x in P; then decrement(x) <= sqrt(m)"),
  ({ seconds }) => seconds,
);
const CONSTANTS = here("../fixtures/constants.claim");
const constants = formulas(readFileSync(CONSTANTS, "utf8")).map(({ id }) => {
  const { seconds } = centercheck("sharpen", id, "--claims", CONSTANTS, "--seed", "1", "--out", scratch());
  return { id, seconds: rounded(seconds), "over verify": rounded(seconds / typed.seconds, 2) };
});
show(`sharpen on one constant, beside verify on a typed true claim (${typed.seconds} s)`, constants);
