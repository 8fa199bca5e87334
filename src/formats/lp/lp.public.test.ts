import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { PUBLIC, scratch } from "../../testing/cli.js";
import { expectAnswer, expectations } from "../../testing/expected.js";
import { read } from "../../testing/read.js";

const PROGRAMS = join(PUBLIC, "../programs");
const entries = expectations(PROGRAMS).map((entry) => [entry.args[1], entry] as const);

test.each(entries.filter(([file]) => file.endsWith(".lp")))("%s", (_, entry) => expectAnswer(PROGRAMS, entry));

/** The MPS file, and a folder with it as glpsol rewrites it, in p.lp. */
function rewritten(file: string) {
  const folder = scratch();
  const mps = gunzipSync(readFileSync(join(PROGRAMS, file)));
  writeFileSync(join(folder, "p.mps"), mps);
  expect(spawnSync("glpsol", ["--mps", "p.mps", "--check", "--wlp", "p.lp"], { cwd: folder }).status).toBe(0);
  return { folder, original: read("p.mps", mps) };
}

test.each(entries.filter(([file]) => /_(afiro|adlittle|blend|sc50a)\./.test(file)))(
  "%s keeps its optimum when glpsol rewrites it",
  (file, entry) => expectAnswer(rewritten(file).folder, { ...entry, args: ["lp", "p.lp"] }),
);

// GLPK renames and reorders variables, so each row is compared as the set of its nonzero numbers.
const numbersOf = (rows: string[]) =>
  rows
    .map((row) =>
      row
        .split(" ")
        .filter((word) => word !== "0")
        .sort()
        .join(" "),
    )
    .sort();

test.each(["bore3d", "capri", "lotfi", "stair", "vtpbase"])("%s keeps its rows and bounds too", (name) => {
  const { folder, original } = rewritten(`netlib_${name}.mps.gz`);
  expect(numbersOf(read("p.lp", readFileSync(join(folder, "p.lp"))).rows)).toEqual(numbersOf(original.rows));
});
