// What each rung of the precision ladder settles and costs, and how the cost grows with n and m.
import type { Random } from "fast-check";
import { Rational } from "../../src/arithmetic/rational/rational.js";
import { dot } from "../../src/arithmetic/rational/vectors.js";
import { polytopeOf } from "../../src/barrier/polytope.js";
import { certify } from "../../src/certify/certify.js";
import { PreparedPolytope, QUICK_RUNGS, RUNGS } from "../../src/certify/prepared-polytope.js";
import { EnclosingBarrier } from "../../src/certify/enclosing-barrier.js";
import { startOf, type Case } from "../../src/claim/case.js";
import { partsOf } from "../../src/claim/evaluate.js";
import { drawOnce, seedFrom, smallIntegers } from "../../src/generators/draws.js";
import { drawPolytope } from "../../src/generators/families.js";
import { drawCase } from "../../src/generators/inputs.js";
import { RunPolytope } from "../../src/search/runs.js";
import { CLAIMS, findClaim } from "../../src/statements/index.js";
import { rounded, show } from "../command.js";

const theorem = findClaim("theorem-1.2");
const range = (length: number): number[] => [...Array(length).keys()];

/** Milliseconds for each item, on a second pass, when the code is compiled. */
function msEach(items: readonly Case[], work: (instance: Case) => unknown): number {
  items.forEach(work);
  const started = performance.now();
  items.forEach(work);
  return rounded((performance.now() - started) / items.length, 2);
}

function settled(): void {
  const counts: Record<string, number> = {};
  for (const run of range(500)) {
    const drawn = RunPolytope.generated(1, run, 6);
    for (const claim of CLAIMS) {
      const { rung } = certify(claim, drawn.caseFor(claim, 1, run, 0), { prepared: drawn.prepared });
      counts[rung] = (counts[rung] ?? 0) + 1;
    }
  }
  show("Cases that each rung settles, of 500 generated for every claim", counts);
}

function costs(): void {
  const cases = range(300).map((run) => RunPolytope.generated(1, run, 6).caseFor(theorem, 1, run, 0));
  const rows = RUNGS.slice(0, QUICK_RUNGS + 1).map((num): [string, object] => {
    const evaluate = (instance: Case): void => {
      const barrier = new EnclosingBarrier(num, instance.polytope, () => startOf(theorem.inputs, instance));
      partsOf(theorem, barrier, instance.inputs)[0].sides();
    };
    return [num.name, { "ms a case": msEach(cases, evaluate) }];
  });
  show("Theorem 1.2 on one rung, on the same generated cases", Object.fromEntries(rows));
}

/** A simplex with further random rows, m in all. */
function caseOfSize(random: Random, n: number, m: number): Case {
  const { A, b, interior } = drawPolytope(random, { minDim: n, maxDim: n, families: ["simplex"] });
  const cuts = range(m - A.length).map(() => smallIntegers(random, n));
  const polytope = {
    A: [...A, ...cuts],
    b: [...b, ...cuts.map((row) => dot(row, interior).sub(Rational.of(random.nextInt(1, 50))))],
  };
  return drawCase(random, theorem.inputs, { prepared: new PreparedPolytope(polytopeOf(polytope), interior) });
}

function growth(): void {
  const sizes = [
    [2, 8],
    [4, 16],
    [8, 32],
    [16, 64],
    [32, 128],
    [4, 160],
    [4, 1600],
  ];
  const rows = sizes.map(([n, m]): [string, object] => {
    const cases = range(40).map((k) => drawOnce((random) => caseOfSize(random, n, m), seedFrom(n, m, k)));
    return [`n = ${n}, m = ${m}`, { "ms a case": msEach(cases, (instance) => certify(theorem, instance)) }];
  });
  show("A certified verdict on Theorem 1.2, with ε from 1e-12 to 1/6", Object.fromEntries(rows));
}

settled();
costs();
growth();
