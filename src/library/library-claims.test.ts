import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { certify } from "../certify/certify.js";
import { guardClaim } from "../claim/guard/guard-claim.js";
import { evaluateInFloat64 } from "../claim/unproved.js";
import { caseFromJson, caseToJson } from "../formats/cases/case-json.js";
import { parseJson } from "../formats/json/json.js";
import { drawOnce } from "../generators/draws.js";
import { drawCase } from "../generators/inputs.js";
import { checkCase, formula, InputError, interiorPoint } from "../index.js";
import { loadClaims } from "../shell/load-claims.js";
import { CLAIMS, findClaim } from "../statements/index.js";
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
    [
      /lhs must be a value or a constant, but it is a condition/,
      ({ e, num }) => ({ sides: () => ({ lhs: num.below(e, 1), rhs: 1 }) }),
    ],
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
    [
      /no given holds/,
      ({ e, num }) => ({ given: [num.below(e, 1), num.below(0, e)].reduce((a, b) => a && b), ...sides(e, 1) }),
    ],
    [/no given holds/, ({ e, num }) => (num.below(e, 1) ? sides(e, 1) : sides(e, 2))],
    [/no given holds/, ({ e, num }) => ({ sides: () => ({ lhs: e, rhs: num.below(e, 1) ? 1 : 2 }) })],
    [/equality must be true or false/, ({ e }) => ({ equality: 1, ...sides(e, 1) })],
    [
      /argument 1 of barrier.transposeTimes must be a vector of length 3/,
      ({ v, barrier }) => sides(barrier.transposeTimes(v)[0], 1),
    ],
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

test.each([
  "given: num.below(e, 1) || num.below(2, num.add(e, 1))",
  "given: [small, small && num.below(0, e)]",
  "given: small, epsilon: small ? 1 : 2",
])("refuses %s before it runs", (fields) => {
  const body = `const e = 1; const small = num.atMost(e, 1); return { ${fields} };`;
  expect(() => guardClaim({ ...DEFINITION, evaluate: new Function("{ num }", body) })).toThrow(/no given holds/);
});

test("lets JavaScript choose between conditions by what it knows", () => {
  const claim = {
    ...DEFINITION,
    evaluate({ barrier, num: { below } }, { v }) {
      // Not below(a, b) || below(c, d).
      const given = barrier.n > 1 ? below(v[1], 1) : below(v[0], 0);
      return { given, ...sides(0, 1) };
    },
  };
  expect(checkCase(claim, CASE).verdict).toBe("holds");
});

const BY_HAND = {
  "theorem-1.2"({ barrier, num: { mul, sqrt, square, atMost } }, { v, directions }) {
    const epsilon = barrier.distanceToCenter(v);
    const lhs = barrier.distanceToCenter(barrier.cyclePoint(v, directions));
    return { epsilon, given: atMost(epsilon, "1/6"), ...sides(lhs, mul(23, sqrt(barrier.n), square(epsilon))) };
  },
  "lemma-2.1"({ barrier, num: { add, sub, mul } }, { x, y, xi }) {
    const [epsilon, atX, atY] = [barrier.distance(x, y, y), barrier.norm(xi, x), barrier.norm(xi, y)];
    return [
      { name: "lower", epsilon, ...sides(mul(sub(1, epsilon), atX), atY) },
      { name: "upper", epsilon, ...sides(atY, mul(add(1, epsilon), atX)) },
    ];
  },
  "lemma-2.2"({ barrier, num: { sub, mul, div, abs, square, min, dot, difference, below } }, { x, y, xi }) {
    const epsilon = min(barrier.distance(x, y, y), barrier.distance(x, y, x));
    const lhs = abs(dot(difference(barrier.modelGradient(y, x), barrier.gradient(x)), xi));
    const rhs = mul(div(square(epsilon), sub(1, epsilon)), barrier.norm(xi, y));
    return { epsilon, given: below(epsilon, 1), ...sides(lhs, rhs) };
  },
  "lemma-2.6"({ barrier, num: { mul, sqrt, square, atMost } }, { x }) {
    const [distance, f] = [barrier.distanceToCenter(x), barrier.f(x)];
    const level = sqrt(mul("3/2", f));
    return [
      { name: "inner", epsilon: distance, given: atMost(distance, "1/6"), ...sides(f, mul("2/3", square(distance))) },
      { name: "outer", epsilon: level, given: atMost(level, "1/6"), ...sides(distance, mul(sqrt(2), level)) },
    ];
  },
  "eq-16"({ barrier, num: { mul, max, atMost } }, { v, directions }) {
    const epsilon = barrier.distanceToCenter(v);
    const lhs = max(...barrier.cycle(v, directions).map((y) => barrier.distance(y, v, v)));
    return { epsilon, given: atMost(epsilon, "1/6"), ...sides(lhs, mul(3, epsilon)) };
  },
};

