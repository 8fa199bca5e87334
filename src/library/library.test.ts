import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseRational } from "../arithmetic/rational/parse-rational.js";
import * as library from "../index.js";
import { ROOT, scratch } from "../testing/cli.js";
import { CORRECT } from "../testing/solvers.js";

const { assertClaim, assertSolver, cases, certified, checkCase, decimal, defineClaim, float64, polytopes } = library;

test("the exports are these, and the guide names each", () => {
  const promised =
    `CounterexampleError InputError assertClaim assertSolver basis cases certified checkCase claims decimal
    defineClaim float64 formula index interiorPoint near nearCenter number polytopes rowVector subspace vector`.split(
      /\s+/,
    );
  expect(Object.keys(library).sort()).toEqual(promised);
  const guide = readFileSync(join(ROOT, "docs/library.md"), "utf8");
  expect(promised.filter((name) => !new RegExp(`\`${name}\\b`).test(guide))).toEqual([]);
});

test("importing it loads no command-line or report code", () => {
  const folder = scratch();
  const hooks = `import { writeSync } from "node:fs";
    export const load = (url, context, next) => (writeSync(1, url + "\\n"), next(url, context));`;
  writeFileSync(join(folder, "hooks.mjs"), hooks);
  const script = `(await import("node:module")).register(process.argv[1]); await import("centercheck");`;
  const args = ["--input-type=module", "-e", script, `file://${folder}/hooks.mjs`];
  const { stdout, status } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  expect(status).toBe(0);
  expect(stdout).toContain("dist/library/methods.js");
  const banned = ["cli", "commands", "shell", "render/html", "render/plots"].map((folder) => `dist/${folder}/`);
  expect(banned.filter((folder) => !existsSync(join(ROOT, folder)) || stdout.includes(folder))).toEqual([]);
  expect(new Set(stdout.match(/(?<=node_modules\/)[^/]+/g))).toEqual(
    new Set(["decimal.js", "fast-check", "ml-matrix", "pure-rand"]),
  );
});

describe("the three arithmetics", () => {
  // ω is the centroid (1/3, 1/30).
  const triangle = {
    A: [
      [1, 0],
      [0, 1],
      [-0.1, "-1"],
    ],
    b: [0, 0, "-1/10"],
  };
  const v = ["1/4", 0.025];
  const contains = ([lo, hi]: library.Enclosure, x: string) =>
    parseRational(lo).compare(parseRational(x)) <= 0 && parseRational(x).compare(parseRational(hi)) <= 0;

  test.each([
    ["center", (method) => method.center(triangle), ["1/3", "1/30"]],
    ["newtonPoint", (method) => method.newtonPoint(triangle, v), ["1/3", "1/30"]],
    [
      "cyclePoint",
      (method) =>
        method.cyclePoint(
          triangle,
          ["1/4", 0.05],
          [
            [10, -1],
            [0, 1],
          ],
        ),
      undefined,
    ],
  ])("agree on %s", (_, run, known) => {
    const enclosures = run(certified(40));
    expect(enclosures).toHaveLength(2);
    enclosures.forEach((enclosure, j) => {
      const [lo, hi] = enclosure.map(parseRational);
      expect(hi.sub(lo).toNumber()).toBeLessThan(1e-40);
      expect(contains(enclosure, known?.[j] ?? run(decimal(70))[j])).toBe(true);
      expect(Math.abs(parseRational(run(decimal())[j]).sub(lo).toNumber())).toBeLessThan(1e-40);
      expect(run(float64)[j]).toBeCloseTo(lo.toNumber(), 14);
    });
  });

  test.each([
    [() => float64.center({ A: [[1]], b: [0] }), /unbounded/],
    [() => float64.center({ A: [[1], [-1]], b: [1, 0] }), /empty/],
    [() => float64.center({ A: [[1], [-1]], b: [0, 0] }), /no interior/],
    [() => float64.center({ A: [[NaN], [-1]], b: [0, -1] }), /NaN is not a finite number/],
    [() => certified().newtonPoint(triangle, [1, 1]), /v is outside/],
    [() => certified().newtonPoint(triangle, [0.1]), /v has 1 entry/],
    [
      () =>
        decimal().cyclePoint(triangle, v, [
          [1, 1],
          [2, 2],
        ]),
      /dependent/,
    ],
    [() => decimal(0.5), /digits must be a whole number/],
    [() => assertClaim("lemma-9"), /unknown claim/],
    [() => assertClaim("eq-15", { runs: 0 }), /runs must be a whole number/],
    [() => assertClaim("eq-15", { numRuns: 5 } as object), /unknown field "numRuns"/],
  ])("refuse bad input %#", (run, message) => {
    expect(run).toThrow(library.InputError);
    expect(run).toThrow(message);
  });
});

test("polytopes and cases are plain data, and shrink", () => {
  const wide = fc.check(
    fc.property(polytopes(), ({ interior }) => interior.length < 2),
    { seed: 1 },
  );
  expect(wide.counterexample[0]).toMatchObject({ A: { length: 3 }, interior: { length: 2 } });
  const holds = (instance: library.Case) => checkCase("lemma-2.3", instance).verdict !== "fails";
  const [smallest] = fc.check(fc.property(cases("lemma-2.3", { maxDim: 3 }), holds), { seed: 1 }).counterexample;
  expect(smallest.polytope.A).toHaveLength(2);
  expect(JSON.parse(JSON.stringify(smallest))).toStrictEqual(smallest);
});

