import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { defineClaim } from "../../claim/claim.js";
import { nearCenter } from "../../claim/fields.js";
import { tallyRuns } from "../../search/search.js";
import { summarize } from "../../search/summary.js";
import { centercheck, posixTest, scratch, started, until } from "../../testing/cli.js";
import { mergeStates } from "../merge/run.js";
import type { VerifyState } from "./state.js";

const stateIn = (folder: string): VerifyState => JSON.parse(readFileSync(join(folder, "verify-state.json"), "utf8"));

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

describe("one seed gives one result", () => {
  const RUN = [
    "verify",
    "lemma-2.3",
    "eq-15",
    "--runs",
    "900",
    "--seed",
    "7",
    "--max-dim",
    "3",
    "--arithmetic",
    "float64,certified",
    "--json",
  ];
  let whole: string | undefined;
  const expected = () => (whole ??= centercheck([...RUN, "--jobs", "1"], { cwd: scratch() }).stdout);

  test("on any number of threads", () => {
    expect(JSON.parse(expected()).claims[1].cases).toBe(900);
    expect(centercheck([...RUN, "--jobs", "2"], { cwd: scratch() }).stdout).toBe(expected());
  });

  test("from shards, which merge takes only whole, matched and once each", () => {
    const cwd = scratch();
    for (const k of [1, 2, 3])
      expect(centercheck([...RUN, "--jobs", "1", "--shard", `${k}/3`, "--out", `s${k}`], { cwd }).status).toBe(0);
    expect(centercheck(["merge", "s3", "s1", "s2", "--json"], { cwd }).stdout).toBe(expected());

    const [a, b, c] = ["s1", "s2", "s3"].map((name) => ({ name, state: stateIn(join(cwd, name)) }));
    const changed = (changes: Partial<VerifyState>) => ({ name: "other", state: { ...c.state, ...changes } });
    expect(() => mergeStates([a, c])).toThrow("missing shards: 2/3");
    expect(() => mergeStates([a, b, c, b])).toThrow("shard 2/3 is repeated");
    expect(() => mergeStates([a, b, changed({ settings: { ...c.state.settings, seed: 8 } })])).toThrow(
      "--seed differs: 7 against 8",
    );
    expect(() => mergeStates([a, b, changed({ done: 5 })])).toThrow("only 5 of 300 runs");

    mkdirSync(join(cwd, "edited"));
    writeFileSync(join(cwd, "edited/verify-state.json"), JSON.stringify({ ...c.state, done: 301 }));
    expect(centercheck(["merge", "s1", "s2", "edited"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("checksum"),
    });
  });

  posixTest("after Ctrl-C, then a kill, then --resume", async () => {
    const cwd = scratch();
    const folder = join(cwd, "reports/latest");
    const first = started([...RUN, "--jobs", "1"], cwd);
    await until(() => stateIn(folder).done > 0);
    expect(await first.end("SIGINT")).toBe(130);
    const partial = JSON.parse(readFileSync(join(folder, "verify.json"), "utf8"));
    expect([partial.interrupted, partial.completedRuns > 0, partial.completedRuns < 900]).toEqual([true, true, true]);
    expect(partial.claims[1].cases).toBe(partial.completedRuns);

    const second = started(["verify", "--resume", "--jobs", "1"], cwd);
    await until(() => second.output.stderr.includes("Runs "));
    second.child.kill("SIGSTOP");
    expect(centercheck(["audit"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("another run"),
    });
    expect(await second.end("SIGKILL")).toBe("SIGKILL");
    expect(centercheck(["verify", "--resume", "--seed", "8"], { cwd }).stderr).toContain("--seed differs");
    expect(centercheck(["verify", "--resume", "--json"], { cwd }).stdout).toBe(expected());
  });
});
