import { describe, expect, test } from "vitest";
import { joinedRows, writtenOut } from "../../claim/case.js";
import { formula } from "../../claim/formula/formula.js";
import { evaluateInDecimal, evaluateInFloat64 } from "../../claim/unproved.js";
import { certified, checkCase, decimal, defineClaim, float64, interiorPoint } from "../../index.js";
import { caseToJson, reviveCase } from "./case-json.js";

const CLAIM = formula("claim own\nfor x in P; for u in R^m; then decrement(x) + sum(u) <= 3 * m^(1/3)");
const segment = (copies: unknown) => ({ A: [[1], [-1]], b: [0, -1], copies });
const stored = (copies: unknown, formatVersion = 2) => ({
  formatVersion,
  claim: "own",
  polytope: segment(copies),
  x: ["0.000001"],
  u: [0, "0.001"],
  formula: CLAIM.formula,
});
const revived = (json: object) => reviveCase(json as never, [CLAIM]).instance;

describe("a stored case", () => {
  test("of up to 2,000 rows has them written out, at version 1", () => {
    const instance = revived(stored([1999, 1]));
    const json = caseToJson(CLAIM, instance);
    expect(json).toMatchObject({ formatVersion: 1, polytope: { A: { length: 2000 } }, u: { 1998: 0, 1999: "0.001" } });
    expect(json.polytope).not.toHaveProperty("copies");
    expect(joinedRows(CLAIM.inputs, revived(json))).toEqual(instance);
    expect(evaluateInFloat64(CLAIM, revived(json))).toEqual(evaluateInFloat64(CLAIM, instance));
  });

  test.each([2000, 1e15])("with %d copies of a row and one more keeps them, at version 2", (count) => {
    expect(caseToJson(CLAIM, revived(stored([count, 1])))).toEqual(stored([count, 1]));
  });

  test.each([1, 2])("has its copies counted at version %i, in every arithmetic", (version) => {
    const verdicts = (copies: number[]) => [
      checkCase(stored(copies, version) as never).verdict,
      evaluateInFloat64(CLAIM, revived(stored(copies, version))).verdict,
      evaluateInDecimal(CLAIM, revived(stored(copies, version)), 20).verdict,
    ];
    expect(verdicts([700, 1])).toEqual(["holds", "holds", "holds"]);
    expect(verdicts([1e12, 1])).toEqual(["fails", "fails", "fails"]);
  });

  test.each([
    [[1], /polytope.copies has 1 entry, but it must have 2/],
    [[], /polytope.copies has 0 entries/],
    [[1, 0], /polytope.copies\[1\] must be a whole number from 1 up/],
    [[1.5, 1], /polytope.copies\[0\] must be a whole number/],
    [[1, "many"], /polytope.copies\[1\]/],
    [3, /polytope.copies must be/],
    [[2 ** 52, 2 ** 52], /polytope.copies must add up to at most/],
  ])("is refused if its copies are %j", (copies, message) => {
    expect(() => revived(stored(copies))).toThrow(message);
  });
});

test("equal rows are joined only where the inputs agree, and a long list of them is certified as if joined", () => {
  const long = writtenOut(CLAIM.inputs, revived(stored([800, 1])));
  const marked = { ...long, inputs: { ...long.inputs, u: long.inputs.u.with(5, long.inputs.u[800]) } };
  expect(joinedRows(CLAIM.inputs, marked).polytope.copies).toEqual([799, 1, 1]);
  expect(checkCase(caseToJson(CLAIM, long))).toEqual(checkCase(stored([800, 1]) as never));
});

test("a claim in JavaScript sees every copy, or refuses the case", () => {
  const counting = defineClaim({
    id: "counting",
    statement: "There are 2,501 rows.",
    expected: "true",
    equality: true,
    inputs: { x: interiorPoint() },
    evaluate: ({ barrier }, { x }) => ({ sides: () => ({ lhs: barrier.slacks(x).length + barrier.m, rhs: 2 * 2501 }) }),
  });
  const check = (count: number) => checkCase(counting, { polytope: segment([count, 1]), x: [0.5] } as never).verdict;
  expect([check(2500), check(3)]).toEqual(["holds", "fails"]);
  expect(() => check(1e9)).toThrow(/polytope.copies stands for 1000000001 rows/);
});

test("the library's methods count copies", () => {
  const polytope = segment([999_999, 1]) as never;
  expect(float64.center(polytope)[0]).toBeCloseTo(0.999999, 14);
  expect(Number(decimal(30).center(polytope)[0])).toBe(0.999999);
  expect(certified(20).center(polytope)[0].map(Number)).toEqual([0.999999, 0.999999]);
});

describe("a chosen row", () => {
  const claim = formula("claim own\nfor i, j in rows; for w in (0, 2]^m; then sum(unit(i) + unit(j) * w) = 3");
  const json = { claim: "own", formula: claim.formula, polytope: segment([3, 5]), i: 2, j: 2, w: [1, 2] };
  const instance = reviveCase(json as never, [claim]).instance;

  test("is one copy, and stays the same row when rows are written out and joined", () => {
    const written = caseToJson(claim, instance);
    expect(written).toMatchObject({ i: 4, j: 4 });
    const joined = joinedRows(claim.inputs, reviveCase(written, [claim]).instance);
    expect([joined.polytope.copies, joined.inputs.i]).toEqual([[3, 1, 4], 2]);
    const verdicts = [json, written, { ...json, j: 1 }].map((given) => checkCase(given as never).verdict);
    expect(verdicts).toEqual(["holds", "holds", "fails"]);
  });

  test.each([
    [{ i: 3 }, /i must be a whole number from 1 to 2/],
    [{ w: [1, 0] }, /w\[1\] must lie in \(0, 2\], but it is 0/],
  ])("or a vector out of range is refused: %j", (change, message) => {
    expect(() => checkCase({ ...json, ...change } as never)).toThrow(message);
  });
});
