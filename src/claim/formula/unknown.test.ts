import { expect, test } from "vitest";
import { reviveCase } from "../../formats/cases/case-json.js";
import { storedClaim } from "../../formats/cases/stored-claim.js";
import * as library from "../../index.js";
import { selectClaims } from "../../shell/load-claims.js";
import { rangeText } from "../range.js";
import { formula, withUnknownAsInput, withValue } from "./formula.js";

const TEXT = "claim c\nfind least p in (0, 2]\nfor x in P\nthen decrement(x) <= m^p";
const claim = formula(TEXT);

test("a find line gives the unknown, and the claims that it stands for", () => {
  const { name, direction, range } = claim.unknown;
  expect([name, direction, rangeText(range), claim.formula]).toEqual(["p", "least", "(0, 2]", TEXT]);
  expect(claim.statement).toBe("Find the least p ∈ (0, 2] for which this holds. λ(x) ≤ m^p.");
  expect(withUnknownAsInput(claim)).toMatchObject({ unknown: undefined, formula: TEXT.replace("find least", "for") });
  expect(withValue(claim, "0.49").formula).toBe("claim c\nlet p = 0.49\nfor x in P\nthen decrement(x) <= m^p");
});

test("an end of a range may be the unknown", () => {
  const text =
    "claim c; find largest T in (0, 1); let S = T / 2; for t in (-T, S]; for x near omega within T; then t <= 1";
  expect(withUnknownAsInput(formula(text)).formula.split("\n").slice(3, -1)).toEqual([
    "for t in R",
    "if t > -T",
    "if t <= S",
    "for x near omega",
  ]);
  expect(rangeText(withValue(formula(text), "0.5").inputs.t.range)).toBe("(-1/2, 1/4]");
});

test.each([
  ["find least a in R; find least b in R; then a <= b", /column 20: a claim has at most one/],
  ["find least a in P; then 1 <= 2", /needs a range/],
  ["find smallest a in R; then 1 <= 2", /expected "least" or "largest"/],
  ["part p; find least a in R; then a <= 2", /above the first "part"/],
])("refuses %s", (text, message) => {
  expect(() => formula(text)).toThrow(message);
});

test("whatever gives verdicts points to sharpen, but takes its witnesses", () => {
  const instance = { polytope: { A: [[1], [-1]], b: [0, -1] }, x: ["1/2"], p: 1 };
  for (const refused of [
    () => selectClaims(["c"], [claim], []),
    () => reviveCase({ ...instance, formula: TEXT }),
    () => library.checkCase(library.formula(TEXT), instance),
    () => library.cases(library.formula(TEXT)),
    () => library.assertClaim(library.formula(TEXT)),
  ]) {
    expect(refused).toThrow(/asks for the least p, which only the command sharpen answers/);
  }
  const witness = withValue(claim, "0.49").formula;
  expect(storedClaim("c", witness, [claim]).formula).toBe(witness);
  expect(() => storedClaim("c", witness.replace("m^", "n^"), [claim])).toThrow(/not that of the loaded claim/);
});
