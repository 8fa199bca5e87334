import { describe, expect, test } from "vitest";
import { totalSpent } from "../arithmetic/budget.js";
import { rowCount } from "../barrier/polytope.js";
import { formula } from "../claim/formula/formula.js";
import { finished } from "../finished.js";
import { certified } from "../testing/cases.js";
import { SEED } from "../testing/settings.js";
import { withFewerRows } from "./counterexample.js";
import { spaceOf } from "./climb/space.js";
import { provedCases, search } from "./search.js";
import { isInDoubt, shortfallOf } from "./summary.js";
import { completed, emptyTally } from "./tally.js";
import { targetedPhase } from "./targeted.js";

const searched = (text: string, runs = 4) =>
  finished(search(formula(text), provedCases({ seed: SEED, maxDim: 1, runs })));

describe("a climb alone refutes a claim that fails only", () => {
  const climbed = (text: string, climbDim = 1) => {
    const claim = formula(text);
    const { witness } = targetedPhase(claim, { seed: SEED, maxDim: 1, climbDim });
    expect(witness.fails).toBe(true);
    return { claim, witness, n: witness.instance.polytope.A[0].length };
  };

  test("past 40,000 rows, and thins it to about that", () => {
    // λ² < m − 1 on an interval, and comes as close as one likes.
    const { claim, witness } = climbed("for x in P; then decrement(x) <= 200");
    const rows = rowCount(finished(withFewerRows(spaceOf(claim), witness, SEED)).instance.polytope);
    expect([rows > 40_001, rows < 44_000]).toEqual([true, true]);
  });

  test("at a vertex of a simplex in 5 dimensions or more", () => {
    expect(climbed("for x in P; if m <= n + 1; then decrement(x) <= 2.1", 6).n).toBeGreaterThan(4);
  });

  test.each([
    ["within 1e-40 of a facet", "for x in P; if m <= 2; then f(x) <= 100"],
    ["for ε below 1e-40", "for x near omega; let eps = decrement(x); if eps > 0; then -log(eps) <= 100"],
    ["where an equality's dead branch comes alive", "for x in P; then min(decrement(x), 30) = decrement(x)"],
    ["exactly at the centre", "for x in P; if decrement(x) = 0; then m <= 1"],
  ])("%s", (_, text) => {
    expect(climbed(text).n).toBe(1);
  });
});

describe("every part is searched for itself:", () => {
  const withPart = (rest: string) => `for x in P; part easy; then 0 <= decrement(x); part hard; ${rest}`;

  test("an easy one hides no false one", () => {
    expect(searched(withPart("if 0 < decrement(x) <= 1e-25; then 1 <= 0")).outcome).toBe("refuted");
  });

  test("one that no case meets is named", () => {
    const found = searched(withPart("if n < 0; then 1 <= 0"));
    expect(found).toMatchObject({
      outcome: "inconclusive",
      parts: [
        { name: "easy", cases: 4 },
        { name: "hard", cases: 0 },
      ],
    });
    expect(shortfallOf(found, 4)).toContain("part hard");
  });

  test("a tally of an earlier release has its parts counted from its branches", () => {
    const { parts, reached, undefinedAt, ...old } = emptyTally();
    const branch = { "bound, norm at x": 2, "bound, norm at y": 3, other: 1 };
    expect(completed({ ...old, coverage: { ...old.coverage, branch } })).toMatchObject({
      parts: [
        { name: "bound", cases: 5 },
        { name: "other", cases: 1 },
      ],
      reached,
      undefinedAt,
    });
    expect(parts).toEqual([]);
  });
});

test("a step that leaves P only past 400 rows is found, shrunk and named", () => {
  const text = "claim step; for x in P; let y = x + (newton(x) - x) / 10; then f(y) >= 0";
  const found = searched(text);
  expect(found).toMatchObject({ outcome: "inconclusive", counterexample: null, undefinedReason: "y is outside P" });
  expect(certified(found.undefinedAt, {}, [formula(text)])).toMatchObject({ verdict: "undecided", cause: "undefined" });
  expect(found.undefinedAt.polytope.A.length).toBeLessThan(500);
});

test("ties are evidence, except for a strict conclusion", () => {
  const tied = searched("for x in P; then log(exp(f(x))) = f(x)");
  expect(tied).toMatchObject({ outcome: "unrefuted", cases: 0, ties: 4, undecided: 4, reached: { n: 1, m: 1e6 } });
  expect([isInDoubt(tied), shortfallOf(tied, 4)]).toEqual([false, undefined]);
  const strict = searched("for t in (2, 3); then log(exp(t)) < t", 1);
  expect(strict).toMatchObject({ outcome: "inconclusive", ties: 0 });
});

test("shrinking is capped by the work of its proofs, however small the cases", () => {
  const before = totalSpent();
  expect(searched("for x in P; then ((1 + decrement(x))^1000)^1000 <= 2").outcome).toBe("refuted");
  expect(totalSpent() - before).toBeLessThan(5e9);
});
