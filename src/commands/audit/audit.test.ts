import { describe, expect, test } from "vitest";
import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { certify } from "../../certify/certify.js";
import { FINE_RUNG } from "../../certify/prepared-polytope.js";
import { validateCase } from "../../certify/validate.js";
import { evaluateInFloat64 } from "../../claim/unproved.js";
import { reviveCase } from "../../formats/cases/case-json.js";
import { drawOnce } from "../../generators/draws.js";
import { drawSweptPolytope } from "../../generators/sweep.js";
import { auditCase, classesOf } from "./audit-run.js";
import { ComparisonTally, DigitsTally, GridTally } from "./counters.js";
import { GRADE, gradeOf } from "./false-alarm.js";
import { breakdownOf } from "./measure/breakdown.js";
import { significantDigits } from "./measure/correct-digits.js";
import { measureMethod } from "./measure/method.js";
import { CHOICES } from "./measure/variants.js";
import { planRun } from "./plan.js";
import { PRECISIONS } from "./result.js";

const interval = (lo, hi) => ({ A: [[1], [-1]], b: [lo, typeof hi === "string" ? `-${hi}` : -hi] });
const caseOf = (claim, polytope, fields) => reviveCase({ formatVersion: 1, claim, polytope, ...fields });

/** A run that always draws this case. */
function planOf({ claim, instance }) {
  const prepared = validateCase(claim.inputs, instance);
  return { prepared, epsilon: -1, nearFacet: false, measuresDigits: true, draw: () => instance };
}

describe("the sweep", () => {
  test("reaches every pair of ε and a class of conditioning or distance, as measured", () => {
    const met = new Set();
    for (let run = 0; run < 240; run++) {
      const { prepared, epsilon } = planRun(1, run);
      const { conditioning, distance } = classesOf(prepared);
      met.add(`${epsilon} ${conditioning} ${distance}`);
    }
    const kinds = ["0 0", "4 0", "8 0", "12 0", "16 0", "20 0", "24 0", "0 3", "0 6", "0 9", "0 12"];
    const wanted = kinds.flatMap((kind) => Array.from({ length: 16 }, (_, k) => `${-1 - k} ${kind}`));
    expect(wanted.filter((cell) => !met.has(cell))).toEqual([]);
  });

  test("skews its polytopes, so that scaling the axes does not mend them", () => {
    for (let seed = 0; seed < 10; seed++) {
      const prepared = drawOnce(
        (random) => drawSweptPolytope(random, { dimension: 2, conditioning: 12, distance: 0 }),
        seed,
      );
      const barrier = prepared.barrier(FINE_RUNG);
      const [[a, b], [, c]] = barrier.hessian(barrier.center()).map((row) => row.map((x) => barrier.num.toNumber(x)));
      expect(1 - (b * b) / (a * c)).toBeLessThan(1e-9);
    }
  });
});

describe("correct digits", () => {
  test.each([
    ["1.001", "1", 3],
    ["-2e-400", "-2.00000002e-400", 8],
    ["1/3", "1/3", 17],
    ["0", "5", 0],
    ["-1", "1", 0],
  ])("%s has of %s about %i", (x, truth, digits) => {
    expect(significantDigits(parseRational(x), parseRational(truth), 17)).toBeCloseTo(digits, 3);
  });

  test("a breakdown has none", () => {
    expect(significantDigits(undefined, Rational.ONE, 17)).toBe(0);
  });

  test("inputs that are doubles lose nothing, and leave all the error to the arithmetic", () => {
    const polytope = { A: [[1], [-1], [-1]], b: [2 ** 30, -(2 ** 30) - 1, -(2 ** 30) - 1] };
    const { center } = measureMethod(planOf(caseOf("theorem-1.2", polytope, { v: [2 ** 30 + 0.25] }))).record.digits;
    // ω = 2³⁰ + 1/3 is 2⁻²²/3 from the nearest double, and the Hessian there is 9 + 2·9/4.
    const digits = -Math.log10((2 ** -22 / 3) * Math.sqrt(13.5));
    expect(center.inputs).toBe(17);
    expect(center.float64).toBeCloseTo(digits, 6);
    expect(center.arithmetic).toBeCloseTo(digits, 6);
    PRECISIONS.forEach((digits, k) => expect(Math.abs(center.decimal[k] - (digits - 10))).toBeLessThan(1));
  });

  test("an error that rounding the inputs makes is not blamed on the arithmetic", () => {
    const claimed = caseOf("theorem-1.2", interval(2 ** 30, "1073741825.0000001"), { v: [2 ** 30 + 0.5] });
    const { digits, coordinateDigits } = measureMethod(planOf(claimed)).record;
    // The right end rounds to 2³⁰ + 1, which moves ω by 5e-8; the Hessian is 8.
    expect(digits.center.inputs).toBeCloseTo(-Math.log10(5e-8 * Math.sqrt(8)), 5);
    expect(digits.center.arithmetic).toBe(17);
    expect(coordinateDigits.center.float64).toBeCloseTo(-Math.log10(5e-8 / 2 ** 30), 5);
  });

  test("a polytope that is merely huge keeps its digits", () => {
    const { center } = measureMethod(planOf(caseOf("theorem-1.2", interval(0, "1e200"), { v: ["4.9e199"] }))).record
      .digits;
    expect(Math.min(center.inputs, center.arithmetic, center.float64)).toBeGreaterThan(15);
  });

  test("a side that is truly 0 is left out", () => {
    const claimed = caseOf("theorem-1.2", interval(0, 3), { v: ["1.51"] });
    const plan = planOf(claimed);
    const { sides } = auditCase(claimed.claim, plan, measureMethod(plan).barriers);
    expect(sides.lhs).toEqual([]);
    expect(sides.rhs[0].float64).toBeGreaterThan(13);
    expect(sides.rhs[0].decimal.at(-1)).toBeGreaterThan(66);
  });
});

