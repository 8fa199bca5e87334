import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readPolyhedron } from "../../formats/read-polyhedron.js";
import { InputError } from "../../input-error.js";
import { diagnose } from "../../polyhedra/diagnosis/diagnose.js";
import { centercheck, PUBLIC, scratch } from "../../testing/cli.js";
import { exact, hasDigits } from "../../testing/polyhedra.js";
import { center, type Centered } from "./center.js";

const METHODS = ["newton", "conjugate-directions", "conjugate-gradients"] as const;
const read = (name: string) => readPolyhedron(readFileSync(join(PUBLIC, name)), { name, warn() {} });
const solve = (name: string, method: (typeof METHODS)[number], digits: number) =>
  center(read(name), { method, digits, maxIterations: 100, sense: "ge" });

type Expected = Record<string, { status: string; dimension?: number; center?: string[] }>;
const EXPECTED: Expected = JSON.parse(readFileSync(join(PUBLIC, "expected-centers.json"), "utf8"));

it.each(Object.entries(EXPECTED))(
  "%s gets its status, and its centre to 30 digits by every method",
  (name, expected) => {
    if (expected.status === "refused") return expect(() => read(name)).toThrow(InputError);
    for (const method of METHODS) {
      const result = solve(name, method, 30);
      expect(result.status).toBe(expected.status);
      if (result.status !== "ok") continue;
      expect(result.dimension).toBe(expected.dimension);
      expect(hasDigits(result.center, expected.center!.map(exact), 30)).toBe(true);
    }
  },
);

describe.each([
  { name: "netlib_afiro.mps", dimension: 24, implied: 0 },
  { name: "netlib_sc50a.mps", dimension: 28, implied: 1 },
])("$name", ({ name, dimension, implied }) => {
  it("has one centre by every method", () => {
    const reference = (solve(name, "newton", 40) as Centered).center.map(exact);
    for (const method of METHODS) {
      const result = solve(name, method, 30) as Centered;
      expect([result.dimension, result.tightRows.length]).toEqual([dimension, implied]);
      expect(hasDigits(result.center, reference, 30)).toBe(true);
    }
  });

  it("serves as the polytope of verify", () => {
    const flags = ["--polytope", join(PUBLIC, name), "--runs", "5", "--seed", "1", "--out", scratch(), "--json"];
    const { status, stderr, json } = centercheck(["verify", "theorem-1.2", ...flags]);
    expect(stderr).toContain(`of dimension ${dimension}`);
    expect([status, json().claims[0].outcome]).toEqual([0, "unrefuted"]);
  });
});

it.each(["netlib_israel.mps", "netlib_vtpbase.mps", "netlib_e226.mps"])("%s is found unbounded", (name) => {
  expect(diagnose(read(name)).status).toBe("unbounded");
});
