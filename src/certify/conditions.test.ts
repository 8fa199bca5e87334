import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { mapLeaves } from "../claim/condition.js";
import { evaluateInFloat64 } from "../claim/unproved.js";
import { reviveCase } from "../formats/cases/case-json.js";
import { certify } from "./certify.js";
import { describePart } from "./describe.js";

/** Its centre is irrational. */
const POLYTOPE = { A: [[1], [-1], [-1]], b: [0, -2, -3] };
const caseOf = (formula, inputs) => reviveCase({ formula, polytope: POLYTOPE, ...inputs });
const { instance } = caseOf("then 0 <= 1");

/** A claim whose leaves compare small numbers. A side of NaN is unknown, and needs a positive `argument`. */
function claimOf(given, conclusion) {
  return {
    id: "tree",
    inputs: {},
    evaluate({ num }) {
      const value = (x) => (Number.isNaN(x) ? num.log(-1) : num.of(x));
      const positive = (x) => ({ lhs: value(0), rhs: value(x), relation: "<", fault: "it is not positive" });
      const computed = (tree) =>
        mapLeaves(tree, ({ lhs, rhs, relation, argument = 1 }) => ({
          lhs: value(lhs),
          rhs: value(rhs),
          relation,
          requires: () => [positive(argument)],
        }));
      return { given: given.map(computed), sides: () => computed(conclusion) };
    },
  };
}

/** The truth of a tree if every undefined leaf were `doubt`. */
function truthIf(tree, doubt) {
  if (tree.all) return tree.all.every((branch) => truthIf(branch, doubt));
  if (tree.any) return tree.any.some((branch) => truthIf(branch, doubt));
  const { lhs, rhs, relation } = tree;
  return Number.isNaN(lhs + rhs) ? doubt : { "<": lhs < rhs, "<=": lhs <= rhs, "=": lhs === rhs }[relation];
}

const side = fc.constantFrom(0, 1, 2, 0, 1, 2, NaN);
const { tree } = fc.letrec((tie) => {
  const branches = fc.array(tie("tree"), { minLength: 1, maxLength: 3 });
  const leaf = fc.record({ lhs: side, rhs: side, relation: fc.constantFrom("<", "<=", "=") });
  return { tree: fc.oneof({ maxDepth: 2 }, leaf, fc.record({ all: branches }), fc.record({ any: branches })) };
});

test("a verdict is given just where no undefined comparison could change it", () => {
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(tree, { maxLength: 2 }), tree, (given, conclusion) => {
      const [worst, best] = [false, true].map((doubt) => truthIf(conclusion, doubt));
      const isOpen = !truthIf({ all: given }, false) || worst !== best;
      const decided = best ? "holds" : "fails";
      const verdict = !truthIf({ all: given }, true) ? "not-applicable" : isOpen ? "undecided" : decided;
      seen.add(verdict);
      expect(certify(claimOf(given, conclusion), instance).verdict).toBe(verdict);
      expect(evaluateInFloat64(claimOf(given, conclusion), instance).verdict).toBe(verdict);
    }),
    { seed: 1991, numRuns: 150 },
  );
  expect(seen.size).toBe(4);
});

test("a part shows the comparison that it stands or falls with", () => {
  const pairs = [1, 3, 2].map((lhs) => ({ lhs, rhs: 4, relation: "<" }));
  const shown = (tree) => describePart(certify(claimOf([], tree), instance, { exactFirst: true }).parts[0]);
  expect(shown({ all: pairs })).toMatchObject({ verdict: "holds", strict: true, lhs: ["3", "3"] });
  expect(shown({ any: pairs })).toMatchObject({ verdict: "holds", lhs: ["1", "1"] });
  expect(shown({ all: [...pairs, { ...pairs[0], lhs: 4 }] })).toMatchObject({ verdict: "fails", lhs: ["4", "4"] });
});

