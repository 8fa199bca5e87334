import { describe, expect, test } from "vitest";
import { Float64Barrier } from "../../barrier/float64-barrier.js";
import { certify } from "../../certify/certify.js";
import { validateCase } from "../../certify/validate.js";
import { reviveCase } from "../../formats/cases/case-json.js";
import { ON_SQUARE } from "../../testing/cases.js";
import { partsOf } from "../evaluate.js";
import { evaluateInFloat64 } from "../unproved.js";
import { formula, hasEquality } from "./formula.js";

const INPUTS = "for x in P; for d in R^n; for w in (0, inf)^m; for t in R; for i in rows; ";

function caseOf(text, fields = {}) {
  const { claim, instance } = reviveCase({ ...ON_SQUARE, formula: INPUTS + text, ...fields });
  return [claim, instance] as const;
}

test.each([
  ["then w >= 1", "holds"],
  ["then w > 1", "fails"],
  ["then 2 / 3 * slacks(x) <= w <= 8", "holds"],
  ["then slacks(x) <= w", "fails"],
  ["then x + x = 2x", "holds"],
  ["then x = omega", "fails"],
  ["if w <= 4; then 1 <= 0", "not-applicable"],
  ["if t = 2 and w[i] = t; then t < 2", "fails"],
  ["if t = 3; then 1 <= 0", "not-applicable"],
  ["then t < 1 or t > 1", "holds"],
  ["then t < 2 or t > 2", "fails"],
  ["then t > 1 or t > 3 and t > 4", "holds"],
  ["then (t > 1 or t > 3) and t > 4", "fails"],
  ["then 1 < t < 2 or w < 8", "fails"],
  ["if t < 1 or w >= 1; then t <= 1", "fails"],
  ["if t < 1 or w >= 2; then t <= 1", "not-applicable"],
  ["then 1.9x in P", "holds"],
  ["then 2x in P", "fails"],
  ["if d in P; then 1 <= 0", "not-applicable"],
  ["then 2x in weighted(1 - unit(i))", "holds"],
  ["then 2x in shifted(w)", "holds"],
  ["then x in cut(d, 3/2)", "fails"],
  ["let P = 1; then P x in P", "holds"],
  ["let h(t, u) = t sum(u); let g(s) = h(s, s w) + t; then g(3) = 137", "holds"],
  ["let f(t) = t²; let ω(s) = f(s) + 1; then ω(3) + sum(ω) + sum(f(d)) = 35", "holds"],
])("%s %s", (text, verdict) => {
  expect(certify(...caseOf(text)).verdict).toBe(verdict);
  expect(evaluateInFloat64(...caseOf(text)).verdict).toBe(verdict);
});

test("alternatives are one part, and so is a comparison of vectors", () => {
  const { parts } = certify(...caseOf("then t < 1 or t < 3; then 0 <= w <= 4"));
  expect(parts.map(({ name, verdict }) => `${name} ${verdict}`)).toEqual([
    "bound-1 holds",
    "bound-2 holds",
    "bound-3 fails",
  ]);
});

test("a stored input outside its range is refused", () => {
  const [claim, instance] = caseOf("then 0 <= 1", { w: [1, 0, 1, 1] });
  expect(() => validateCase(claim.inputs, instance)).toThrow(/w.*\(0, inf\)/);
});

test("an equality in a hypothesis can be asked about", () => {
  const claims = ["if t = 1 or t < 0; then t <= 1", "if t <= 1; then t = 1"].map((text) => formula(INPUTS + text));
  expect(claims.map((claim) => hasEquality(claim, "given"))).toEqual([true, false]);
  expect(claims.map((claim) => claim.equality)).toEqual([false, true]);
});

describe("an undefined value is named as it was typed", () => {
  test.each([
    ["let y = x + d; then F(y) <= 1", "y is outside P"],
    ["then ‖d‖_{3x} <= 1", "3x is outside P"],
    ["let Q = cut(d, 2); then F(x, Q) <= 1", "x is outside Q"],
    ["let gap = 1 - t; then ln(gap) <= 1", "in ln(gap), gap is not positive"],
    ["then sqrt(2 - w) <= 1", "in sqrt(2 - w), an entry of 2 - w is negative"],
    ["then log1p(-t) <= 1", "in log1p(-t), -t is not above -1"],
    ["then 1 / (t - 2) <= 1", "1 / (t - 2) divides by zero"],
    ["then (1 - t)^(1/3) <= 1", "the base of (1 - t)^(1/3) is negative"],
    ["then F(x, weighted(w - 2)) <= 1", "in weighted(w - 2), an entry of w - 2 is negative"],
    ["then F(x, cut(d, 0, -t)) <= 1", "in cut(d, 0, -t), -t is not positive"],
    ["then log(F(d)) <= 1", "d is outside P"],
  ])("%s", (text, fault) => {
    expect(certify(...caseOf(text))).toMatchObject({ verdict: "undecided", undefinedValue: { fault } });
  });
});

test("the search is sent after only those undefined values that may occur", () => {
  const [claim, { polytope, inputs }] = caseOf(
    "then sqrt(m + t^2) / sum(w / slacks(x)) + F(central(d), weighted(w)) + log(t) <= F(x + d)",
  );
  const [part] = partsOf(claim, new Float64Barrier(polytope, inputs.x), inputs);
  expect(
    part
      .sides()
      .requires()
      .map(({ fault }) => fault),
  ).toEqual(["in log(t), t is not positive", "x + d is outside P"]);
});