test.each(Object.keys(BY_HAND))("%s, written by hand and guarded, gives what its formula gives", (id) => {
  const claim = findClaim(id);
  const guarded = guardClaim({ ...DEFINITION, id, inputs: claim.inputs, evaluate: BY_HAND[id] });
  const instance = drawOnce((random) => drawCase(random, claim.inputs, { minDim: 3, maxDim: 3 }), 5);
  expect(evaluateInFloat64(guarded, instance)).toEqual(evaluateInFloat64(claim, instance));
  expect(certify(guarded, instance).verdict).toBe("holds");
  expect({ ...caseToJson(guarded, instance), formula: claim.formula }).toEqual(caseToJson(claim, instance));
});

test.each([
  ["dot(hess(v, v), v)", ({ barrier, num, v }) => num.dot(barrier.hessianTimes(v, v), v)],
  ["dot(solve(v, v), v)", ({ barrier, num, v }) => num.dot(barrier.solve(v, v), v)],
  ["dualnorm(omega, v)", ({ barrier, v }) => barrier.dualNorm(barrier.center(), v)],
  ["max(leverage(v))", ({ barrier, num, v }) => num.max(...barrier.leverage(v))],
  ["F(central(v))", ({ barrier, v }) => barrier.F(barrier.central(v))],
  ["F(linesearch(v, omega))", ({ barrier, v }) => barrier.F(barrier.lineSearch(v, barrier.center()))],
  ["sum(combine(slacks(v)))", ({ barrier, num, v }) => num.add(...barrier.transposeTimes(barrier.slacks(v)))],
  ["drift(v, D, v)", ({ barrier, v }) => barrier.drift(v, undefined, v)],
  ["exp(-1)", ({ num }) => num.exp(-1)],
  ["(-f(v))^-3", ({ barrier, num, v }) => num.pow(num.sub(0, barrier.f(v)), -3)],
  ["2^f(v)", ({ barrier, num, v }) => num.pow(2, barrier.f(v))],
])("defineClaim has %s too", (text, value) => {
  const lhs = (claim) => Number(checkCase(claim, CASE, { digits: 12 }).parts[0].lhs[0]);
  const typed = lhs(formula(`for v in P; for D in bases; then ${text} <= 100`));
  expect(lhs(claimOf((context) => sides(value(context), 100)))).toBeCloseTo(typed, 7);
});

test("a part may be an equality beside an inequality", () => {
  const claim = claimOf(() => [{ name: "equal", equality: true, ...sides(1, 2) }, sides(1, 2)]);
  expect(checkCase(claim, CASE).parts.map(({ verdict }) => verdict)).toEqual(["fails", "holds"]);
});

