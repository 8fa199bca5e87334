import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { certify } from "../certify/certify.js";
import { validateCase } from "../certify/validate.js";
import { formula, formulas } from "../claim/formula/formula.js";
import { finished } from "../finished.js";
import { reviveCase } from "../formats/cases/case-json.js";
import { SEED } from "../testing/settings.js";
import { refutes } from "./counterexample.js";
import { provedCases, revived, search } from "./search.js";
import { targetedPhase } from "./targeted.js";

const LITERATURE = formulas(readFileSync(new URL("../../fixtures/literature.claim", import.meta.url), "utf8"));
const scope = { seed: SEED, maxDim: 6 };

/** The shrunk counterexample, which must be valid and short. */
function smallest(claim, mostDigits, runs = 5) {
  const { counterexample } = finished(search(claim, provedCases({ ...scope, runs })));
  expect(counterexample).not.toBeNull();
  const shrunk = revived(claim, counterexample, scope);
  expect(certify(claim, shrunk, { prepared: validateCase(claim.inputs, shrunk) }).verdict).toBe("fails");
  expect(shrunk.polytope.A[0]).toHaveLength(1);
  expect(JSON.stringify(shrunk)).not.toMatch(new RegExp(`\\d{${mostDigits + 1}}`));
  return shrunk;
}

describe("is refuted on an interval, in short numbers:", () => {
  test.each([
    ["stopping-rule-late", 3],
    ["newton-cubic", 5],
    ["gap-by-dimension", 2],
  ])("%s", (id, digits) => {
    smallest(
      LITERATURE.find((claim) => claim.id === id),
      digits,
      id === "newton-cubic" ? 100 : 5,
    );
  });

  test("a claim that fails only where two points are close, with no hint of that", () => {
    const claim = formula("for x, y in P; if 0 < norm(x - y, x) < 0.001; then F(x) <= F(y)");
    expect(smallest(claim, 4).polytope.A).toHaveLength(2);
  });

  test("a claim on a row vector, which follows the rows that are dropped", () => {
    const claim = formula("for x in P; for w in R^m; then dualnorm(combine(w / slacks(x)), x) <= 0.9 * length(w)");
    expect(smallest(claim, 2).inputs.w).toHaveLength(2);
  });

  test("a claim with no point, whose number stays in its range", () => {
    const { inputs } = smallest(formula("for t in (2, 5]; for s in (0, inf); then t <= s"), 1);
    expect([String(inputs.t), String(inputs.s)]).toEqual(["3", "1"]);
  });
});

describe("a strict conclusion", () => {
  const outcomeOf = (text) => finished(search(formula(text), provedCases({ ...scope, maxDim: 2, runs: 3 }))).outcome;

  test.each([
    "for x, y in P; then F(y) > F(x) + dot(grad(x), y - x)",
    "for x in P; then max(leverage(x)) > n / m",
    "for x in P; then n <= m; then f(x) > decrement(x) - log(1 + decrement(x))",
  ])("is refuted where only its sides can be equal: %s", (text) => {
    expect(outcomeOf(text)).toBe("refuted");
  });

  test("survives if its hypothesis rules that out", () => {
    expect(outcomeOf("for x in P; if decrement(x) > 0; then f(x) > 0")).toBe("unrefuted");
  });
});

test("every arrangement of the stopping rule is refuted by the climb alone, and none has a ratio with rhs ≤ 0", () => {
  const rules = LITERATURE.filter(({ id }) => id.startsWith("stopping-rule-"));
  const unnamed = formula("for x near omega; if decrement(x) - 0.7 <= 0; then 0 <= decrement(x)^2 - f(x)");
  for (const claim of [...rules, unnamed]) {
    const found = targetedPhase(claim, scope).witness;
    expect(refutes(claim, found.instance), claim.id).toBe(true);
    expect(found.instance.polytope.A[0]).toHaveLength(1);
    expect(found.ratio === undefined).toBe(claim.id !== "stopping-rule-late");
  }
});

test.each([
  ["a narrow band", "for x in P; if 0.5 <= decrement(x) <= 0.5001; then n = n"],
  [
    "a neighbourhood of the path",
    "for c in R^n; for x in P; if dualnorm(c + grad(x), x) <= 0.001 < length(c); then n = n",
  ],
  ["closer to ω than float64 can tell", "for x in P; if decrement(x) <= 1e-18; then n = n"],
  ["a kind of polytope", "for x in P; if m <= n + 1 and 3 <= n <= 3; then m = 4"],
])("nearly every run meets a hypothesis that is %s", (_, text) => {
  const claim = formula(text);
  const { cases, notApplicable, counterexample } = finished(search(claim, provedCases({ ...scope, runs: 10 })));
  expect(counterexample).toBeNull();
  expect(cases).toBe(10);
  // A run misses with at most four random cases and one that is steered.
  expect(notApplicable).toBeLessThanOrEqual(5 * 11);
});

test("a case that fails but breaks the standing assumptions refutes nothing", () => {
  const claim = formula("claim own; for t in (0, 1); then t <= 0");
  const caseOf = (A, b, t) => reviveCase({ formatVersion: 1, claim: "own", polytope: { A, b }, t }, [claim]).instance;
  expect(refutes(claim, caseOf([[1], [-1]], [0, -1], 0.5))).toBe(true);
  for (const [invalid, message] of [
    [caseOf([[1], [-1]], [0, -1], 1), "t must lie in (0, 1), but it is 1"],
    [caseOf([[1], [1]], [0, -1], 0.5), "unbounded"],
    [caseOf([[1], [-1]], [0, 0], 0.5), "no interior"],
    [caseOf([[1], [-1]], [1, 0], 0.5), "empty"],
  ]) {
    expect(refutes(claim, invalid)).toBe(false);
    expect(() => validateCase(claim.inputs, invalid)).toThrow(message);
  }
});
