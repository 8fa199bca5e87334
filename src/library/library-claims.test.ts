import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { certify } from "../certify/certify.js";
import { guardClaim } from "../claim/guard/guard-claim.js";
import { evaluateInFloat64 } from "../claim/unproved.js";
import { caseFromJson, caseToJson } from "../formats/cases/case-json.js";
import { parseJson } from "../formats/json/json.js";
import { drawOnce } from "../generators/draws.js";
import { drawCase } from "../generators/inputs.js";
import { checkCase, InputError, interiorPoint } from "../index.js";
import { loadClaims } from "../shell/load-claims.js";
import { findClaim } from "../statements/index.js";
import { centercheck, scratch } from "../testing/cli.js";

const CASE = {
  claim: "mine",
  polytope: {
    A: [
      [1, 0],
      [0, 1],
      [-1, -1],
    ],
    b: [0, 0, -1],
  },
  v: ["1/4", "1/4"],
};
const DEFINITION = { id: "mine", statement: "Mine.", expected: "true", inputs: { v: interiorPoint() } } as const;

function claimOf(body) {
  return {
    ...DEFINITION,
    evaluate: ({ barrier, num }, { v }) => body({ barrier, num, v, e: barrier.distanceToCenter(v) }),
  };
}

const sides = (lhs, rhs) => ({ sides: () => ({ lhs, rhs }) });

describe("a slip in evaluate is bad input in every arithmetic, and never a verdict", () => {
  test.each([
    [/JavaScript operator/, ({ e }) => sides(e * 2, 1)],
    [/JavaScript operator/, ({ e }) => sides(e + e, 1)],
    [/JavaScript operator/, ({ e }) => sides(Math.sqrt(e), 1)],
    [/JavaScript operator/, ({ e }) => ({ given: e < 1, ...sides(e, 1) })],
    [/JavaScript operator/, ({ v, barrier }) => sides(barrier.norm(v - v, v), 1)],
    [/rhs: 0.1666+ looks rounded/, ({ e }) => sides(e, 1 / 6)],
    [/argument 1 of num.mul: 1.414\d+ looks rounded/, ({ e, num }) => sides(num.mul(Math.SQRT2, e), 1)],
    [/NaN is not a finite number/, ({ e, num }) => sides(num.add(e, NaN), 1)],
    [/"one" is not a number/, ({ e }) => sides(e, "one")],
    [/rhs must be a value or a constant, but it is undefined/, ({ e }) => sides(e, undefined)],
    [/lhs must be a value or a constant, but it is an array/, ({ v }) => sides(v, 1)],
    [/lhs must be a value or a constant, but it is a condition/, ({ e, num }) => sides(num.below(e, 1), 1)],
    [/argument 1 of barrier.norm must be a vector of length 2/, ({ v, barrier }) => sides(barrier.norm([1], v), 1)],
    [/argument 2 of barrier.norm must be a vector/, ({ v, barrier }) => sides(barrier.norm(v), 1)],
    [
      /argument 2 of num.dot must be a vector of length 2/,
      ({ v, num, barrier }) => sides(num.dot(v, barrier.slacks(v)), 1),
    ],
    [/must be a list of 2 vectors/, ({ v, barrier }) => sides(barrier.cyclePoint(v, [[1, 0]])[0], 1)],
    [/num.sub takes 2 arguments/, ({ e, num }) => sides(num.sub(e, 1, 2), 1)],
    [/given must be made by num.below/, ({ e }) => ({ given: false, ...sides(e, 1) })],
    [/unknown field "givn"/, ({ e, num }) => ({ givn: num.below(e, 0), ...sides(e, 0) })],
    [/unknown field "lhs"/, ({ e }) => ({ lhs: e, rhs: 1 })],
    [/sides must be a function/, ({ e }) => ({ sides: { lhs: e, rhs: 1 } })],
    [/no parts/, () => []],
    [/two parts are called "bound"/, ({ e }) => [sides(e, 1), sides(e, 2)]],
    [/but it is undefined/, () => undefined],
    [/but it is a promise/, () => Promise.reject(new Error("late"))],
    [/TypeError: .*not a function/, ({ barrier }) => ({ sides: () => barrier.centre() })],
  ])("%s", (message, body) => {
    const claim = claimOf(body);
    const { claim: guarded, instance } = caseFromJson(parseJson(JSON.stringify(CASE)), [guardClaim(claim)]);
    for (const run of [() => checkCase(claim, CASE), () => evaluateInFloat64(guarded, instance)]) {
      expect(run).toThrow(InputError);
      expect(run).toThrow(/^claim "mine": /);
      expect(run).toThrow(message);
    }
  });

  test("a value kept from another evaluation", () => {
    let kept;
    const claim = claimOf(({ e }) => sides((kept ??= e), 1));
    expect(checkCase(claim, CASE).verdict).toBe("holds");
    expect(() => checkCase(claim, CASE)).toThrow(/kept from an earlier call/);
  });
});

