import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../../testing/cli.js";
import { answer, expectClose } from "../../testing/expected.js";

/** Ranges, each kind of bound, integers, an empty row, an unused column, and names that are keywords or illegal. */
const AWKWARD = `NAME awkward
ROWS
 N z
 L 1cap
 G need[1,2]
 E empty
 E end
COLUMNS
 u-1 z -1.5 1cap 1
 u-1 need[1,2] 1
 e1 z 2 end 1
 inf z 0.25 end 1
 inf need[1,2] -1
 bounds z 1 end 1
 M1 'MARKER' 'INTORG'
 k z -3 end 1
 st z -1 end 1
 M2 'MARKER' 'INTEND'
 unused z 0
RHS
 R 1cap 10 need[1,2] 2
RANGES
 R 1cap 4
BOUNDS
 MI B e1
 UP B e1 4
 FR B inf
 LO B bounds 2
 UP B bounds 3
 UP B st 7
 FX B unused 1
ENDATA
`;

function glpsol(mps: string) {
  const folder = scratch();
  writeFileSync(join(folder, "p.mps"), mps);
  const args = ["--freemps", "p.mps", "--nomip", "--wlp", "p.lp", "--output", "report"];
  expect(spawnSync("glpsol", args, { cwd: folder }).status).toBe(0);
  return { folder, optimum: /^Objective:.* = (\S+)/m.exec(readFileSync(join(folder, "report"), "utf8"))![1] };
}

test("an MPS file, its rewriting by glpsol and glpsol itself give one optimum", async () => {
  const { folder, optimum } = glpsol(AWKWARD);
  for (const file of ["p.mps", "p.lp"]) {
    expectClose((await answer(folder, ["lp", file, "--relax"])).objective, optimum, 1e-9);
  }
});

test("the constant that glpsol moves into a comment is kept", async () => {
  const { folder, optimum } = glpsol(AWKWARD.replace("RANGES", " R z 100\nRANGES"));
  expectClose((await answer(folder, ["lp", "p.lp", "--relax"])).objective, optimum, 1e-9);
});
