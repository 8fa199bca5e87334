import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assertSolver, cases, certified, checkCase, decimal, float64, InputError } from "../../index.js";
import { savedCaseFromJson } from "../../solver/saved-case.js";
import { read } from "../../testing/read.js";
import { parseJson } from "./json.js";

const FORMULA = "claim k; for x in P; then sum(omega) <= 1/4";
const asCase = (polytope) => ({ claim: "k", formula: FORMULA, polytope, x: [0.5] });
const rowsOf = (file) => read("p.json", JSON.stringify(file)).rows;

/** Each gives an answer that depends on the set. */
const WAYS_IN = {
  "a polytope's file": rowsOf,
  "a case's file, as a polytope": (polytope) => rowsOf(asCase(polytope)),
  "a case": (polytope) => checkCase(asCase(polytope)).parts,
  "certified()": (polytope) => certified().center(polytope),
  float64: (polytope) => float64.newtonPoint(polytope, [0.5]),
  "decimal()": (polytope) => decimal(20).cyclePoint(polytope, [0.5]),
  "a solver's saved violation": (polytope) =>
    savedCaseFromJson(parseJson(JSON.stringify({ ...polytope, v: [0.5] })), "center", "a test").trial.problem,
};

const segments = fc
  .tuple(fc.integer({ min: 0, max: 9 }), fc.integer({ min: 1, max: 9 }))
  .map(([left, right]) => ({ A: [[1], [-1]], b: [0 - left, -right] }));

const madeUpNames = fc.stringMatching(/^[A-Za-z][a-z]{0,5}_[a-z]\d$/);
const constraintNames = fc.constantFrom(
  ..."bounds lb ub LB lower xmin Aeq beq A_eq Ae be A_ub b_ub G h H K l u sense integrality weights".split(" "),
);
const data = fc.constantFrom(0.25, "1/4", [0.25, 1], [[1]], [[1, 2, 3, 4]], true, "<=", "le", "x >= 0.2", { min: 1 });
const harmless = fc.oneof(
  fc.tuple(fc.constantFrom("name", "comment", "interior", "id", "meta", "seed", "x0"), data),
  fc.tuple(madeUpNames, fc.constantFrom("a segment", ["left", "right"], { by: "2024-05-01" }, null, [])),
  fc.tuple(fc.constantFrom("bounds", "lb", "ub", "Aeq", "Ae"), fc.constantFrom(null, [])),
);

describe.each(Object.entries(WAYS_IN))("by way of %s", (_, answer) => {
  test("a field that may hold constraints changes the answer, or is refused by name", () => {
    const property = fc.property(segments, fc.oneof(constraintNames, madeUpNames), data, (polytope, name, value) => {
      const plain = answer(polytope);
      try {
        expect(answer({ ...polytope, [name]: value })).not.toEqual(plain);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        // Without its partner, a matrix or its right-hand side may be refused under the partner's name.
        expect(error.message).toMatch(/^[Ab]eq$/.test(name) ? /[Ab]eq/ : name === "integrality" ? /integ|semi/ : name);
      }
    });
    fc.assert(property, { seed: 1991, numRuns: 30 });
  });

  test("a harmless field changes nothing", () => {
    const property = fc.property(segments, harmless, (polytope, [name, value]) => {
      expect(answer({ ...polytope, [name]: value })).toEqual(answer(polytope));
    });
    fc.assert(property, { seed: 1991, numRuns: 12 });
  });
});

const SEGMENT = { A: [[1], [-1]], b: [-1, -1] };

test("a case may hold any data beside its polytope, but no constraints", () => {
  const beside = (fields) => ({ ...asCase(SEGMENT), ...fields });
  expect(checkCase(beside({ y: [0], score: 3 })).verdict).toBe("holds");
  expect(() => checkCase(beside({ bounds: [0.5, 1] }))).toThrow('the field "bounds" may change the answer');
  expect(() => rowsOf(beside({ A_eq: [[1]] }))).toThrow('the field "A_eq" may change the answer');
});

test("an input may have the name of a constraint", () => {
  expect(checkCase({ ...asCase(SEGMENT), formula: "claim k; for lb in P; then 0 <= 1", lb: [0] }).verdict).toBe(
    "holds",
  );
});

test("an example for cases() is not shrunk as if it had no bounds", () => {
  const example = (polytope) => cases("theorem-1.2").canShrinkWithoutContext({ polytope, v: [0.01] });
  expect([example(SEGMENT), example({ ...SEGMENT, bounds: [0, 1] })]).toEqual([true, false]);
});

test("assertSolver refuses bounds on its polytope and on an example", async () => {
  const bounded = { ...SEGMENT, bounds: [0, 1] };
  for (const options of [{ polytope: bounded }, { examples: [{ ...bounded, v: [0.5] }] }])
    await expect(assertSolver("center", () => [0], options)).rejects.toThrow('bounds" may change the answer');
});

test("constraints are seen inside a Map", () => {
  expect(() => float64.center({ ...SEGMENT, limits: new Map([[0, 0.5]]) })).toThrow('"polytope.limits"');
});
