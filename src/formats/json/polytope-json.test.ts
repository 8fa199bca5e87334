import { expect, test } from "vitest";
import { objectiveOf, read } from "../../testing/read.js";
import { parseJson } from "./json.js";
import { polytopeFromJson } from "./polytope-json.js";

const json = (fields: string, sense?: "le") => read("p.json", `{${fields}}`, sense);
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
  expect(json(`${SEGMENT}, "lb": [1], "name": "segment"`).warnings).toEqual([
    expect.stringMatching(/ignoring.*: "lb"$/),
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
  [`${SEGMENT}, "formatVersion": 2`, "formatVersion is 2"],
])("refuses {%s}", (fields, message) => {
  expect(() => json(fields)).toThrow(`p.json: ${message}`);
});

test("the polytope of a case has no equalities", () => {
  const polytope = (fields: string) => polytopeFromJson(parseJson(`{${fields}}`), "polytope");
  expect(polytope(`${SEGMENT}, "Aeq": []`).b.join()).toBe("0,-5");
  expect(() => polytope(`${SEGMENT}, "Aeq": [[1]], "beq": [1]`)).toThrow(/needs a polytope with interior/);
  expect(() => polytope('"A": [[null]], "b": [0]')).toThrow("polytope.A[0][0] must be a number, but it is null");
});
