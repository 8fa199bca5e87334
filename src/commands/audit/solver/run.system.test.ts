import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { centercheck, ROOT, scratch, started, until } from "../../../testing/cli.js";

const EXAMPLES = join(ROOT, "docs/examples");

/** A folder with a solver that does `trouble` on distant polytopes, after it has started a child and noted both ids. */
function troubled(trouble: string) {
  const cwd = scratch();
  const source = `
    import { spawn } from "node:child_process";
    import { appendFileSync } from "node:fs";
    import { createInterface } from "node:readline";
    import { center } from ${JSON.stringify(join(EXAMPLES, "barrier.mjs"))};
    for await (const line of createInterface({ input: process.stdin })) {
      const problem = JSON.parse(line);
      if (Math.hypot(...problem.v) > 1e10) {
        appendFileSync("ids", \`\${process.pid} \${spawn("sleep", ["100"]).pid} \`);
        ${trouble};
      }
      console.log(JSON.stringify({ x: center(problem) }));
    }`;
  writeFileSync(join(cwd, "solver.mjs"), source);
  const args = (...flags: string[]) => [
    "audit",
    "--solver=center",
    "--seed=1",
    ...flags,
    "--",
    process.execPath,
    "solver.mjs",
  ];
  const saved = () => JSON.parse(readFileSync(join(cwd, "reports/latest/audit.json"), "utf8"));
  // An orphan stays a zombie where nothing reaps it.
  const isGone = () => {
    const ids = readFileSync(join(cwd, "ids"), "utf8").trim().replaceAll(" ", ",");
    return spawnSync("ps", ["-o", "stat=", "-p", ids], { encoding: "utf8" }).stdout.replace(/Z.*|\s/g, "") === "";
  };
  return { cwd, args, saved, isGone };
}

test.each([
  ["crash", "process.exit(3)"],
  ["timeout", "for (;;);"],
])("a %s counts as 0 digits, and the audit goes on", async (kind, trouble) => {
  const { cwd, args, saved, isGone } = troubled(trouble);
  const run = centercheck(args("--runs=21", "--timeout=5", "--json"), { cwd });
  expect(run.status).toBe(0);
  expect(saved()).toEqual(run.json());
  expect(saved()).toMatchObject({ runs: 21, solver: { firstBreakdown: { kind } } });
  expect(saved().solver.digits).toContainEqual({ axis: "distance", class: 12, median: 0, worst: 0 });
  await until(isGone);
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
] as const)("%s saves the cases so far, and blames nothing on the solver", async (signal, code) => {
  const { cwd, args, saved, isGone } = troubled("for (;;);");
  const run = started(args("--timeout=1000"), cwd);
  await until(() => existsSync(join(cwd, "ids")));
  expect(await run.end(signal)).toBe(code);
  expect(saved()).toMatchObject({ interrupted: true, runs: 13, solver: { firstBreakdown: null } });
  await until(isGone);
});

test("only ε varies on the user's polytope", () => {
  const flags = ["--solver=cycle-point", "--polytope", join(EXAMPLES, "workshop.ine"), "--runs=16", "--json"];
  const solver = [process.execPath, join(EXAMPLES, "solver.mjs"), "cycle-point"];
  const { digits } = centercheck(["audit", ...flags, "--", ...solver], { cwd: scratch() }).json().solver;
  expect(digits.map((row) => [row.axis, row.class])).toEqual(Array.from({ length: 16 }, (_, k) => ["epsilon", -1 - k]));
  expect(Math.min(...digits.map(({ worst }) => worst))).toBeGreaterThan(8);
});

test.each([
  [["--solver=center"], /needs the solver's command/],
  [["lemma-2.2", "--solver=center", "--", "true"], /name no claim/],
  [["--solver=center", "--", "sh", "-c", "echo no module >&2"], /answered no case at all[^]*no module/],
])("audit %j is bad input", (args, message) => {
  const run = centercheck(["audit", ...args], { cwd: scratch() });
  expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});
