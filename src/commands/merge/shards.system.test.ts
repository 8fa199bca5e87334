import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { centercheck, MAIN, scratch } from "../../testing/cli.js";

test("shards run under GNU parallel merge to the result of one run", () => {
  const cwd = scratch();
  const run = ["verify", "--runs", "60", "--seed", "1", "--arithmetic", "certified"];
  const shards = ["1", "2", "3", "4"];
  const each = [process.execPath, MAIN, ...run, "--jobs", "1", "--shard", "{}/4", "--out", "shards/{}"];
  const { status, stderr } = spawnSync("parallel", ["--quote", ...each, ":::", ...shards], { cwd, encoding: "utf8" });
  expect(status, stderr).toBe(0);

  const merged = centercheck(["merge", ...shards.map((k) => `shards/${k}`), "--out", "merged", "--json"], { cwd });
  expect([merged.status, merged.json().claims.length]).toEqual([0, 23]);
  expect(merged.stdout).toBe(centercheck([...run, "--out", "whole", "--json"], { cwd }).stdout);
});
