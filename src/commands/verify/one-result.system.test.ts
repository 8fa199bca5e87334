import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { centercheck, posixTest, scratch, started, until } from "../../testing/cli.js";
import { mergeStates } from "../merge/run.js";
import type { VerifyState } from "./state.js";

const stateIn = (folder: string): VerifyState => JSON.parse(readFileSync(join(folder, "verify-state.json"), "utf8"));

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
