// Times `verify` against another build, such as an earlier release. Usage: npm run bench:verify -- OTHER_CHECKOUT
import { join } from "node:path";
import { MAIN, measured, PUBLIC, rounded, scratch, show, turns, type Usage } from "../command.js";

const CLAIMS = ["theorem-1.2", "lemma-2.2", "lemma-2.4", "lemma-2.6", "corollary-2.5"];
const RUNS = 1500;
const TURNS = 7;

const checkout = process.argv.at(2);
if (checkout === undefined) throw new Error("usage: npm run bench:verify -- OTHER_CHECKOUT, after npm ci there");
const OTHER = join(checkout, "dist/cli/main.js");

function verify(main: string, ...args: readonly string[]): Usage {
  return measured(main, "verify", ...args, "--seed", "1", "--json", "--out", scratch());
}

function compared(ours: Usage, theirs: Usage): Record<string, number> {
  return {
    "this build, s": rounded(ours.seconds),
    "the other, s": rounded(theirs.seconds),
    ratio: rounded(ours.seconds / theirs.seconds),
    "CPU ratio": rounded(ours.cpuSeconds / theirs.cpuSeconds),
  };
}

const certified = [...CLAIMS, "--runs", `${RUNS}`, "--arithmetic", "certified", "--jobs", "1"];
const { least, median, most } = turns(
  TURNS,
  () => compared(verify(MAIN, ...certified), verify(OTHER, ...certified)),
  (turn) => turn.ratio,
);
const start = verify(OTHER);
const large = verify(MAIN, "--polytope", join(PUBLIC, "volesti_polytope_e_coli.ine"));
show("Whole commands", {
  [`certified, ${RUNS} runs of ${CLAIMS.length} claims`]: median,
  "its best turn": least,
  "its worst turn": most,
  "npm start": compared(verify(MAIN), start),
  "e_coli, against the other's npm start": compared(large, start),
});
const { claims } = JSON.parse(large.stdout) as { claims: { id: string; outcome: string; cases: number }[] };
show("On e_coli", Object.fromEntries(claims.map(({ id, outcome, cases }) => [id, { outcome, cases }])));
