import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { MAIN, scratch } from "../testing/cli.js";
import { takeFolder } from "./out-folder.js";

test("the lock on --out holds against a run under Node 22", async () => {
  const out = scratch();
  await takeFolder(out);
  const args = [MAIN, "verify", "eq-14", "--runs", "1", "--out", out];
  expect(spawnSync(process.env.CENTERCHECK_NODE_22 ?? process.execPath, args, { encoding: "utf8" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("another run is writing"),
  });
});