describe("a search that stops at ties", () => {
  const judged = (text, options = { stopAtTies: true }) => {
    const { claim, instance } = caseOf(`for x in P; ${text}`, { x: ["1/3"] });
    return certify(claim, instance, options);
  };

  test.each([
    "then decrement(omega) = 0",
    "then sum(slacks(x) / slacks(omega)) <= m",
    "then F(x) = -sum(log(slacks(x))); then n <= m",
    "then 1e-100 * f(x) >= 1e-100 * (F(x) - F(omega))",
  ])("counts %s as a tie", (text) => {
    const { verdict, cause, parts, rung } = judged(text);
    expect([verdict, cause, parts[0].isTie]).toEqual(["undecided", "tie", true]);
    expect(parseInt(rung)).toBeLessThanOrEqual(2048);
  });

  test.each([
    "then 2e-250 * F(x)^2 <= 1e-250 * F(x)^2",
    "then exp(-1000) <= exp(-1001)",
    "then exp(-3000) = 0",
    "then 1e-400 <= decrement(omega)",
    "then f(x) + 1e-190 <= F(x) - F(omega)",
  ])("refutes %s", (text) => {
    expect(judged(text).verdict).toBe("fails");
  });

  test("leaves to check a gap past 200 digits", () => {
    const text = "then f(x) + 1e-400 <= F(x) - F(omega)";
    expect([judged(text).cause, judged(text, {}).verdict]).toEqual(["tie", "fails"]);
  });

  test("takes no evidence from a tie in a hypothesis or a strict conclusion, or beside an unknown", () => {
    const { claim, instance } = caseOf("then decrement(omega) <= 0");
    const evaluate = (...given) =>
      claim.evaluate(...given).map((part) => ({ sides: () => ({ ...part.sides(), relation: "<" }) }));
    expect(certify({ ...claim, evaluate }, instance, { stopAtTies: true })).toMatchObject({ cause: "close" });
    expect(judged("if decrement(omega) <= 0; then n <= m").cause).toBe("close");
    expect(judged("then decrement(omega) <= 0; then exp(exp(exp(9))) <= 1").cause).toBe("unknown");
  });
});

test("a value is undefined only where a requirement is proved false, and nothing else could make the part hold", () => {
  const logOf = (x) => ({ lhs: NaN, rhs: 0, argument: x });
  const certified = (given, tree) => certify(claimOf(given, tree), instance);
  const [holds, fails] = [0, 2].map((lhs) => ({ lhs, rhs: 1 }));
  const undefinedValue = { part: "bound", fault: "it is not positive", onEdge: false };
  expect(certified([], { any: [fails, logOf(-1)] })).toMatchObject({ cause: "undefined", undefinedValue });
  expect(certified([], logOf(0)).undefinedValue).toEqual({ ...undefinedValue, onEdge: true });
  expect(certified([], { any: [holds, logOf(-1)] }).verdict).toBe("holds");
  expect(certified([], { any: [logOf(1), logOf(-1)] }).cause).toBe("unknown");
  expect(certified([logOf(-1)], holds)).toMatchObject({ cause: "unknown", parts: [], partNames: ["bound"] });
});

describe("what is plainly decidable is decided", () => {
  const lines = readFileSync(new URL("../../fixtures/faults/undecided.jsonl", import.meta.url), "utf8");
  test.each(
    lines
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  )("$formula", (stored) => {
    const { claim, instance } = reviveCase(stored);
    expect(certify(claim, instance).verdict).toBe(stored.right);
  });

  const certified = (text, t, options) => {
    const { claim, instance } = caseOf(`for t in R; then ${text}`, { t });
    return certify(claim, instance, options);
  };

  test.each([
    ["sqrt(t - 1/3) + log(2) <= 1", "1/3", "holds"],
    ["(t - 1/3)^(t - 1/3) + log(2) <= 1", "1/3", "fails"],
    ["(-2)^(9 * t) * exp(1) >= 0", "1/3", "fails"],
    ["(-1/2)^t <= 0", `1${"0".repeat(6)}1`, "holds"],
    ["max(t, log(2)) = t", "7/3", "holds"],
    ["sqrt(f(omega)) + log(2) <= 1", 0, "holds"],
    ["sqrt((log(t * t) - 2 * log(t))^2) <= 1", 3, "holds"],
    ["0 <= abs(log(t * t) - 2 * log(t))", 3, "holds"],
    // Each of these may be undefined, for all that intervals can tell.
    ["(log(t * t) - 2 * log(t))^(1/3) <= 1", 3, "undecided"],
    ["abs(log(t * t) - 2 * log(t))^(-1/3) >= 0", 3, "undecided"],
    ["(-2)^(log(t * t) / log(t)) >= 0", 3, "undecided"],
    ["0 * log(t) <= exp(1)", -1, "undecided"],
  ])("%s at %s: %s", (text, t, verdict) => {
    expect(certified(text, t).verdict).toBe(verdict);
  });

  test("values keep their significant digits at any size", () => {
    const printed = (text, digits) => describePart(certified(text, 0, { digits }).parts[0], digits);
    // log₁₀ e = 0.4342944819032518…, and 10^0.9032518… = 8.00298…
    expect(printed("exp(1e9) <= exp(-1e9)", 2)).toMatchObject({
      lhs: ["8.0029e+434294481", "8.003e+434294481"],
      rhs: ["1.2495e-434294482", "1.2496e-434294482"],
    });
    expect(printed("1e-400 * log(2) <= 1", 2).lhs).toEqual(["6.9314e-401", "6.9315e-401"]);
    const { lhs, rhs } = printed("exp(2e5) <= exp(2e5) * (1 - 1e-30)");
    expect(new Set([...lhs, ...rhs]).size).toBe(4);
  });
});