describe("a wrong verdict", () => {
  const outcome = (claimed) => auditCase(claimed.claim, planOf(claimed)).outcome;

  test("is a false pass when x rounds to y in a counterexample", () => {
    const claimed = caseOf("lemma-2.3", interval(0, "1e30"), { y: [1], x: ["0.99999999999999999999"], xi: [1] });
    expect(outcome(claimed)).toBe("falsePass");
  });

  test("is a false skip when rounding moves ε past the hypothesis", () => {
    // Doubles are 1/8 apart here, so v rounds from ε = 0.11 to ε = 0.18.
    expect(outcome(caseOf("eq-16", interval(1e15, 1e15 + 2), { v: ["1000000000000001.08"] }))).toBe("falseSkip");
  });

  test("is a point that left P when it rounds onto a facet", () => {
    expect(outcome(caseOf("lemma-2.1", interval(1, 2), { y: ["1.00000000000000000001"], x: [1.5], xi: [1] }))).toBe(
      "leftPolytope",
    );
  });

  test("is a failed factorisation when two columns round to the same", () => {
    const A = [
      [1, 1],
      [-1, -1],
      [1, "1.00000000000000000001"],
      [-1, "-1.00000000000000000001"],
    ];
    expect(outcome(caseOf("theorem-1.1", { A, b: [-1, -1, -1, -1] }, { v: [0, 0] }))).toBe("failedFactorization");
  });

  test("is a plain NaN when a number overflows", () => {
    const { claim, instance } = caseOf("theorem-1.1", interval(0, "1e400"), { v: ["4e399"] });
    expect(breakdownOf(claim, instance)).toBe("notANumber");
  });

  test("teaches little when it upsets an exact tie", () => {
    const { claim, instance } = caseOf("corollary-2.5", interval("0.1", "0.7"), { v: ["0.4"] });
    const [float, truth] = [evaluateInFloat64(claim, instance), certify(claim, instance)];
    const alarm = { verdict: "fails", parts: [{ ...float.parts[0], verdict: "fails" }] };
    expect(truth.verdict).toBe("holds");
    expect(gradeOf(alarm, truth)).toBe(GRADE.degenerate);
  });
});

describe("tallies", () => {
  test("give the median and the worst", () => {
    const tally = new DigitsTally();
    expect(tally.summary()).toBeNull();
    for (const digits of [15, 2.04, 9.96, 12, 3]) tally.add(digits);
    expect(tally.summary()).toEqual({ median: 10, worst: 2 });
  });

  test("give the largest ε with a wrong verdict, and the precision from which on all were right", () => {
    const tally = new GridTally();
    tally.add(0, { epsilon: -1, outcome: "right", decimalIsRight: [true, true, true] });
    tally.add(0, { epsilon: -1, outcome: "falsePass", isNearFacet: true });
    tally.add(0, { epsilon: -2, outcome: "notANumber", decimalIsRight: [true, false, true] });
    tally.add(0, { epsilon: -3, outcome: "falseAlarm", decimalIsRight: [true, true, false] });
    expect(tally.frontier([0, 4])).toEqual([-2, null]);
    expect(tally.pooledGrid([0]).digitsNeeded[0].slice(0, 4)).toEqual([16, PRECISIONS[2], null, 0]);
  });

  test.each([
    [20, 2, CHOICES[0].options[0]],
    [2, 20, CHOICES[0].options[1]],
    [14, 8, null],
    [0, 0, null],
  ])("call %i wins to %i for %s", (ours, theirs, better) => {
    const tally = new ComparisonTally(CHOICES[0]);
    for (let k = 0; k < ours; k++) tally.add(0, [10, null]);
    for (let k = 0; k < theirs; k++) tally.add(0, [10, 11]);
    tally.add(0, [10, 10.4]);
    expect(tally.summary([0])).toMatchObject({ wins: [ours, theirs], breakdowns: [0, ours], better });
  });
});