describe("a stored case of a formula", () => {
  const TEXT = "claim mine\nfor v in P\nthen decrement(v) <= 0.1";
  const STORED = { ...CASE, formula: TEXT };
  const read = (stored, known?) => caseFromJson(parseJson(JSON.stringify(stored)), known).claim;

  test("is replayed alone", () => {
    const { claim, instance } = caseFromJson(parseJson(JSON.stringify(STORED)));
    expect(caseToJson(claim, instance)).toEqual({ formatVersion: 1, ...STORED });
    expect(checkCase(STORED).verdict).toBe("fails");
    expect(checkCase("mine", STORED).verdict).toBe("fails");
    expect(checkCase({ ...STORED, claim: undefined }).verdict).toBe("fails");
    expect(read({ ...CASE, formula: "for v in P; then 0 ≤ 1" }).id).toBe("mine");
  });

  test("is judged by the claim that the caller names", () => {
    expect(checkCase("theorem-1.1", STORED).verdict).toBe("holds");
    expect(checkCase(formula(TEXT.replace("0.1", "1")), STORED).verdict).toBe("holds");
    expect(read({ ...CASE, claim: "eq-15", formula: findClaim("theorem-1.1").formula })).toBe(findClaim("eq-15"));
  });

  test("is never judged under the name of another claim", () => {
    const posing = TEXT.replace("mine", "Theorem-1.1");
    expect(() => read({ ...CASE, claim: undefined, formula: posing })).toThrow(/not that of the built-in claim/);
    expect(() => read({ ...STORED, claim: "theorem-1.1" })).toThrow(/the formula is that of "mine"/);
    expect(() => read(STORED, [guardClaim(formula(TEXT.replace("0.1", "1")))])).toThrow(/not that of the loaded/);
    expect(() => read(STORED, [guardClaim(claimOf(() => sides(0, 1)))])).toThrow(/not that of the loaded/);
    const respelt = findClaim("eq-15").formula.replaceAll("eps", "ε").replaceAll("\n", " ; ");
    expect(read({ ...CASE, claim: "eq-15", formula: respelt })).toBe(findClaim("eq-15"));
  });

  test("leaves the name to a JavaScript claim's own input", () => {
    const claim = { ...DEFINITION, inputs: { formula: interiorPoint() }, evaluate: () => sides(0, 1) };
    expect(checkCase(claim, { ...CASE, formula: CASE.v }).verdict).toBe("holds");
  });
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
    ["export default ({ formula }) => ({ ...formula('then n <= m'), id: 'a' });", ["a"]],
  ])("reads %s", async (source, ids) => {
    expect((await loadClaims({ claims: [moduleOf(source)] })).slice(CLAIMS.length).map(({ id }) => id)).toEqual(ids);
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
    const error = await loadClaims({ claims: [moduleOf(source)] }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/my claims.mjs: /);
    expect(error.message).toMatch(message);
  });

  test("reads every source, and formulas however they were saved", async () => {
    const [first, second] = [join(scratch(), "A.CLAIM"), join(scratch(), "b.claim.txt")];
    writeFileSync(first, Buffer.from("\ufeffclaim a\r\nthen n ≤ m\r\n", "utf16le"));
    writeFileSync(second, gzipSync("claim b\rthen n <= m\rclaim a\rthen n<=m"));
    const claims = [first, second, moduleOf("export default claim('c');")];
    const loaded = await loadClaims({ claims, claim: ["claim d; then n <= m", "then n <= m", "then 1 <= m"] });
    const unnamed = expect.stringMatching(/^claim-[0-9a-f]{6}$/);
    expect(loaded.slice(CLAIMS.length).map(({ id }) => id)).toEqual(["a", "b", "c", "d", unnamed, unnamed]);
    await expect(loadClaims({ claims, claim: ["claim a; then m <= n"] })).rejects.toThrow(/"a": another claim/);
    await expect(loadClaims({ claim: ["lemma-2.3"] })).rejects.toThrow(/--claim takes a formula/);
  });

  test("refuses a missing file", async () => {
    await expect(loadClaims({ claims: ["missing.js"] })).rejects.toThrow(
      new InputError("missing.js: no such file or directory"),
    );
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
