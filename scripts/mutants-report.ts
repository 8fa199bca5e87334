// Would the suite catch a wrong constant or a wrong method?
import { join } from "node:path";
import type { Matrix } from "../src/arithmetic/rational/vectors.js";
import type { Claim } from "../src/claim/claim.js";
import { markdownTable } from "../src/render/table.js";
import { writeAtomically } from "../src/shell/write-file.js";
import { CASES_PER_ROUND, hunt, ROUNDS, shrunk, type Catch, type Mutant } from "../properties/mutants/hunt.js";
import { WRONG_METHODS } from "../properties/mutants/wrong-methods.js";
import { WRONG_STATEMENTS } from "../properties/mutants/wrong-statements.js";

const SEEDS = Array.from({ length: 10 }, (_, k) => k + 1);

type Caught = Catch & { readonly A: Matrix };

function catches(claim: Claim): Caught[] {
  return SEEDS.flatMap((seed) => {
    const found = hunt(claim, seed);
    return found ? { ...found, A: shrunk(claim, found.instance).polytope.A } : [];
  });
}

function range(values: readonly number[]): string {
  if (values.length === 0) return "-";
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return least === most ? String(least) : `${least}–${most}`;
}

function median(values: readonly number[]): string {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return values.length === 0 ? "-" : String((sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2);
}

function table(results: readonly (Mutant & { readonly caught: readonly Caught[] })[]): string {
  return markdownTable({
    header: ["claim", "fault", "seeds caught", "median cases", "cases", "targeted phases", "shrunk n", "shrunk rows"],
    rows: results.map(({ original, fault, caught }) => [
      original.id,
      fault,
      `${caught.length}/${SEEDS.length}`,
      median(caught.map(({ cases }) => cases)),
      range(caught.map(({ cases }) => cases)),
      range(caught.map(({ phases }) => phases)),
      range(caught.map(({ A }) => A[0].length)),
      range(caught.map(({ A }) => A.length)),
    ]),
    textColumns: 2,
  });
}

const [statements, methods] = [WRONG_STATEMENTS, WRONG_METHODS].map((mutants) =>
  mutants.map((mutant) => ({ ...mutant, caught: catches(mutant.claim) })),
);
const all = [...statements, ...methods];
const always = all.filter(({ caught }) => caught.length === SEEDS.length);
const targeted = all.filter(({ caught }) => caught.some(({ phases }) => phases > 0));

const report = `# Mutants

A mutant is a claim with one deliberate fault. Of ${all.length} mutants, ${always.length} were caught from each of the seeds 1 to ${SEEDS.length}.
To be caught is to have a certified counterexample. ${targeted.length} of them reached the targeted phase from at least one seed.

The hunt draws the random cases of \`verify\`, and after every ${CASES_PER_ROUND} runs its targeted phase. It gives up after ${ROUNDS} such
rounds. No stored witness is tried. The counterexample is then shrunk, with a bounded amount of work. Ranges are over the
seeds. Rebuild this page with \`npm run reports -- mutants\`.

## Wrong statements

The numerical factor is 90% of the claim's best ratio in [sharpness.md](sharpness.md). The factor ε raises the power of ε by one.

${table(statements)}

## Wrong methods

${table(methods)}
`;
writeAtomically(join(process.argv[2] ?? "reports", "mutants.md"), report);
if (always.length < all.length) process.exitCode = 1;
