import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { Rational } from "../../arithmetic/rational/rational.js";
import { along, axes, difference, dot, zeros, type Vector } from "../../arithmetic/rational/vectors.js";
import { exactSlacks } from "../../barrier/polytope.js";
import { readPolyhedron } from "../../formats/read-polyhedron.js";
import { plainInterior } from "../../polyhedra/center/interior.js";
import type { Polyhedron } from "../../polyhedra/polyhedron.js";
import { loadPolytope } from "../../shell/load-polytope.js";
import { centercheck, ROOT, scratch } from "../../testing/cli.js";
import { distortion, exact, hasDigits, polyhedronOf, smallVector } from "../../testing/polyhedra.js";
import { center, type Centered, type CenterOptions } from "./center.js";
import { centerText } from "./text.js";

const METHODS = ["newton", "conjugate-directions", "conjugate-gradients"] as const;
const DEFAULTS: CenterOptions = { method: "newton", digits: 15, maxIterations: 10_000, sense: "ge" };

const read = (text: string, name = "set.json") => readPolyhedron(Buffer.from(text), { name, warn: expect.fail });
const solve = (polyhedron: Polyhedron, options: Partial<CenterOptions> = {}) =>
  center(polyhedron, { ...DEFAULTS, ...options });

const TRIANGLE = `{"A": [[1, 0], [0, 1], [-1, -2]], "b": [0, 0, -1]}`;
const SEGMENT = `{"A": [[1, 0], [0, 1], [1, 1], [-1, -1]], "b": [0, 0, 1, -1]}`;
const AT_MOST = `{"A": [[1], [-1]], "b": [5, 0]}`;

/** ‖x − ω‖²_ω, exactly. */
function squaredDistance(polyhedron: Polyhedron, x: Vector, omega: Vector): Rational {
  const slacks = exactSlacks(polyhedron, omega);
  const relative = polyhedron.A.map((row, i) => dot(row, difference(x, omega)).div(slacks[i]));
  return dot(relative, relative);
}

/** Every slack is 1 at the origin and the rows sum to 0, so the origin is the centre until the set is distorted. */
const knownCenters = fc.integer({ min: 1, max: 4 }).chain((n) =>
  fc
    .tuple(fc.array(smallVector(n, 9), { maxLength: 5 }), distortion(n), smallVector(n, 9))
    .map(([extra, distort, aside]) => {
      const normals = [...axes(n), ...extra];
      const last = normals.reduce((sum, row) => difference(sum, row), zeros(n));
      const rows = [...normals, last].map((a, i) => distort.row([...a, exact(-1)], i));
      const start = distort.point(along(zeros(n), exact("1/2000"), aside));
      return { polyhedron: polyhedronOf(n, rows), omega: distort.point(zeros(n)), start };
    }),
);

