import { describe, expect, test } from "vitest";
import { exactSlacks } from "../barrier/polytope.js";
import { validateCase } from "../certify/validate.js";
import { near, number, rowVector } from "../claim/fields.js";
import { takesCopies } from "../claim/case.js";
import { isInRange } from "../claim/range.js";
import { findRecession } from "../polyhedra/diagnosis/recession.js";
import { RunPolytope } from "../search/runs.js";
import { tallyRuns } from "../search/search.js";
import { CLAIMS, findClaim } from "../statements/index.js";
import { SEED } from "../testing/settings.js";
import { drawOnce, seedFrom } from "./draws.js";
import { drawPolytope, FAMILIES } from "./families.js";
import { drawCase, drawInputs } from "./inputs.js";
import { shrinkCase } from "./shrink/shrink-case.js";

test.each(FAMILIES)("every %s polytope is bounded and has its interior point, up to n = 20", (family) => {
  for (const n of [1, 1, 2, 2, 3, 3, 4, 6, 9, 20].entries()) {
    const polytope = drawOnce(
      (random) => drawPolytope(random, { minDim: n[1], maxDim: n[1], families: [family] }),
      seedFrom(SEED, ...n),
    );
    expect(findRecession(polytope.A)).toBeUndefined();
    expect(exactSlacks(polytope, polytope.interior).every((slack) => slack.sign > 0)).toBe(true);
  }
});

test.each(CLAIMS)("cases of $id are valid", (claim) => {
  for (let run = 0; run < 15; run++) {
    const instance = RunPolytope.generated(SEED, run, 8).caseFor(claim, SEED, run, 0);
    expect(() => validateCase(claim.inputs, instance)).not.toThrow();
  }
});

describe("no class of cases goes empty", () => {
  const DECADES = Array.from({ length: 12 }, (_, k) => `1e${k - 12}`);
  const BRANCHES = {
    "theorem-1.2": ["bound"],
    "lemma-2.1": ["lower", "upper"],
    "lemma-2.2": ["bound, norm at x", "bound, norm at y"],
    "lemma-2.4": ["bound, norm at xᶠ", "bound, norm at y"],
    "lemma-2.6": ["inner", "outer"],
    "corollary-2.5": ["bound"],
  };
  // One claim for each kind of inputs and of hypothesis.
  const claims = Object.keys(BRANCHES).map((id) => findClaim(id));
  const settings = {
    seed: SEED,
    runs: 300,
    maxDim: 6,
    digits: 50,
    arithmetics: ["certified" as const],
  };
  let tallies: ReturnType<typeof tallyRuns> | undefined;

  test.each(claims)("$id", (claim) => {
    tallies ??= tallyRuns(claims, settings, [...Array(settings.runs).keys()]);
    const { coverage, counts } = tallies[claims.indexOf(claim)];
    const classes = (table: keyof typeof coverage) => Object.keys(coverage[table]);
    expect(classes("dimension")).toEqual(["1", "2", "3", "4", "5", "6"]);
    expect(classes("family").sort()).toEqual([...FAMILIES, ...(takesCopies(claim) ? ["weighted"] : [])].sort());
    expect(classes("epsilon")).toEqual(expect.arrayContaining(DECADES));
    expect(classes("conditioning")).toEqual(expect.arrayContaining(["1e0", "1e4", "1e8", "1e12", "1e16"]));
    expect(classes("branch").sort()).toEqual(BRANCHES[claim.id]);
    expect(counts.undecided).toBeUndefined();
  });

  test("points come within 1e-9 of the boundary where a claim allows", () => {
    const shares = Array.from({ length: 100 }, (_, run) => {
      const drawn = RunPolytope.generated(SEED, run, 6);
      const { polytope, inputs } = drawn.caseFor(findClaim("lemma-2.1"), SEED, run, 0);
      const inside = exactSlacks(polytope, drawn.prepared.interior);
      return Math.min(...exactSlacks(polytope, inputs.y as never).map((slack, i) => slack.div(inside[i]).toNumber()));
    });
    expect(Math.min(...shares)).toBeLessThan(1e-9);
  });
});

describe("the other kinds of input", () => {
  const drawn = (fields) => {
    const { prepared } = RunPolytope.generated(SEED, 0, 3);
    const draw = (random) => Array.from({ length: 600 }, () => drawInputs(random, fields, prepared));
    return { prepared, all: drawOnce(draw, SEED) };
  };

  test("numbers keep to their ranges, and reach closed ends, both signs and many scales", () => {
    const fields = { t: number({ above: 0, atMost: "1/3" }), s: number(), u: number({ below: -2 }) };
    const { all } = drawn(fields);
    for (const name in fields) expect(all.every((inputs) => isInRange(inputs[name], fields[name].range))).toBe(true);
    const [t, s] = ["t", "s"].map((name) => all.map((inputs) => inputs[name].toNumber()));
    expect([Math.min(...t) < 1e-9, t.includes(1 / 3), t.some((x) => x < 1 / 3 && x > 1 / 3 - 1e-9)]).not.toContain(
      false,
    );
    expect([s.includes(0), Math.min(...s) < -1e6, Math.max(...s) > 1e6]).not.toContain(false);
  });

  test("row vectors have an entry for each row, and come as 0, as weights and with mixed signs", () => {
    const { prepared, all } = drawn({ w: rowVector() });
    expect(all.every(({ w }) => w.length === prepared.polytope.b.length)).toBe(true);
    const signs = all.map(({ w }) => String([...new Set(w.map(({ sign }) => sign))].sort()));
    expect(signs).toEqual(expect.arrayContaining(["0", "1", "-1", "-1,1"]));
  });

  test("a point is still placed if its computed anchor lies outside P", () => {
    const fields = { x: near(({ barrier, num }) => barrier.center().map((entry) => num.add(entry, "1e30"))) };
    const { prepared } = RunPolytope.generated(SEED, 0, 3);
    const instance = drawOnce((random) => drawCase(random, fields, { prepared }), SEED);
    expect(() => validateCase(fields, instance)).not.toThrow();
  });

  test.each([
    [{ above: 1, below: 1 }, "no number lies in (1, 1)"],
    [{ above: 0, atLeast: 0 }, "not both"],
    [{ atMost: 1 / 3 }, "looks rounded"],
    [{ min: 0 }, "unknown field"],
  ])("number(%o) is refused", (limits, message) => expect(() => number(limits)).toThrow(message));
});

describe("shrinking", () => {
  const lemma = findClaim("lemma-2.3");

  test.each(["theorem-1.2", "lemma-2.4", "lemma-3.1"])(
    "offers only valid cases of %s, and stops at n = 2 if it must",
    (id) => {
      const claim = findClaim(id);
      const run = [...Array(99).keys()].find((k) => RunPolytope.generated(SEED, k, 5).prepared.interior.length >= 4)!;
      const shrunk = shrinkCase(
        claim.inputs,
        RunPolytope.generated(SEED, run, 5).caseFor(claim, SEED, run, 0),
        (candidate) => {
          validateCase(claim.inputs, candidate);
          return candidate.polytope.A[0].length >= 2;
        },
      );
      expect(shrunk.polytope.A.map((row) => row.length)).toEqual([2, 2, 2]);
    },
  );

  test("does not take an exception for a failure", () => {
    const instance = RunPolytope.generated(SEED, 0, 3).caseFor(lemma, SEED, 0, 0);
    const broken = () => {
      throw new Error("broken predicate");
    };
    expect(() => shrinkCase(lemma.inputs, instance, broken)).toThrow("broken predicate");
  });
});
