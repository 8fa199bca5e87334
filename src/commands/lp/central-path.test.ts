import { describe, expect, it } from "vitest";
import { Rational } from "../../arithmetic/rational/rational.js";
import { dot, type Vector } from "../../arithmetic/rational/vectors.js";
import { polytopeOf } from "../../barrier/polytope.js";
import { certify } from "../../certify/certify.js";
import { defineClaim } from "../../claim/claim.js";
import { nearCenter } from "../../claim/fields.js";
import { drawOnce, seedFrom, smallIntegers } from "../../generators/draws.js";
import { drawPolytope, FAMILIES, type Family } from "../../generators/families.js";
import type { Method } from "../../polyhedra/center/take-step.js";
import { coordinates, homogeneous, integerRows } from "../../polyhedra/diagnosis/integer-system.js";
import { CentralPath, shortStep, type PathOptions } from "./central-path.js";

const METHODS = ["newton", "conjugate-directions", "conjugate-gradients"] as const;

const within = (radius: number) =>
  defineClaim({
    id: "near-the-path",
    statement: "The iterate is within the radius of the centre of its level set.",
    expected: "true",
    inputs: { v: nearCenter({ upTo: 1 }) },
    evaluate: ({ barrier }, { v }) => ({
      sides: () => ({ lhs: barrier.distanceToCenter(v), rhs: barrier.num.of(Rational.fromDouble(radius)) }),
    }),
  });

function generated(family: Family, maxDim: number) {
  return drawOnce(
    (random) => {
      const polytope = drawPolytope(random, { families: [family], minDim: 2, maxDim });
      return { ...polytope, c: smallIntegers(random, polytope.interior.length) };
    },
    seedFrom("central-path", family),
  );
}

type Generated = ReturnType<typeof generated>;

function startPath({ A, b, c, interior }: Generated, options: Omit<PathOptions, "maxIterations">) {
  const whole = c.map((entry) => entry.numerator);
  const program = { rows: integerRows(A, b), c: whole, unit: Rational.ONE, offset: Rational.ZERO };
  const path = new CentralPath(program, homogeneous(interior), { ...options, maxIterations: Infinity });
  path.center();
  return path;
}

/** The proved verdict on ‖x − ω_λ‖ ≤ radius, from S(λ) written out afresh with its m copies of cᵀx ≤ λ. */
function verdictAt({ A, b, c }: Generated, path: CentralPath, radius: number) {
  const chart = path.here();
  const v = coordinates(chart.x);
  const level = dot(c, v).add(chart.height);
  const ceiling: Vector = c.map((entry) => entry.neg());
  const polytope = polytopeOf({ A: [...A, ...A.map(() => ceiling)], b: [...b, ...b.map(() => level.neg())] });
  return certify(within(radius), { polytope, inputs: { v } }).verdict;
}

/** Follows short steps, and proves for each chosen step where x is before and after its one iteration. */
function expectNearPath(program: Generated, method: Method, fall: number, isChosen: (step: number) => boolean) {
  const { epsilon, radius } = shortStep(method, program.c.length, program.A.length);
  expect(epsilon).toBeLessThanOrEqual(1 / 6);
  const verdicts = new Set<string>();
  const observe: PathOptions["observe"] = (event, path) => {
    if (isChosen(path.work.steps)) verdicts.add(verdictAt(program, path, event === "lowered" ? epsilon : radius));
  };
  const path = startPath(program, { method, step: "short", observe });
  const atStart = path.work.iterations;
  path.follow(fall);
  expect([...verdicts]).toEqual(["holds"]);
  expect(path.work.iterations - atStart).toBe(path.work.steps);
}

describe.each(METHODS)("the short step with %s", (method) => {
  // Conjugate directions take some ten times as many steps to fall as far.
  const [fall, stride] = method === "conjugate-directions" ? [0.95, 701] : [0.6, 71];

  it.each(FAMILIES)("keeps every iterate within ε ≤ 1/6 of the path on a %s polytope", (family) => {
    expectNearPath(generated(family, 3), method, fall, () => true);
  });

  it.each(["cuts", "thin"] as const)("stays there through many changes of chart on a %s polytope", (family) => {
    expectNearPath(generated(family, 2), method, 1e-20, (step) => step % stride === 0);
  });
});

describe("the adaptive step", () => {
  it.each(METHODS)("comes back within 1/6 of the path after leaving it, with %s", (method) => {
    const program = generated("cuts", 4);
    const verdicts = { lowered: new Set<string>(), centered: new Set<string>() };
    const observe: PathOptions["observe"] = (event, path) => verdicts[event].add(verdictAt(program, path, 1 / 6));
    startPath(program, { method, step: "adaptive", observe }).follow(1e-10);
    expect([...verdicts.centered]).toEqual(["holds"]);
    expect(verdicts.lowered).toContain("fails");
  });

  it.each(METHODS)("counts what %s does", (method) => {
    const program = generated("box", 4);
    const path = startPath(program, { method, step: "adaptive" });
    path.follow(1e-6);
    const { steps, iterations, lineSearches, factorizations } = path.work;
    expect(factorizations).toBe(iterations + steps + 1);
    if (method === "newton") expect(lineSearches).toBeLessThanOrEqual(iterations);
    else expect(lineSearches).toBe(iterations * program.c.length);
  });
});
