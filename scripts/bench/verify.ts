// Times `verify` as people run it: with its defaults, on generated polytopes and on a large public one.
import { join } from "node:path";
import { centercheck, PUBLIC, rounded, scratch, show } from "../command.js";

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
