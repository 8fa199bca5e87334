import { expect, test } from "vitest";
import { objectiveOf, read } from "../../testing/read.js";

const lp = (text: string, relax = true) => read("p.lp", text, { relax });
const program = (rows: string, rest = "") => `Minimize\n x + y\nSubject To\n${rows}\n${rest}\nEnd`;
const FREE = "Bounds\n x free\n y Free";

test.each([
  [" c: 2 x - y >= -3", ["2 -1 >= -3"]],
  ["2x-y=>-3", ["2 -1 >= -3"]],
  [" -2 x + y < + 3", ["2 -1 >= -3"]],
  [" c:\n +2\n x\n -\n y\n >=\n -3 \\ a comment", ["2 -1 >= -3"]],
  [" x + x - y + 4 > 1", ["2 -1 >= -3"]],
  [" .2e1 x + - 1. y ≥ −3", ["2 -1 >= -3"]],
  [" a: x >= 1 b: y = 2", ["1 0 >= 1", "0 1 = 2"]],
  [" x >= 1\n -y >= 2", ["1 0 >= 1", "0 -1 >= 2"]],
  [" -1 <= x - y <= 2", ["1 -1 >= -1", "-1 1 >= -2"]],
  [" empty: >= -1", ["0 0 >= -1"]],
  [" x <= inf\n y >= -1e30", []],
  [" x >= 1\nLazy Constraints\n y >= 2", ["1 0 >= 1", "0 1 >= 2"]],
  [" x >= 1\nLazy Constraints 2\n y >= 2", ["1 0 >= 1", "0 1 >= 2"]],
  [" x /* + y\n >= 5\n */ >= 1 \\ /* no block\n y >= 2", ["1 0 >= 1", "0 1 >= 2"]],
])("reads the rows %j", (rows, expected) => {
  expect(lp(program(rows, FREE)).rows).toEqual(expected);
});

test.each([
  ["", ["x >= 0"], 0],
  [" x <= 4", ["x >= 0", "x <= 4"], 0],
  [" -1 <= x", ["x >= -1"], 0],
  [" 4 >= x >= -1", ["x >= -1", "x <= 4"], 0],
  [" -Inf <= x <= 4", ["x <= 4"], 0],
  [" x >= -infinity", [], 0],
  [" -1e30 <= x <= 1e+30", [], 1],
  [" x = 2.5", ["x = 5/2"], 0],
  [" x <= -1", ["x >= 0", "x <= -1"], 1],
  [" x free\nBinaries\nx", ["x >= 0", "x <= 1"], 0],
  [" x = 0\nbin\n x\ngen\nsemi", ["x = 0"], 0],
  [" x <= 7\nGenerals\n x", ["x >= 0", "x <= 7"], 0],
  [" z <= 1", ["x >= 0", "z >= 0", "z <= 1"], 1],
])("reads the bounds %j", (bounds, names, warningCount) => {
  const { rowNames, equalityNames, warnings } = lp(`min\n x\nst\nbounds\n${bounds}\nend`);
  expect([...rowNames, ...equalityNames]).toEqual(names);
  expect(warnings).toHaveLength(warningCount);
});

test.each([
  ["MAXIMIZE\n gain: 2 x - y + 3", "maximize 2 -1 + 3"],
  ["max 2x - y", "maximize 2 -1 + 0"],
  ["Minimum obj: - 3 + 0 x", "minimize 0 + -3"],
  ["min\n obj: ", "minimize 0 + 0"],
  ["Maximize\n z: x\n\\* constant term = -7.5 *\\", "maximize 1 + -15/2"],
])("reads the objective %j", (objective, expected) => {
  expect(objectiveOf(lp(`${objective}\ns.t.\n x >= 1\nend`))).toBe(expected);
});

test("variables and rows may be named like keywords, as GLPK, HiGHS and PuLP write them", () => {
  const sum = " end: + e1 + inf + bounds + st +2\n bin + 3 x(1,2) - ~r_1 + y[1] >= 1";
  const glpk = `Minimize\n z: e1\nSubject To\n${sum}\nBounds\n inf free\n bounds >= 2\nGenerals\n st\n bin\n e1\nEnd`;
  const pulp = glpk.replace("\n st\n bin\n e1", "\nst\nbin\ne1");
  for (const text of [glpk, pulp, glpk.replace(/^[A-Z].*/gm, (keyword) => keyword.toLowerCase())]) {
    const { variables, rows, rowNames, warnings } = lp(text);
    expect(variables).toEqual(["e1", "inf", "bounds", "st", "bin", "x(1,2)", "~r_1", "y[1]"]);
    expect([rows[0], rowNames[0], rowNames[2], rows.length]).toEqual([
      "1 1 1 1 2 3 -1 1 >= 1",
      "end",
      "bounds >= 2",
      8,
    ]);
    expect(warnings).toEqual([]);
  }
});

