import { join } from "node:path";
import { expect, test } from "vitest";
import { centercheck, PUBLIC, scratch } from "../../testing/cli.js";

test.each([
  ["cdd_dodeca.ine", 40],
  ["volesti_birk3.ine", 40],
  ["volesti_polytope_e_coli.ine", 2],
])("verify runs every claim on %s", (file, runs) => {
  const run = centercheck(["verify", "--polytope", join(PUBLIC, file), "--runs", `${runs}`, "--seed", "1", "--json"], {
    cwd: scratch(),
  });
  expect(run.status, run.stderr).toBe(0);
  expect(run.json().claims).toHaveLength(23);
  for (const { id, expected, outcome, cases, undecided } of run.json().claims) {
    expect([cases, undecided], id).toEqual([runs, 0]);
    if (expected === "true") expect(outcome, id).toBe("unrefuted");
  }
});