describe("the centre", () => {
  it.each(METHODS)("by %s has its digits, and its error bound holds for the printed point", (method) => {
    const property = fc.property(knownCenters, fc.constantFrom(1, 15, 40), fc.boolean(), (known, digits, given) => {
      const { polyhedron, omega } = known;
      const result = solve(polyhedron, { method, digits, start: given ? known.start : undefined }) as Centered;
      expect(result.status).toBe("ok");
      expect(hasDigits(result.center, omega, digits)).toBe(true);
      const bound = exact(result.errorBound);
      expect(squaredDistance(polyhedron, result.center.map(exact), omega).compare(bound.mul(bound))).toBeLessThan(1);
      expect(bound.compare(exact(`1e-${digits}`))).toBeLessThan(1);
    });
    fc.assert(property, { seed: 3, numRuns: 25 });
  });

  it("has a true error bound when the search is cut short, with little to spare", () => {
    const property = fc.property(knownCenters, ({ polyhedron, omega, start }) => {
      const result = solve(polyhedron, {
        digits: 2,
        maxIterations: 0,
        start: along(omega, exact("0.01"), difference(start, omega)),
      });
      fc.pre(result.status === "ok");
      const bound = exact(result.errorBound);
      expect(hasDigits(result.center, omega, 2)).toBe(true);
      expect(squaredDistance(polyhedron, result.center.map(exact), omega).compare(bound.mul(bound))).toBeLessThan(1);
    });
    fc.assert(property, { seed: 4, numRuns: 40 });
  });

  const awkward = JSON.parse(readFileSync(join(ROOT, "fixtures/awkward-polytopes.json"), "utf8"));
  it.each<{ name: string; polytope: object; expected: { status: string; center?: string[] } }>(awkward)(
    "$name",
    ({ polytope, expected }) => {
      for (const method of METHODS) {
        const result = solve(read(JSON.stringify(polytope)), { method, digits: 30 });
        expect(result.status).toBe(expected.status);
        if (result.status === "ok") expect(hasDigits(result.center, expected.center!.map(exact), 30)).toBe(true);
      }
    },
  );

  it.each(METHODS)("by %s reaches 1,000 digits quadratically, within what the paper promises", (method) => {
    const start = ["1/10", "1/10"].map(exact);
    const result = solve(read(TRIANGLE), { method, digits: 1000, start, trace: true }) as Centered;
    expect(hasDigits(result.center, ["1/3", "1/6"].map(exact), 1000)).toBe(true);
    expect(result.iterations).toBeLessThan(15);
    // At the start the slacks are 3/10, 3/5 and 21/10 of those at ω.
    expect(Number(result.trace![0].epsilon)).toBeCloseTo(Math.hypot(0.7, 0.4, 1.1), 3);
    const promises = result.trace!.filter(({ promised }) => promised !== null);
    expect(promises.length > 4).toBe(method !== "conjugate-gradients");
    for (const { epsilon, promised } of promises) expect(exact(epsilon!).compare(exact(promised!))).toBe(-1);
  });

  it("has 60 digits in 30 dimensions, where Newton's step is solved by refinement", () => {
    const weights = Array.from({ length: 30 }, (_, j) => exact(j + 1));
    const rows = [
      ...axes(30).map((a) => [...a, Rational.ZERO]),
      [...weights, Rational.ONE].map((entry) => entry.neg()),
    ];
    const result = solve(polyhedronOf(30, rows), { digits: 60, trace: true }) as Centered;
    expect(
      hasDigits(
        result.center,
        weights.map((_, j) => Rational.of(1, 31 * (j + 1))),
        60,
      ),
    ).toBe(true);
    const { epsilon, promised } = result.trace!.at(-1)!;
    expect(exact(epsilon!).compare(exact(promised!))).toBe(-1);
  });

  it.each(METHODS)("by %s is found from outside a tall set of 17-digit decimals", (method) => {
    // Each row has its mirror image in ω, and a different scale.
    const omega = ["1000.1", "-20/7", "0.003", "5"].map(exact);
    const entries = fc.sample(fc.bigInt({ min: -(10n ** 17n), max: 10n ** 17n }), {
      seed: 1,
      numRuns: 80,
      unbiased: true,
    });
    const A = Array.from({ length: 20 }, (_, i) => entries.slice(4 * i, 4 * i + 4)).flatMap((row, i) => [
      row.map((entry) => `${entry}e-17`),
      row.map((entry) => `${-entry}e${i - 17}`),
    ]);
    const b = A.map((row, i) => dot(row.map(exact), omega).sub(exact(i % 2 ? `1e${i >> 1}` : "1")));
    const polyhedron = read(`{"A": [${A.map((row) => `[${row}]`)}], "b": ${JSON.stringify(b)}}`);
    expect(plainInterior(polyhedron)).toBeDefined();
    for (const digits of [15, 200]) {
      const result = solve(polyhedron, { method, digits }) as Centered;
      expect(hasDigits(result.center, omega, digits)).toBe(true);
      const bound = exact(result.errorBound);
      expect(squaredDistance(polyhedron, result.center.map(exact), omega).compare(bound.mul(bound))).toBeLessThan(1);
    }
  });

  it("has a start that needs no diagnosis, though the rows' distances differ a millionfold", () => {
    const draws = fc.sample(fc.integer({ min: -999, max: 999 }), { seed: 2, numRuns: 1800, unbiased: true });
    const A = Array.from({ length: 300 }, (_, i) => draws.slice(6 * i, 6 * i + 6));
    const b = A.map((row, i) => row.reduce((sum, entry, j) => sum + entry * 1e7 * (j + 1), -(10 ** (i % 7))));
    expect(plainInterior(read(JSON.stringify({ A, b })))).toBeDefined();
    expect(plainInterior(read(JSON.stringify({ A, b: b.map((side) => side + 1000) })))).toBeUndefined();
  });

  it.each([
    [
      "a ray along an axis",
      [
        [1, 0],
        [0, 1],
        [0, -1],
        [1, 1],
      ],
    ],
    [
      "a skew ray",
      [
        [1, -1],
        [-1, 1],
        [1, 1],
        [2, 1],
      ],
    ],
    [
      "a line",
      [
        [1, 1],
        [-1, -1],
        [2, 2],
      ],
    ],
    [
      "a variable in no row",
      [
        [1, 0],
        [-1, 0],
        [2, 0],
      ],
    ],
    [
      "an open cone",
      [
        [1, 0],
        [0, 1],
        [1, 1],
      ],
    ],
  ])("is not claimed for a set with %s, whatever the start and the iterations", (_, A) => {
    const polyhedron = read(JSON.stringify({ A, b: A.map(() => -1) }));
    const options = [
      {},
      { maxIterations: 0 },
      { maxIterations: 1 },
      { start: zeros(2) },
      { start: [-9, -9].map(exact) },
    ];
    for (const method of METHODS) {
      for (const given of options) expect(solve(polyhedron, { ...given, method }).status).toBe("unbounded");
    }
  });

  it("ends its trace with a true bound in the norm at ω", () => {
    // On [−1, 1] the bound is tight to first order, so rounding to nearest often falls below it.
    const interval = read(`{"A": [[1], [-1]], "b": [-1, -1]}`);
    for (let k = 1; k <= 20; k++) {
      const start = [exact(`${k}e-9`)];
      const { trace } = solve(interval, { digits: 2, start, trace: true }) as Centered;
      const bound = exact(trace![0].epsilon!);
      expect([trace!.length, squaredDistance(interval, start, zeros(1)).compare(bound.mul(bound))]).toEqual([1, -1]);
    }
  });

  it("is reached in a few steps when the exponents run into the thousands", () => {
    const polyhedron = read(readFileSync(join(ROOT, "fixtures/faults/wide-exponents.csv"), "utf8"), "wide.csv");
    const result = solve(polyhedron, { maxIterations: 50 }) as Centered;
    // The gradient vanishes at ω. Times xⱼ, its terms are of size 1 at most.
    const x = result.center.map((text) => {
      const [mantissa, exponent = 0] = text.split("e");
      return exact(mantissa).mul(Rational.scientific(1n, Number(exponent)));
    });
    const slacks = exactSlacks(polyhedron, x);
    x.forEach((entry, j) => {
      const pulls = polyhedron.A.map((row, i) => row[j].mul(entry).div(slacks[i]).toNumber());
      expect(pulls.reduce((sum, pull) => sum + pull)).toBeCloseTo(0, 12);
    });
  });

  it("is refused at once for one row in 5,000 variables", () => {
    const polyhedron = read(JSON.stringify({ A: [new Array(5000).fill(1)], b: [1] }));
    expect(solve(polyhedron)).toMatchObject({ status: "unbounded", certificate: { kind: "line" } });
  });

  it("is refused at once for 30,000 equalities that conflict", () => {
    const Aeq = Array.from({ length: 30_000 }, (_, i) => [1, i]);
    const polyhedron = read(JSON.stringify({ A: [[1, 0]], b: [0], Aeq, beq: Aeq.map(([, i]) => i * i) }));
    const result = solve(polyhedron);
    expect(result.status === "empty" && result.certificate.equalities.length).toBe(3);
  });

  it.each(["L", "E", "G"])("takes a few steps, each reported, on an MPS of many variables and one %s row", (kind) => {
    const weights = Array.from({ length: 200 }, (_, j) => 1 + ((37 * j) % 97));
    const columns = weights.map((weight, j) => ` x${j} r ${weight}\n`).join("");
    const text = `NAME wide\nROWS\n N cost\n ${kind} r\nCOLUMNS\n${columns}RHS\n rhs r 1\nENDATA\n`;
    const statuses = new Set<string>();
    const result = solve(read(text, "wide.mps"), { maxIterations: 12, onProgress: (status) => statuses.add(status) });
    if (kind === "G") {
      expect([result.status, [...statuses].at(-1)]).toEqual(["unbounded", "Deciding whether the set is bounded"]);
      return;
    }
    // Each term of the row, and its slack if it has one, takes an equal share of 1.
    const omega = weights.map((weight) => Rational.of(1, weight * (kind === "L" ? 201 : 200)));
    const { center: found, iterations } = result as Centered;
    expect(hasDigits(found, omega, 15)).toBe(true);
    expect([...statuses].filter((status) => status.includes("so far"))).toHaveLength(iterations + 1);
  });

  it("is refused before any iteration when a variable can grow freely", () => {
    const statuses: string[] = [];
    const cone = read(`{"A": [[1, 0], [0, 1], [1, 1]], "b": [0, 0, 1]}`);
    expect(solve(cone, { onProgress: (status) => statuses.push(status) }).status).toBe("unbounded");
    expect(statuses.join()).not.toContain("1 iteration");
  });

  it("reports its progress at each iteration", () => {
    const statuses: string[] = [];
    const { iterations } = solve(read(TRIANGLE), { onProgress: (status) => statuses.push(status) }) as Centered;
    expect(new Set(statuses.filter((status) => status.includes("so far"))).size).toBe(iterations + 1);
  });

  it("takes no step from the centre itself, however wide the set", () => {
    const wide = read(`{"A": [[1], [-1]], "b": [-3e900, -3e900]}`);
    expect(solve(wide, { maxIterations: 0 })).toMatchObject({ status: "ok", center: ["0"], iterations: 0 });
  });

  it.each(METHODS)("by %s is reached from a start that all but touches a facet", (method) => {
    const result = solve(read(TRIANGLE), { method, start: ["1e-400", "0.4"].map(exact) }) as Centered;
    expect(hasDigits(result.center, ["1/3", "1/6"].map(exact), 15)).toBe(true);
  });

  it("may start from rounded decimals on a flat set, but not from outside or from the boundary", () => {
    const from = (...start: string[]) => solve(read(SEGMENT), { start: start.map(exact) });
    expect(from("0.333333333333", "0.666666666666")).toMatchObject({ dimension: 1, center: ["0.5", "0.5"] });
    expect(() => from("0.3", "0.3")).toThrow("need x2 = 0.7");
    expect(() => from("2", "-1")).toThrow("violates row 2");
    expect(() => from("0", "1")).toThrow("lies on row 1");
    expect(() => from("0.5")).toThrow("1 coordinate, but the set has 2 variables");
  });

  it("is reported with the file's names", () => {
    const table = "name,wheat,rye,relation,rhs\nw,1,0,>=,0\nr,0,1,>=,0\nleast,1,1,>=,1\nmost,1,1,<=,1\n";
    expect(centerText(solve(read(table, "farm.csv")))).toMatch(
      /wheat +0\.5\n +rye +0\.5\n[^]*Always tight: least, most\./,
    );
    const clash = `${table}quota,2,2,>=,3\n`;
    expect(centerText(solve(read(clash, "farm.csv")))).toMatch(/0 ≥ 1:\n.*\n +most +2\n +quota +1$/);
  });
});

