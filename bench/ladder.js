// What each rung of the precision ladder settles and costs, and how the cost grows with n and m.
import { DecimalIntervals } from "../dist/arithmetic/intervals/decimal-intervals.js";
import { Rational } from "../dist/arithmetic/rational/rational.js";
import { dot } from "../dist/arithmetic/rational/vectors.js";
import { certify } from "../dist/certify/certify.js";
import { Domain, QUICK_RUNGS, RUNGS } from "../dist/certify/domain.js";
import { EnclosingBarrier } from "../dist/certify/enclosing-barrier.js";
import { startOf } from "../dist/claim/case.js";
import { partsOf } from "../dist/claim/evaluate.js";
import { drawOnce, seedFrom, smallIntegers } from "../dist/generators/draws.js";
import { drawPolytope } from "../dist/generators/families.js";
import { drawCase } from "../dist/generators/inputs.js";
import { Stage } from "../dist/search/stage.js";
import { CLAIMS, findClaim } from "../dist/statements/index.js";
import { rounded, show } from "./command.js";

const theorem = findClaim("theorem-1.2");
const range = (length) => [...Array(length).keys()];

/** Milliseconds for each item, on a second pass, when the code is compiled. */
function msEach(items, work) {
  items.forEach(work);
  const started = performance.now();
  items.forEach(work);
  return rounded((performance.now() - started) / items.length, 2);
}

function settled() {
  const counts = {};
  for (const run of range(500)) {
    const stage = Stage.generated(1, run, 6);
    for (const claim of CLAIMS) {
      const { rung } = certify(claim, stage.caseFor(claim, 1, run, 0), { domain: stage.domain });
      counts[rung] = (counts[rung] ?? 0) + 1;
    }
  }
  show("Cases that each rung settles, of 500 generated for every claim", counts);
}

function costs() {
  const cases = range(300).map((run) => Stage.generated(1, run, 6).caseFor(theorem, 1, run, 0));
  // 77 digits are 256 bits: that rung is what the BigInt one replaces.
  const rows = [...RUNGS.slice(0, QUICK_RUNGS), new DecimalIntervals(77)].map((num) => {
    const evaluate = (instance) => {
      const barrier = new EnclosingBarrier(num, instance.polytope, () => startOf(theorem.inputs, instance));
      partsOf(theorem, barrier, instance.inputs)[0].sides();
    };
    return [num.name, { "ms a case": msEach(cases, evaluate) }];
  });
  show("Theorem 1.2 on one rung, on the same generated cases", Object.fromEntries(rows));
}

/** A simplex with further random rows, m in all. */
function caseOfSize(random, n, m) {
  const { A, b, interior } = drawPolytope(random, { minDim: n, maxDim: n, families: ["simplex"] });
  const cuts = range(m - A.length).map(() => smallIntegers(random, n));
  const polytope = {
    A: [...A, ...cuts],
    b: [...b, ...cuts.map((row) => dot(row, interior).sub(Rational.of(random.nextInt(1, 50))))],
  };
  return drawCase(random, theorem.inputs, { domain: new Domain(polytope, interior) });
}

function growth() {
  const sizes = [
    [2, 8],
    [4, 16],
    [8, 32],
    [16, 64],
    [32, 128],
    [4, 160],
    [4, 1600],
  ];
  const rows = sizes.map(([n, m]) => {
    const cases = range(40).map((k) => drawOnce((random) => caseOfSize(random, n, m), seedFrom(n, m, k)));
    return [`n = ${n}, m = ${m}`, { "ms a case": msEach(cases, (instance) => certify(theorem, instance)) }];
  });
  show("A certified verdict on Theorem 1.2, with ε from 1e-12 to 1/6", Object.fromEntries(rows));
}

settled();
costs();
growth();
