import { describe, expect, test } from "vitest";
import { SQUARE } from "../testing/cases.js";
import { certify, tightestPart } from "../certify/certify.js";
import { WORDS } from "../claim/formula/words.js";
import { reviveCase } from "../formats/cases/case-json.js";
import { caseFigure } from "./plots/case-figure.js";
import { standaloneOf } from "./standalone/files.js";
import { caseLines, textsOf, workOut } from "./worked.js";

/** The case of a formula on −1 ≤ t ≤ 1, at x = 1/2, unless `more` says otherwise. */
function caseOf(text: string, more = {}) {
  const polytope = { A: [[1], [-1]], b: [-1, -1] };
  return reviveCase({ formatVersion: 2, formula: `for x in P; ${text}`, polytope, x: ["1/2"], ...more });
}

function worked(text: string, more = {}) {
  const { claim, instance } = caseOf(text, more);
  return workOut(claim, instance);
}

function sides(text: string, more = {}) {
  const [{ values, finding }] = worked(text, more).parts;
  return textsOf([...values, finding]);
}

test("the steps go from the slacks through the gradient, the Hessian and the iterates", () => {
  expect(
    textsOf(worked("let y = cycle(x); then length(y) <= 1", { polytope: SQUARE, x: ["1/2", "1/2"] }).steps()),
  ).toEqual([
    "slacks at x = (3/2, 1/2, 3/2, 1/2)",
    "∇F(x) = (4/3, 4/3)",
    "∇²F(x) = ((40/9, 0), (0, 40/9))",
    "iterate 1 from x = (0, 1/2)",
    "y = (0, 0)",
    "‖y‖ = 0",
  ]);
});

describe("numbers", () => {
  test("keep their significant digits on a tiny polytope", () => {
    const tiny = { polytope: { A: [[1], [-1], [-1]], b: ["1e-50", "-3e-50", "-4e-50"] }, x: ["2e-50"] };
    expect(textsOf(worked("then norm(x - omega, omega) <= 0", tiny).steps())).toContain("ω ≈ 1.784749563e-50");
  });

  test("keep them beyond the reach of an enclosure", () => {
    expect(sides("then exp(1000000) <= exp(-1000000)")).toEqual([
      "lhs ≈ 3.033215397e+434294",
      "rhs ≈ 3.296831478e-434295",
      "lhs > rhs",
    ]);
  });

  test("have the digits that tell the sides apart, and a ratio that agrees", () => {
    const text = "then 1 + 1e-60 * exp(1) <= 1";
    expect(sides(text)).toEqual([`lhs ≈ 1.${"0".repeat(59)}27`, "rhs = 1", "lhs > rhs"]);
    const { claim, instance } = caseOf(text);
    expect(tightestPart(certify(claim, instance)).ratio).toBe(1);
  });

  test("are rounded only where they say so", () => {
    expect(sides("then sum(x) / 2 <= sum(x) / 3")).toEqual([
      "lhs = 1/4 = 0.25",
      "rhs = 1/6 ≈ 0.1666666667",
      "lhs > rhs",
    ]);
  });
});

test("an equality that fails says so", () => {
  expect(sides("then sum(x - x) = 5")).toEqual(["lhs = 0", "rhs = 5", "lhs ≠ rhs"]);
});

test("the sides keep the order in which they were typed", () => {
  expect(sides("then sum(x - x) >= 5")).toEqual(["lhs = 0", "rhs = 5", "lhs < rhs"]);
  expect(sides("then sum(x - x) > 0")).toEqual(["lhs = 0", "rhs = 0", "lhs ≤ rhs"]);
});

test("a comparison of vectors shows them, and the entry that fails", () => {
  const text = "then slacks(x) * slacks(x) <= 2";
  expect(textsOf(worked(text).steps()).at(-1)).toMatch(/∘.* = \(9\/4, 1\/4\)$/);
  expect(sides(text)).toEqual(["lhs = 9/4 = 2.25", "rhs = 2", "lhs > rhs, in the comparison that decides"]);
});

test("copies of a row, and equal entries, are written once, however they were stored", () => {
  const text = "for w in R^m; let s = slacks(x); then sum(w * s) <= 0";
  const listed = { polytope: { A: [[1], [-1]], b: [0, -1], copies: [1, 732] }, x: ["1/4"], w: [2, 1] };
  const many = (entry) => new Array(732).fill(entry);
  const writtenOut = { ...listed, polytope: { A: [[1], ...many([-1])], b: [0, ...many(-1)] }, w: [2, ...many(1)] };
  for (const stored of [listed, writtenOut]) {
    expect(caseLines(worked(text, stored))).toEqual([
      "P: t ≥ 0,  −t ≥ −1 (732 times)",
      "x = 1/4,  w = (2, 1 (732 times))",
      "s = (1/4, 3/4 (732 times))",
      "lhs = 1099/2 = 549.5",
      "rhs = 0",
    ]);
  }
  expect(caseFigure(caseOf(text, writtenOut))).toEqual(caseFigure(caseOf(text, listed)));
});

test("a picture uses the names of the text", () => {
  const claimed = caseOf("for xi1 in P; for t in R; then t <= 0", { xi1: ["-1/2"], t: 1 });
  expect(caseLines(workOut(claimed.claim, claimed.instance)).slice(0, 2)).toEqual([
    "P: u ≥ −1,  −u ≥ −1",
    "x = 1/2,  ξ₁ = −1/2,  t = 1",
  ]);
  expect(caseFigure(claimed).panels[0].markup).toMatch(/>f\(u\)<.*unit ball at ξ₁/);
});

describe("a script", () => {
  const scriptOf = (text: string, more = {}) => {
    const { claim, instance } = caseOf(text, more);
    return standaloneOf(claim, instance).py;
  };

  test("has a definition of every word", () => {
    expect([...WORDS].filter(([, { python }]) => !python).map(([name]) => name)).toEqual([]);
  });

  test("defines only the words that its claim rests on", () => {
    const defined = [...scriptOf("then decrement(x) <= 0").matchAll(/^def (\w+)/gm)].map(([, name]) => name);
    expect(defined.filter((name) => WORDS.has(name)).sort()).toEqual(["decrement", "grad", "slacks", "solve", "sqrt"]);
  });

  test("is short, even for a million rows", () => {
    const script = scriptOf("then decrement(x) <= 0", { polytope: { A: [[1], [-1]], b: [0, -1], copies: [1e6, 1] } });
    expect(script).toContain("copies = [1000000, 1]");
    expect(script.split("\n").length).toBeLessThan(120);
  });

  test("does not grow with what a claim's own functions expand to", () => {
    const script = scriptOf(`let h(t) = t + t; then ${"h(".repeat(40)}sum(x)${")".repeat(40)} <= 0`);
    expect(script.length).toBeLessThan(10_000);
  });

  test("keeps a user's names away from its own", () => {
    const script = scriptOf("for print, sys, A, x' in R; then print + sys + A + x' <= 0", {
      print: 1,
      sys: 2,
      A: 3,
      "x'": 4,
    });
    expect(script).toContain("compare(print_ + sys_ + A_ + x_, ");
  });
});
