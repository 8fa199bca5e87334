import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { Float64Barrier } from "../../barrier/float64-barrier.js";
import { certify } from "../../certify/certify.js";
import { reviveCase } from "../../formats/cases/case-json.js";
import { drawOnce } from "../../generators/draws.js";
import { drawCase } from "../../generators/inputs.js";
import { textsOf, workOut } from "../../render/worked.js";
import { contains, exactly, ON_SQUARE } from "../../testing/cases.js";
import { Decimal } from "decimal.js";
import { evaluateBare } from "../evaluate.js";
import { evaluateInDecimal, evaluateInFloat64 } from "../unproved.js";
import { formulas } from "./formula.js";

const INPUTS = "for x in P; for d in R^n; for w in R^m; for t in R; for i in rows; ";

function caseOf(text, fields = {}) {
  const { claim, instance } = reviveCase({ ...ON_SQUARE, formula: INPUTS + text, ...fields });
  return [claim, instance] as const;
}
const verdicts = (text) => certify(...caseOf(text)).parts.map(({ name, verdict }) => `${name} ${verdict}`);

test.each([
  ["-t^2 + 2^3^2 - 8 / t / 2 - 1", "505"],
  ["0.1 + 0.2 + n * m", "8.3"],
  ["(-t)^3 + t^-2 + (t - 2)^0", "-6.75"],
  ["(-t)^n + (-1)^(m - 1) + (t + 2)^(1/n) + 16^(-3/4)", "5.125"],
  ["(-3)^t + (t - 2)^(1/3) + 1^sqrt(t) + exp(0) + log(1)", "11"],
  ["sum(1 - d) + sum(12 / d) + sum(d * d) + sum(2^d) + sum(d^d)", "334"],
  ["min(d) + max(-d) + min(t, 1, 3) + max(t, m) + length(d) + sum(abs(-d)) + sum(sqrt(d^2))", "24"],
  ["dot(slacks(x), w) + dot(changes(d), w) + dot(combine(w), d)", "-23.5"],
  ["min(slacks(d)) + sum(slacks(2 * x))", "1"],
  ["dot(grad(x), d) + dot(hess(x, d), d) + norm(d, x)^2", "148"],
  ["dot(solve(x, d), d) + dualnorm(d, x)^2", "20.05"],
  ["sum(newton(x)) + decrement(x)^2 + norm(x - omega, omega)^2", "1.1"],
  ["sum(linesearch(x, x)) + sum(cycle(x)) + F(omega) + f(omega)", "0"],
  ["sum(central(-grad(x))) + dot(leverage(x), w)", "8.4"],
  ["sum(modelgrad(x, omega)) * 9 + excursion(x)^2 * 9", "2"],
  ["log1p(t - 2) + expm1(2 - t) + w[i] + dot(unit(i), slacks(x))", "2.5"],
  ["3 dot(grad(x, weighted(w)), d) + norm(d, x, weighted(w))^2 + dot(hess(x, d, weighted(w)), d)", "614"],
  ["norm(x - omega, omega, weighted(w))^2 + 19 leverage(x, weighted(w))[i]", "18.75"],
  ["76 dot(solve(x, d, weighted(w)), x) + 228 dualnorm(d, x, weighted(w))^2", "560.5"],
  ["57 sum(newton(x, weighted(w))) + 57 decrement(x, weighted(w))^2", "138"],
  ["sum(slacks(x, shifted(w, cut(d, 0)))) + F(omega, cut(d, -1, t)) + logdet(omega, weighted(0 w + 1/2))", "19"],
  ["3 dot(grad(x, cut(d, 0)), d) + 3 dot(grad(x, cut(d, 0, t, weighted(w))), d)", "-60"],
  ["sum(slacks(x, shifted(t))) + norm(d, x, weighted(t))^2", "156"],
  ["3 sum(center(weighted(w))) + sum(center(shifted(w))) + sum(center(P))", "0.5"],
])("%s is exactly %s", (text, value) => {
  const given = caseOf(`then ${text} = ${value}`);
  expect(certify(...given).verdict).toBe("holds");
  expect(evaluateInFloat64(...given).parts[0].lhs).toBeCloseTo(Number(value), 9);
  expect(evaluateInDecimal(...given, 20).parts[0].lhs.toNumber()).toBeCloseTo(Number(value), 9);
});