test.each([
  ["polytopes", polytopes({ maxDim: 2 }), (value) => value],
  ["cases", cases("eq-15", { maxDim: 2 }), (value) => value.polytope],
])("%s shrink as they were generated, though the predicate changes them", (_, arbitrary, polytopeOf) => {
  const shrunk = (spoil) => {
    let last: string;
    const isSegment = (value) => {
      const [text, { A }] = [JSON.stringify(value), polytopeOf(value)];
      const n = A[0].length;
      spoil(A);
      if (n > 1) last = text;
      return n === 1;
    };
    return { shrinks: fc.check(fc.property(arbitrary, isSegment), { seed: 1 }).numShrinks, last };
  };
  const untouched = shrunk(() => undefined);
  expect(polytopeOf(JSON.parse(untouched.last)).A).toHaveLength(3);
  expect(shrunk((A) => A.pop())).toEqual(untouched);
});

test("polytopes and cases have their rows written out, even from an example with copies", () => {
  const lopsided = { A: [[1], [-1]], b: [-1, -7], copies: [1, 7], interior: [0] };
  const smaller = [...polytopes().shrink(lopsided, undefined).take(20)].map(({ value }) => value);
  const drawn = fc.sample(cases("eq-15", { maxDim: 2 }), { seed: 1, numRuns: 30 }).map(({ polytope }) => polytope);
  expect(smaller).not.toEqual([]);
  expect([...smaller, ...drawn].filter((polytope) => "copies" in polytope)).toEqual([]);
});

test("polytopes and cases that are given as examples shrink too", () => {
  const square = {
    A: [
      [7, 0],
      [-3, 0],
      [0, 11],
      [0, -13],
    ],
    b: [-17, -19, -23, -29],
  };
  const shrunk = (arbitrary, example) =>
    fc.check(
      fc.property(arbitrary, () => false),
      { examples: [[example]], numRuns: 1, seed: 1 },
    ).counterexample[0];
  expect(shrunk(polytopes(), { ...square, interior: ["1/7", 0.3] })).toMatchObject({ A: { length: 2 }, interior: [0] });
  expect(shrunk(cases("corollary-2.5"), { polytope: square, v: [1, 0] }).polytope.A).toHaveLength(2);
  const outside = { ...square, interior: [100, 0] };
  expect(shrunk(polytopes(), outside)).toEqual(outside);
});

test("checkCase encloses both sides of the Lemma 2.3 counterexample", () => {
  const instance = { polytope: { A: [[1], [-1]], b: [0, -5] }, x: [1], y: [2], xi: [1] };
  const { verdict, parts } = checkCase("lemma-2.3", instance, { digits: 5 });
  expect(verdict).toBe("fails");
  expect(parts[0].lhs).toEqual(["0.70138888", "0.70138889"]);
});

describe("assertClaim", () => {
  test("passes a true claim, and counts its cases", () => {
    expect(assertClaim("corollary-2.5", { runs: 10, seed: 4 })).toMatchObject({ seed: 4, cases: 10, undecided: 0 });
  });

  test("throws the shrunk case and the seed", () => {
    expect(() => assertClaim("lemma-2.3", { seed: 7 })).toThrow(
      expect.objectContaining({
        name: "CounterexampleError",
        seed: 7,
        message: expect.stringMatching(/is refuted.*P: .*lhs = \d.*rhs = \d.*As a case file: \{.*seed: 7/s),
        counterexample: expect.objectContaining({ claim: "lemma-2.3", x: [expect.anything()] }),
      }),
    );
  });

  test("throws if the hypothesis is never met", () => {
    const vacuous = defineClaim({
      id: "vacuous",
      statement: "If 1 < 0, then 1 ≤ 0.",
      expected: "true",
      inputs: { x: library.interiorPoint() },
      evaluate: ({ num }) => ({ given: num.below(1, 0), sides: () => ({ lhs: 1, rhs: 0 }) }),
    });
    expect(() => assertClaim(vacuous, { runs: 1, maxDim: 1, seed: 1 })).toThrow(/decided on only 0 of the 1 cases/);
  });
});

describe("assertSolver", () => {
  const center = CORRECT[0][2];

  test("passes a solver that is async, returns a typed array and scribbles on its input", async () => {
    const solve = async (problem: library.Problem) => {
      const x = Float64Array.from(center(problem));
      problem.b.fill(NaN);
      return x;
    };
    expect(await assertSolver("center", solve, { runs: 10, seed: 2 })).toEqual({ seed: 2, cases: 10 });
  });

  test("rejects with the shrunk problem, for a wrong answer and for an exception", async () => {
    await expect(assertSolver("center", ({ v }) => v, { seed: 2 })).rejects.toMatchObject({
      seed: 2,
      counterexample: { v: [0], x: [0] },
    });
    const solve = (problem: library.Problem) => (problem.v.length > 1 ? JSON.parse("{") : center(problem));
    await expect(assertSolver("center", solve, { seed: 2, maxDim: 2 })).rejects.toMatchObject({
      message: expect.stringContaining("The solver threw SyntaxError"),
      counterexample: { v: { length: 2 }, x: null },
    });
  });
});
