import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import * as progress from "../../shell/progress.js";
import { CLAIMS } from "../../statements/index.js";
import { scratch } from "../../testing/cli.js";
import { plan } from "./plan.js";

// prettier-ignore
const FLAT = {
  A: [
    [1, 0, 0, 0, 0], [0, 1, 0, 0, 0], [0, 0, 1, 0, 0], [0, 0, 0, 1, 0], [0, 0, 0, 0, 1], [-1, -1, -1, -1, -1],
    [2, 0, -2, 0, -2], [-2, 0, 2, 0, 2], [0, 0, 1, 0, -1], [0, 0, -1, 0, 1], [-2, -2, 0, 0, 0], [0, 0, 2, 0, -2], [2, 2, -2, 0, 2],
  ],
  b: [-1, -2, -1, -1, -2, -2, 0, 0, 0, 0, 0, 0, 0],
};
/** What release 0.1.0 stored for it, in x3 and x4. */
// prettier-ignore
const STORED = {
  polytope: { A: [[2, 0], [-1, 0], [1, 0], [0, 1], [1, 0], [-2, -1]], b: [-1, -1, -1, -1, -2, -2] },
  interior: [0, 0],
};

test("a run on a flat polytope resumes in the coordinates that it began in, and on no other polytope", async ({
  onTestFinished,
}) => {
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  // The thread that shows progress would outlive the test.
  vi.spyOn(progress, "doing").mockReturnValue();
  onTestFinished(() => void vi.restoreAllMocks());
  const out = scratch();
  const planned = (set?: object, stored?) => {
    const polytope = set && join(out, "flat.json");
    if (polytope) writeFileSync(polytope, JSON.stringify(set));
    const flags = { out, polytope, json: true, runs: 4, seed: 1, maxDim: 6, digits: 50, arithmetic: ["certified"] };
    return plan(["lemma-2.3"], CLAIMS, flags, () => true, stored);
  };
  const fresh = await planned(FLAT);
  expect(fresh.domain!.polytope).not.toEqual(STORED.polytope);
  const stored = { ...fresh, release: "0.1.0", domain: STORED, done: 2 };
  for (const set of [FLAT, undefined]) expect(await planned(set, stored)).toMatchObject({ domain: STORED, done: 2 });
  // One moved row, and then the same shape at twice the size.
  for (const b of [FLAT.b.with(4, -3), FLAT.b.map((side) => 2 * side)]) {
    await expect(planned({ ...FLAT, b }, stored)).rejects.toThrow("--polytope differs");
  }
});
