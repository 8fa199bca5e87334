import { join } from "node:path";
import { expect, test } from "vitest";
import { centercheck, ROOT } from "../testing/cli.js";
import { expectAnswer, expectations } from "../testing/expected.js";

const FILES = join(ROOT, "fixtures/faults/files");

test.each(expectations(FILES).map((entry) => [entry.args.join(" "), entry] as const))("%s", (_, entry) =>
  expectAnswer(FILES, entry),
);

test.each([
  [
    ["center", "two-files-A.csv", "--rhs", "two-files-b.csv"],
    "Read two-files-A.csv: 2 variables (x1, x2), 3 inequalities, 0 equalities.",
  ],
  [["lp", "integers.mps", "--relax"], "Read integers.mps: 3 variables (p, q, k), 6 inequalities, 0 equalities."],
])("%j begins with what was read", (args, line) => {
  const { status, stdout } = centercheck(args, { cwd: FILES });
  expect([status, stdout.split("\n")[0]]).toEqual([0, line]);
});
