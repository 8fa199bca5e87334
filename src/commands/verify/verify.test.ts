import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { defineClaim } from "../../claim/claim.js";
import { nearCenter } from "../../claim/fields.js";
import { tallyRuns } from "../../search/search.js";
import { summarize } from "../../search/summary.js";
import { centercheck, scratch } from "../../testing/cli.js";

test("verify refutes Lemma 2.3, reports it, and saves a case that replays first next time", () => {
  const cwd = scratch();
  const run = centercheck(["verify", "lemma-2.3", "theorem-1.2", "--runs", "40", "--seed", "5", "--json"], { cwd });
  const [lemma, theorem] = run.json().claims;
  expect([run.status, run.json().seed, lemma.outcome, theorem.outcome, theorem.cases]).toEqual([
    0,
    5,
    "refuted",
    "unrefuted",
    40,
  ]);
  expect([theorem.artefacts.float64 > 0, theorem.artefacts.decimal, theorem.counterexample]).toEqual([true, 0, null]);
  expect(theorem.maxRatio).toBeGreaterThanOrEqual(theorem.targetedRatio);
  expect(readFileSync(join(cwd, "reports/latest/verify.md"), "utf8")).toMatch(/lhs = \d+\/\d+/);

  const { replay } = JSON.parse(readFileSync(join(cwd, "reports/latest/counterexamples/lemma-2.3.json"), "utf8"));
  expect(centercheck(replay.split(" ").slice(2), { cwd }).status).toBe(1);
  const again = centercheck(
    ["verify", "lemma-2.3", "--runs", "1", "--arithmetic", "float64", "--seed", "6", "--json"],
    { cwd },
  );
  expect(again.json().claims[0]).toMatchObject({ outcome: "refuted", failures: 0 });
  expect(again.stderr).toMatch(/Replayed .*lemma-2.3.json: fails/);
});

test("a false claim that survives is a surprise, but not on the user's own polytope", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "segment.ine"), "begin\n2 2 integer\n0 1\n7 -1\nend\n");
  const args = ["verify", "conjecture-cg-fr", "lemma-2.3", "--runs", "30", "--seed", "1", "--json"];
  const own = centercheck([...args, "--polytope", "segment.ine"], { cwd });
  expect([own.status, own.json().claims[1].counterexample.polytope]).toEqual([0, { A: [[1], [-1]], b: [0, -7] }]);
  expect(centercheck([...args, "--max-dim", "1"], { cwd }).status).toBe(1);
});

test("without certified arithmetic, float64's false alarms refute nothing", () => {
  const run = centercheck(
    ["verify", "theorem-1.2", "--arithmetic", "float64", "--runs", "60", "--seed", "1", "--json"],
    { cwd: scratch() },
  );
  const [claim] = run.json().claims;
  expect([run.status, claim.outcome, claim.artefacts.float64 > 0]).toEqual([3, "inconclusive", true]);
});

test("a claim whose hypothesis is rarely met is inconclusive", () => {
  const rare = defineClaim({
    id: "rare",
    statement: "If n ≥ 3, then 0 ≤ ε.",
    expected: "true",
    inputs: { v: nearCenter({ upTo: 1 }) },
    evaluate({ barrier, num }, { v }) {
      const epsilon = barrier.distanceToCenter(v);
      return { epsilon, given: num.atMost(3, barrier.n), sides: () => ({ lhs: num.of(0), rhs: epsilon }) };
    },
  });
  const plan = { seed: 1, runs: 20, maxDim: 2, digits: 30, arithmetics: ["certified"] as const };
  const [tally] = tallyRuns([rare], plan, [...Array(20).keys()]);
  expect(summarize(rare, plan, { tally, runs: 20 }).outcome).toBe("inconclusive");
  const outcomeOf = (cases: number) =>
    summarize(rare, plan, {
      tally: { ...tally, counts: { cases }, parts: [{ name: "bound", position: 0, cases }] },
      runs: 20,
    }).outcome;
  expect([9, 10].map(outcomeOf)).toEqual(["inconclusive", "unrefuted"]);
});