test("powers enclose the true value", () => {
  const Fine = Decimal.clone({ precision: 60 });
  const [bases, exponents] = [fc.integer({ min: 1, max: 99999 }), fc.integer({ min: -40, max: 40 })];
  const property = fc.property(
    bases,
    exponents,
    fc.constantFrom(1, 2, 3, 4, 7),
    fc.boolean(),
    (base, p, q, isInput) => {
      const text = `then (${base}/100)^${isInput ? "t" : `(${p}/${q})`} <= -1`;
      const [lo, hi] = certify(...caseOf(text, { t: `${p}/${q}` }), { digits: 20 }).parts[0].lhs.bounds(25);
      const truth = exactly(new Fine(base).div(100).pow(new Fine(p).div(q)).toString());
      // The reference is itself rounded, so a point interval may lie beside it.
      const error = truth.mul(exactly("1e-55"));
      expect(contains([lo.sub(error), hi.add(error)], truth)).toBe(true);
      expect(hi.sub(lo).div(truth).toNumber()).toBeLessThan(1e-19);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 30 });
});

test.each([
  "log(-t)",
  "sqrt(-t)",
  "1/0",
  "t / (t - 2)",
  "0^-1",
  "(-t)^(1/3)",
  "(-t)^(t/4)",
  "F(d)",
  "sum(log(slacks(d)))",
  "norm(0 * d, d)",
  "sum(linesearch(d, x))",
])("%s is undefined, and settles nothing", (value) => {
  const uses = ["0 * u", "u^0", "1^u", "0^u", "u - u", "min(u, 0)", "0 / u"];
  const given = caseOf(
    `let u = ${value}; ${uses.map((use) => `then ${use} <= 9;`).join("")} if 0 * u < 1; then 0 <= 1`,
  );
  for (const { verdict, parts } of [
    certify(...given, { hurried: true }),
    evaluateInFloat64(...given),
    evaluateInDecimal(...given, 20),
  ]) {
    expect(verdict).toBe("undecided");
    expect(parts.map((part) => part.verdict)).toEqual(uses.map(() => "undecided"));
  }
});

describe("parts", () => {
  test("an if binds only the conclusions below it", () => {
    expect(verdicts("then t <= 1; if t > 2; then t <= 0")).toEqual(["bound-1 fails"]);
    expect(verdicts("if 1 < t <= 2 and 3 > t >= 2; then t >= 3")).toEqual(["bound fails"]);
    expect(verdicts("if 1 < t < 2; then t >= 3")).toEqual([]);
  });

  test("each has its own hypothesis, and its own kind of comparison", () => {
    expect(verdicts("part a; if t < 0; then 1 <= 0; part b; then 1 = t <= 3")).toEqual(["b-1 fails", "b-2 holds"]);
  });

  test("a claim needs no point, and an input may have any name", () => {
    const stored = { polytope: ON_SQUARE.polytope, formula: "for constructor in R; then constructor <= n" };
    expect(() => reviveCase(stored)).toThrow(/constructor is missing/);
    const { claim, instance } = reviveCase({ ...stored, constructor: 3 });
    expect(certify(claim, instance).verdict).toBe("fails");
  });
});

test("each value is computed once, and only where the conditions above it hold", () => {
  const [claim, { polytope, inputs }] = caseOf(
    "let a = decrement(x); then a + decrement(x) <= 9; if t < 0; let eps = F(x); if F(x) < 1; then eps <= 1",
  );
  const barrier = new Float64Barrier(polytope, inputs.x);
  const [decrement, F] = [vi.spyOn(barrier, "newtonDecrement"), vi.spyOn(barrier, "F")];
  expect(evaluateBare(claim, barrier, inputs).verdict).toBe("holds");
  expect([decrement.mock.calls.length, F.mock.calls.length]).toEqual([1, 0]);
});

test("the worked example has the value of each let that the case reaches", () => {
  const text = "let c1 = grad(x); let r = log(t); let eps = t; then r <= 0; if t < 0; let z = 1; then z <= 0";
  expect(textsOf(workOut(...caseOf(text)).definitions())).toEqual([
    "c₁ = (4/3, 0)",
    expect.stringMatching(/^r ≈ 0\.693147180[56]$/),
  ]);
});

test("every textbook fact holds where it applies", () => {
  const shelf = formulas(readFileSync(new URL("../../../docs/examples/textbook.claim", import.meta.url), "utf8"));
  expect(shelf.length).toBeGreaterThanOrEqual(20);
  for (const claim of shelf) {
    const found = [1, 2, 3, 4].map((seed) => {
      const instance = drawOnce((random) => drawCase(random, claim.inputs, { maxDim: 2 }), seed);
      return certify(claim, instance, { hurried: true }).verdict;
    });
    expect(found, claim.id).toContain("holds");
    expect(found, claim.id).not.toContain("fails");
  }
});

test("the worked example keeps its coordinates apart from an input called t", () => {
  expect(workOut(...caseOf("then t <= 0")).rows[0].text).toBe("u₁ ≥ −1");
});