describe("the center command", () => {
  const run = (input: string, ...flags: string[]) => centercheck(["center", "-", ...flags], { input });

  it("prints the centre as JSON, from a start given as an array", () => {
    const { status, json } = run(SEGMENT, "--json", "--start", `[0.25, "3/4"]`, "--method", "conjugate-directions");
    expect(status).toBe(0);
    expect(json()).toMatchObject({ status: "ok", dimension: 1, center: ["0.5", "0.5"], variables: ["x1", "x2"] });
  });

  it("begins by saying what it read", () => {
    expect(run(TRIANGLE).stdout).toMatch(/^Read standard input: 2 variables \(x1, x2\), 3 inequalities/);
  });

  it("exits 3, with no point, when the iterations run out", () => {
    const { status, json } = run(TRIANGLE, "--json", "--start", "1e-3,1/9", "--max-iterations", "1");
    expect(status).toBe(3);
    expect(json()).toMatchObject({ status: "not-converged", center: null, errorBound: null, iterations: 1 });
  });

  it("exits 1 for an empty set, and suggests the sense that then works", () => {
    expect(run(AT_MOST)).toMatchObject({ status: 1, stdout: expect.stringContaining("try --sense le") });
    expect(run(AT_MOST, "--sense", "le")).toMatchObject({ status: 0, stdout: expect.stringContaining("x1  2.5\n") });
  });

  it("exits 1 for an unbounded set, with a ray", () => {
    const { status, json } = run(`{"A": [[-1]], "b": [3]}`, "--json");
    expect([status, json().certificate]).toMatchObject([1, { kind: "ray", direction: ["-1"] }]);
  });

  it("exits 2 for a start that is no point", () => {
    expect(run(TRIANGLE, "--start", "1,x")).toMatchObject({
      status: 2,
      stderr: `error: --start: "x" is not a number\n`,
    });
  });
});

describe("a --polytope file", () => {
  const load = (text: string) => {
    const path = join(scratch(), "set.json");
    writeFileSync(path, text);
    return loadPolytope(path);
  };

  it("is taken in its affine hull, with a note", async () => {
    const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    const { polytope, interior } = await load(SEGMENT);
    const notes = stderr.mock.calls.join();
    stderr.mockRestore();
    expect(notes).toContain("dimension 1, with coordinates x1. Always tight: row 3, row 4.");
    expect(exactSlacks(polytope, interior).map(({ sign }) => sign)).toEqual([1, 1]);
  });

  it("is refused, with the reason, when it has no interior to work in", async () => {
    await expect(load(AT_MOST)).rejects.toThrow(/is empty[^]*0 ≥ 5[^]*--sense le/);
    await expect(load(`{"A": [[1, 1], [-1, -1]], "b": [0, -2]}`)).rejects.toThrow(/is unbounded[^]*the line/);
    await expect(load(`{"A": [[3], [-3]], "b": [1, -1]}`)).rejects.toThrow("the single point (1/3)");
  });
});
