import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseRational } from "../arithmetic/rational/parse-rational.js";
import { dot } from "../arithmetic/rational/vectors.js";
import { exactSlacks } from "../barrier/polytope.js";
import { InputError } from "../input-error.js";
import { PUBLIC } from "../testing/cli.js";
import { objectiveOf, read } from "../testing/read.js";

const open = (name: string) => read(name, readFileSync(join(PUBLIC, name)));
const table = (name: string) => JSON.parse(readFileSync(join(PUBLIC, name), "utf8"));
const expected = Object.entries<{ status: string; center?: string[] }>({
  ...table("expected-centers.json"),
  ...table("expected-optima.json"),
});

test.each(expected)("%s is read or refused as published", (name, { status, center }) => {
  if (status === "refused") return expect(() => open(name)).toThrow(InputError);
  const polyhedron = open(name);
  expect(read("standard input", readFileSync(join(PUBLIC, name))).rows).toEqual(polyhedron.rows);
  if (!center) return;
  // The published centre has 35 digits, so it meets the equalities and the always-tight rows only that closely.
  const rounding = parseRational("1e-30");
  const x = center.map(parseRational);
  expect(polyhedron.variables).toHaveLength(x.length);
  expect(exactSlacks(polyhedron, x).every((slack) => slack.add(rounding).sign > 0)).toBe(true);
  expect(polyhedron.Aeq.every((a, i) => dot(a, x).sub(polyhedron.beq[i]).abs().compare(rounding) < 0)).toBe(true);
});

test.each([
  ["cdd_samplev2.ext", /line 3: this is a V-representation/],
  ["lrs_kq20_11.ine", /declares 10 rows of 11 numbers, but the file has 20 rows/],
  ["moi_stacked_data.mps", /"y" is integer/],
])("%s is refused by name", (name, cause) => {
  expect(() => open(name)).toThrow(cause);
});

test("netlib programs have their published sizes, and one bound for each variable", () => {
  const afiro = open("netlib_afiro.mps");
  expect([afiro.variables.length, afiro.rows.length]).toEqual([32, 27 + 32]);
  const blend = open("netlib_blend.mps");
  expect([blend.variables.length, blend.rows.length]).toEqual([83, 74 + 83]);
});

test("objectives keep their sense and constant", () => {
  expect(objectiveOf(open("ortools_maximization.mps"))).toBe("maximize 1 + 0");
  expect(open("netlib_e226.mps").objective?.constant).toEqual(parseRational("7.113"));
});