const GUROBI = "\\ LP format - for model browsing. Use MPS format to capture full model detail.\n";

test.each(["oak-1", "a+b", "2a", "1e5x", "a->b", "t:0", "p*q^2", "k=1"])("Gurobi's name %s is one name", (name) => {
  const text = `Maximize\n  3 ${name} - z\nSubject To\n r:1: - ${name} + 2e+00 z <= -4\nBounds\n ${name} free\nEnd`;
  expect(lp(GUROBI + text)).toMatchObject({
    variables: [name, "z"],
    rows: ["1 -2 >= 4", "0 1 >= 0"],
    rowNames: ["r:1", "z >= 0"],
    warnings: [expect.stringContaining(`"${name}" is read as one name`)],
  });
});

test("an operator among the indices of a name is part of it", () => {
  expect(lp("min\n x(-1)+p[08:00]\nst\n r(1:2): x(-1) >= 1\n p[08:00] >= 2\nend")).toMatchObject({
    variables: ["x(-1)", "p[08:00]"],
    rowNames: ["r(1:2)", "row 2", "x(-1) >= 0", "p[08:00] >= 0"],
    warnings: [],
  });
});

test.each([
  [" x + y + 1 <= 4", "line 4: the constant on the left moves to the right"],
  [" x + new-york <= 4", '"new-york" is read as a difference'],
  [" 2 (x + y) <= 4", '"(x" is read as a name'],
])("warns of the row %j", (row, warning) => {
  expect(lp(program(row)).warnings).toEqual([expect.stringContaining(warning)]);
});

test("keywords may be indented, and rows may have none of their own names", () => {
  expect(lp("Maximize\n  x\n  Subject To\n  x <= 1\n  Bounds\n  x >= -1\n  End").rowNames).toEqual([
    "row 1",
    "x >= -1",
  ]);
});

test.each([
  ["min\n x + [ x^2 ] / 2\nend", "line 2: a quadratic term"],
  [program(" q: [ x * y ] <= 1"), "line 4: a quadratic term"],
  [program(" x * y <= 1"), "line 4: a quadratic term"],
  [program(" c: y = 1 -> x >= 2"), "line 4: an indicator constraint"],
  [program("", "SOS\n s1: S1:: x:1 y:2"), "line 6: a special ordered set (SOS)"],
  [program("", "Semi-Continuous\n x"), '"x" is semi-continuous'],
  [program("", "General Constraints\n g: x = MAX ( y )"), 'the section "General Constraints"'],
  [program("", "General\n x"), /line 6: column "x" is integer.*--relax/],
  [program("", "Binary\n x"), /line 6: column "x" is binary.*--relax/],
  [program(" x >= 2 + y\n - x <= 3"), 'line 4: expected one number after the relation, but found "+"'],
  [program(" x >= y"), 'line 4: expected a number, but found "y"'],
  [program(" x y >= 1"), 'line 4: expected <=, >= or =, but found "y"'],
  [program(" 1/3x >= 1"), '"1/3x" is not a number'],
  [program(" x >= 2,5"), '"2,5" is not a number'],
  [program(" x + >= 1"), "expected a number or a variable"],
  [program(" x >= inf"), "no number meets the lower limit inf"],
  [program("", "Bounds\n 1 <= x >= 2"), "two relations must both be"],
  [program("", "Bounds\n x"), "expected <=, >= or ="],
  [program(" x >= 1").replace("End", ""), "the file stops before End"],
  [program(" 3 2a >= 1"), /found "2" in "2a".*MPS/],
  [program(" 3 t:0 >= 1"), /found ":" in "t:0".*MPS/],
  [GUROBI + program(" c: y = 1 -> x >= 2"), "line 5: an indicator constraint"],
  [GUROBI + program(" q: [ x ^2 ] <= 1"), "line 5: a quadratic term"],
  ["Maximize multi-objectives\n a: Priority=2\n x\nEnd", "several objectives"],
  ["x + y\nEnd", "line 1: expected Minimize or Maximize"],
])("refuses file %#", (text, message) => {
  expect(() => lp(text, false)).toThrow(message);
});

test("reads 100,000 terms on one line", () => {
  expect(lp(`min\nst\n${"+x".repeat(100_000)} >= 1\nend`).rows[0]).toBe("100000 >= 1");
});
