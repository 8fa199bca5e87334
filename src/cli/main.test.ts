import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { centercheck, MAIN, posixTest, scratch } from "../testing/cli.js";

test.each([
  ["conform center python3 s.py -V", "unknown option '-V'"],
  ["conform center python3 s.py --help", "put -- before the solver"],
  ["verify --out --json", "needs a value"],
])("%s is a usage error", (line, message) => {
  const cwd = scratch();
  expect(centercheck(line.split(" "), { cwd })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(cwd)).toEqual([]);
});

posixTest("a working folder that was deleted is bad input", () => {
  const script = 'rmdir "$PWD" && exec "$0" "$1" verify lemma-2.1 --runs 1';
  const options = { cwd: scratch(), encoding: "utf8", timeout: 120_000 } as const;
  expect(spawnSync("sh", ["-c", script, process.execPath, MAIN], options)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot write to reports/latest"),
  });
});

test("all that a module of claims logs is on stderr", () => {
  const cwd = scratch();
  writeFileSync(
    join(cwd, "own.mjs"),
    `console.log("loading");
    let count = 0;
    export default ({ defineClaim }) => defineClaim({
      id: "loud", statement: "0 ≤ 1", expected: "true", inputs: {},
      evaluate: ({ num }) => {
        console.log("out", ++count);
        for (let k = 0; k < 300; k++) console.error("err", count, "-".repeat(500));
        process.stdout.write("raw\\n");
        return { sides: () => ({ lhs: num.of(0), rhs: num.of(1) }) };
      },
    });`,
  );
  const input = JSON.stringify({ claim: "loud", polytope: { A: [[1], [-1]], b: [0, -1] } });
  const { stderr, json } = centercheck(["check", "-", "--claims", "own.mjs", "--json"], { cwd, input });
  expect(json().verdict).toBe("holds");
  const count = (word: string) => stderr.split("\n").filter((line) => line.startsWith(word)).length;
  expect(Math.min(count("loading"), count("out"))).toBeGreaterThan(0);
  expect([count("err"), count("raw")]).toEqual([300 * count("out"), count("out")]);
});