test("constants are exact, as sides and in vectors", () => {
  const verdict = (body) => checkCase(claimOf(body), CASE).verdict;
  expect(verdict(({ num }) => sides(num.add(0.1, 0.2), 0.3))).toBe("holds");
  expect(verdict(({ num, v }) => sides(num.dot(v.map(num.square), [1, "1/3"]), "1/12"))).toBe("holds");
  expect(verdict(() => sides("1/6", "0.16666666666666666"))).toBe("fails");
});

test.each(["theorem-1.2", "lemma-2.1", "lemma-2.2", "lemma-2.6", "eq-16"])("the guard leaves %s as it is", (id) => {
  const claim = findClaim(id);
  // Only our own claims name the branches of a hypothesis.
  const evaluate = (context, inputs) =>
    [claim.evaluate(context, inputs)]
      .flat()
      .map(({ name, epsilon, given, sides }) => ({ name, epsilon, given, sides }));
  const guarded = guardClaim({ ...claim, evaluate });
  const instance = drawOnce((random) => drawCase(random, claim.inputs, { minDim: 3, maxDim: 3 }), 5);
  expect(evaluateInFloat64(guarded, instance)).toEqual(evaluateInFloat64(claim, instance));
  expect(certify(guarded, instance).verdict).toBe("holds");
  expect(caseToJson(guarded, instance)).toEqual(caseToJson(claim, instance));
});

describe("--claims", () => {
  const PRELUDE = `const claim = (id, rest) => ({ ...${JSON.stringify(DEFINITION)}, id, evaluate() {}, ...rest });\n`;

  function moduleOf(source: string, name = "my claims.mjs") {
    const path = join(scratch(), name);
    writeFileSync(path, PRELUDE + source);
    return path;
  }

  test.each([
    ["export default claim('a');", ["a"]],
    ["export const a = claim('a'), b = claim('b'), limit = 3, info = { id: 1 }; export default [a];", ["a", "b"]],
    ["export default async ({ defineClaim }) => [defineClaim(claim('a'))];", ["a"]],
  ])("reads %s", async (source, ids) => {
    expect((await loadClaims(moduleOf(source))).slice(20).map(({ id }) => id)).toEqual(ids);
  });

  test.each([
    ["export const limit = 3;", /exports no claim/],
    ["export default [claim('a'), claim('A')];", /claim "A": another claim already has that id/],
    ["export default claim('lemma-2.3');", /claim "lemma-2.3": another claim/],
    ["export default claim('../a');", /id must be/],
    ["export default claim('a', { expected: true });", /claim "a": expected must be/],
    ["export default claim('a', { evaluate: undefined });", /claim "a": evaluate must be/],
    ["export default claim('a', { inputs: { v: null } });", /claim "a": input "v" must be made/],
    ["throw 7;", /: 7$/],
  ])("refuses %s", async (source, message) => {
    const error = await loadClaims(moduleOf(source)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/my claims.mjs: /);
    expect(error.message).toMatch(message);
  });

  test("refuses a missing file", async () => {
    await expect(loadClaims("missing.js")).rejects.toThrow(new InputError("missing.js: no such file or directory"));
  });

  test.each([
    ["export default {", /my claims.mjs: SyntaxError/],
    ["import 'centercheck';", /export default a function that takes the library/],
    ["export default claim('mine', { evaluate: () => null.x });", /my claims.mjs: line 2: claim "mine": TypeError/],
  ])("exits 2 on %s, from a worker thread too", (source, message) => {
    const input = `${JSON.stringify(CASE)}\n`.repeat(2);
    const { status, stdout, stderr } = centercheck(["check", "-", "--jobs", "2", "--claims", moduleOf(source)], {
      input,
    });
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});
