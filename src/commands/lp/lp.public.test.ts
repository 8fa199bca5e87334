import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { centercheck, PUBLIC } from "../../testing/cli.js";
import { expectProved } from "../../testing/lp.js";
import { read } from "../../testing/read.js";

const EXPECTED: Record<string, { status: string; objective?: string }> = JSON.parse(
  readFileSync(join(PUBLIC, "expected-optima.json"), "utf8"),
);

function expectPublished(file: string, ...flags: string[]) {
  const { status, objective } = EXPECTED[file];
  const path = join(PUBLIC, file);
  const run = centercheck(["lp", path, "--json", ...flags]);
  expect(run.status).toBe({ optimal: 0, refused: 2 }[status] ?? 1);
  if (status === "refused") return;
  const result = run.json();
  expect(result.status).toBe(status);
  expectProved(read(file, readFileSync(path)), result);
  if (objective === undefined) return;
  expect(Math.abs(result.objective - Number(objective))).toBeLessThanOrEqual(1e-8 * Math.abs(Number(objective)));
  expect(Number(result.gap)).toBeLessThanOrEqual(1e-10 * (Math.abs(Number(objective)) || 1));
}

function expectOptimum(name: string, status: string) {
  const file = `netlib_${name}.mps.gz`;
  const path = join(PUBLIC, "..", "programs", file);
  const published: { args: string[]; objective: string }[] = JSON.parse(
    readFileSync(join(path, "..", "expected.json"), "utf8"),
  );
  const optimum = Number(published.find(({ args }) => args.includes(file))!.objective);
  const run = centercheck(["lp", path, "--json"]);
  const result = run.json();
  expect([result.status, run.status]).toEqual([status, status === "optimal" ? 0 : 1]);
  expectProved(read(file, readFileSync(path)), result);
  expect(Math.abs(result.objective / optimum - 1)).toBeLessThanOrEqual(1e-8);
  expect(Number(result.gap)).toBeLessThanOrEqual(1e-10 * Math.abs(optimum));
}

describe("lp on public programs", () => {
  it.each(Object.keys(EXPECTED))("gives the published answer for %s", (file) => expectPublished(file));

  describe.each(["conjugate-directions", "conjugate-gradients"])("with %s", (method) => {
    it.each(["afiro", "sc50a", "blend"])("solves %s", (name) =>
      expectPublished(`netlib_${name}.mps`, "--method", method),
    );
  });

  it.each(["lotfi", "e226", "stair"])("finds the optimum of %s, whose optimal set is unbounded", (name) =>
    expectOptimum(name, "unbounded-optimal-set"),
  );

  it.each(["agg", "bandm", "bore3d", "forplan"])("solves %s, which has many implied equalities", (name) =>
    expectOptimum(name, "optimal"),
  );

  it("solves afiro with the short step", () => expectPublished("netlib_afiro.mps", "--step", "short"));
});
