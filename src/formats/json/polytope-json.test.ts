import { expect, test } from "vitest";
import { objectiveOf, read } from "../../testing/read.js";
import { parseJson } from "./json.js";
import { polytopeFromJson } from "./polytope-json.js";

const json = (fields: string, sense?: "le") => read("p.json", `{${fields}}`, { sense });
const SEGMENT = '"A": [[1], [-1]], "b": [0, -5]';

test("every spelling of one tenth is one tenth", () => {
  expect(json('"A": [[0.1, "0.1", "1/10", "1e-1"]], "b": [" −0.1 "]').rows).toEqual(["0.1 0.1 0.1 0.1 >= -0.1"]);
});

test("keeps names and the objective, with control characters made harmless", () => {
  const polyhedron = json(
    `${SEGMENT}, "variables": ["t\\u001b[2J"], "c": [3], "objectiveConstant": 1, "maximize": true`,
  );
  expect(polyhedron).toMatchObject({ variables: ["t\ufffd[2J"], rowNames: ["row 1", "row 2"], warnings: [] });
  expect(objectiveOf(polyhedron)).toBe("maximize 3 + 1");
});

test("the sense le turns the inequalities and leaves the equalities", () => {
  expect(json(`${SEGMENT}, "Aeq": [[2]], "beq": [3]`, "le")).toMatchObject({
    rows: ["-1 >= 0", "1 >= 5", "2 = 3"],
    rowsWithoutRelation: [0, 1],
  });
});

test("takes a case, equalities alone, and unused fields written as null or []", () => {
  expect(json(`"claim": "lemma-2.3", "polytope": {${SEGMENT}}, "x": [1]`).rows).toEqual(["1 >= 0", "-1 >= -5"]);
  expect(json('"Aeq": [[1, 2]], "beq": [3]').rows).toEqual(["1 2 = 3"]);
  expect(json(`${SEGMENT}, "Aeq": [], "beq": null, "c": null`).rows).toHaveLength(2);
});

test("warns of fields that it ignores", () => {
  expect(json(`${SEGMENT}, "units": ["kg"], "name": "segment"`).warnings).toEqual([
    expect.stringMatching(/ignoring.*: "units"$/),
  ]);
});

test.each([
  ['"A": [[1, 2], [3, 4], [5, 6, 7]], "b": [0, 0, 0]', "A[2] has 3 entries, but A[0] has 2"],
  ['"A": [[1]], "b": [0, 1]', "b has 2 entries, but A has 1 row"],
  ['"A": [[1]]', "b is missing"],
  ['"A": [1], "b": [0]', "A[0] must be an array of numbers, but it is a number"],
  ['"A": [[1, "x"]], "b": [0]', 'A[0][1]: "x" is not a number'],
  ['"A": [], "b": []', "A must have at least one row and one column"],
  [`${SEGMENT}, "Aeq": [[1, 2]], "beq": [0]`, "Aeq[0] has 2 entries, but it must have 1"],
  [`${SEGMENT}, "A_eq": [[1]], "b_eq": [0]`, 'the field "A_eq" must be spelled "Aeq"'],
  [`${SEGMENT}, "rowNames": ["a"]`, "rowNames has 1 entry, but it must have 2"],
  [`${SEGMENT}, "A_ub": [[1]], "b_ub": [0]`, 'the field "A_ub" cannot stand beside A, b'],
  ['"A_ub": [[1]], "b_ub": [0], "Aeq": [[1]]', 'the field "Aeq" must be spelled "A_eq"'],
  ['"A_ub": [[1]]', "b_ub is missing"],
  [`${SEGMENT}, "bounds": [[0, 1], [0, 1]]`, "bounds has 2 entries, but it must have one pair, or 1"],
  [`${SEGMENT}, "bounds": [[0, 1, 2]]`, "bounds[0] must be a pair"],
  [`${SEGMENT}, "bounds": [["inf", null]]`, "bounds[0][0]: no number meets the lower limit inf"],
  [`${SEGMENT}, "formatVersion": 3`, "formatVersion is 3"],
])("refuses {%s}", (fields, message) => {
  expect(() => json(fields)).toThrow(`p.json: ${message}`);
});

test.each([
  ["", ["x1 >= 0", "x2 >= 0"]],
  [', "bounds": null', ["x1 >= 0", "x2 >= 0"]],
  [', "bounds": [null, null]', []],
  [', "bounds": [-1, 5]', ["x1 >= -1", "x1 <= 5", "x2 >= -1", "x2 <= 5"]],
  [', "bounds": [[null, 5]]', ["x1 <= 5", "x2 <= 5"]],
  [', "bounds": [[0.5, null], ["-inf", "1/3"]]', ["x1 >= 1/2", "x2 <= 1/3"]],
  [', "bounds": [[-Infinity, Infinity], [NaN, 2]]', ["x2 <= 2"]],
])("reads linprog's arguments with%s", (bounds, names) => {
  const polyhedron = json(`"c": [1, 2], "A_ub": [[3, 4]], "b_ub": [5], "A_eq": [[6, 7]], "b_eq": [8]${bounds}`);
  expect(polyhedron.rowNames).toEqual(["row 1", ...names]);
  expect([polyhedron.rows[0], polyhedron.rows.at(-1)]).toEqual(["-3 -4 >= -5", "6 7 = 8"]);
  expect(objectiveOf(polyhedron)).toBe("minimize 1 2 + 0");
  expect(polyhedron.warnings).toEqual(bounds.includes("[") ? [] : [expect.stringContaining("no bounds, so x >= 0")]);
});

test("bounds stand beside A and b too, and --sense does not turn them", () => {
  expect(json(`${SEGMENT}, "bounds": [[1, 2]]`, "le").rows).toEqual(["-1 >= 0", "1 >= 5", "1 >= 1", "-1 >= -2"]);
  expect(json('"c": [1, 2], "bounds": [3, 3]').rows).toEqual(["1 0 = 3", "0 1 = 3"]);
});

test("copies of a row are written out, up to the limit on rows", () => {
  expect(json(`${SEGMENT}, "copies": [1, 2]`, "le").rows).toEqual(["-1 >= 0", "1 >= 5", "1 >= 5"]);
  expect(() => json(`${SEGMENT}, "copies": [1, 1e12]`)).toThrow(/with copies written out.*past the limit/);
});

test.each(["[[0], [-5]]", "[[0, -5]]"])("b may be shaped as %s", (b) => {
  expect(json(`"A": [[1], [-1]], "b": ${b}`).rows).toEqual(["1 >= 0", "-1 >= -5"]);
});

test("integrality is refused, or dropped on request", () => {
  const text = '{"A_ub": [[1, 2]], "b_ub": 3, "bounds": [null, null], "integrality": [0, 1]}';
  expect(() => read("p.json", text)).toThrow(/"x2" is integer.*--relax/);
  expect(read("p.json", text, { relax: true }).rows).toEqual(["-1 -2 >= -3"]);
  expect(() => read("p.json", text.replace("[0, 1]", "2"), { relax: true })).toThrow("semi-continuous");
});

test("the polytope of a case has no equalities", () => {
  const polytope = (fields: string) => polytopeFromJson(parseJson(`{${fields}}`), "polytope");
  expect(polytope(`${SEGMENT}, "Aeq": []`).b.join()).toBe("0,-5");
  expect(() => polytope(`${SEGMENT}, "Aeq": [[1]], "beq": [1]`)).toThrow(/needs a polytope with interior/);
  expect(() => polytope('"A": [[null]], "b": [0]')).toThrow("polytope.A[0][0] must be a number, but it is null");
});
