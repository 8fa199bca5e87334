import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Rational } from "../arithmetic/rational/rational.js";
import { center } from "../commands/center/center.js";
import { lp, type Optimal } from "../commands/lp/lp.js";
import { readPolyhedron } from "../formats/read-polyhedron.js";
import { ROOT } from "../testing/cli.js";
import { expectClose } from "../testing/expected.js";
import { expectProved } from "../testing/lp.js";
import { diagnose } from "./diagnosis/diagnose.js";

// A computed null space, as flux samplers write it: 906 rows in 151 variables, with 1e-17 where it means 0.

const bytes = (suffix: string) => readFileSync(join(ROOT, `fixtures/faults/null-space-round-off.${suffix}`));
const set = readPolyhedron(bytes("csv.gz"), { name: "flux.csv.gz", sense: "le", warn: expect.unreachable });
const settings = { method: "newton", maxIterations: 1000, sense: "le" } as const;

test("center finds the centre of the set as written", () => {
  const found = center(set, { ...settings, digits: 15 });
  expect(found.status).toBe("ok");
  JSON.parse(String(bytes("center.json"))).forEach((x, j) => expectClose(found.center[j], x, 1e-7));
});

test("--polytope proves that it has a centre", () => {
  expect(diagnose(set)).toMatchObject({ status: "ok", dimension: 151 });
});

test("lp proves an optimum over it", () => {
  const c = set.variables.map((_, j) => Rational.of((j % 7) - 3));
  const program = { ...set, objective: { c, constant: Rational.ZERO, sense: "minimize" as const } };
  const result = lp(program, { ...settings, step: "adaptive", gap: 1e-10 }) as Optimal;
  expect(result.status).toBe("optimal");
  expectProved(program, result);
});
