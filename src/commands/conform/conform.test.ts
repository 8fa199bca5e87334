import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { conform } from "../../solver/conform.js";
import { ProgramSolver } from "../../solver/program.js";
import { centercheck, IS_POSIX, MAIN, posixTest, ROOT, scratch } from "../../testing/cli.js";
import { readSavedCases } from "./read-saved.js";

const BARRIER = join(ROOT, "docs/examples/barrier.mjs");

/** A program that runs `body` for each line, with the right answer in `answer`. */
function program(body: string, prelude = "") {
  const source = `
    import fs from "node:fs";
    import { createInterface } from "node:readline";
    import { center } from ${JSON.stringify(BARRIER)};
    ${prelude}
    for await (const line of createInterface({ input: process.stdin })) {
      const problem = JSON.parse(line);
      const answer = JSON.stringify({ x: center(problem) });
      ${body}
    }`;
  const path = join(scratch(), "it's a solver.mjs");
  writeFileSync(path, source);
  return [process.execPath, path];
}

async function drive(command: string[], seconds = 60) {
  const solver = new ProgramSolver(command, seconds);
  const settings = { operation: "center", tolerance: 1e-6, seed: 1, runs: 3, maxDim: 2, hard: false } as const;
  return conform(solver, settings).finally(() => solver.stop());
}

describe.runIf(IS_POSIX)("a program that breaks down is reported with the case", () => {
  test.each([
    ["crash", /exited with code 3/, "process.exit(3)"],
    ["crash", /killed by SIGKILL/, "process.kill(process.pid, 'SIGKILL')"],
    ["junk", /printed "hello"/, "console.log('hello')"],
    ["junk", /printed "y"/, "for (;;) await new Promise((go) => process.stdout.write('y\\n'.repeat(9999), go))"],
    ["endless-output", /megabyte/, "for (;;) await new Promise((go) => process.stdout.write('1'.repeat(9999), go))"],
    ["extra-output", /more than one line/, "console.log(answer + '\\n' + answer)"],
    ["extra-output", /more than one line/, "console.log(answer); setTimeout(console.log, 5, answer)"],
    ["not-finite", /NaN/, 'console.log(`{"x": [${problem.v.map(() => NaN)}]}`)'],
    ["not-finite", /NaN/, "console.log(JSON.stringify({ x: problem.v.map(() => NaN) }))"],
    ["wrong-shape", /length 0/, "console.log('{\"x\": []}')"],
  ])("%s: %s", async (kind, message, body) => {
    const { outcome, failure, counterexample } = await drive(program(body, "fs.writeSync(2, 'last words');"));
    expect(outcome).toBe("violates");
    expect(failure).toEqual({ kind, message: expect.stringMatching(message), stderr: "last words" });
    expect(counterexample).toMatchObject({ x: null, v: expect.any(Array) });
  });

  test("timeout", async () => {
    expect((await drive(program(""), 0.1)).failure.kind).toBe("timeout");
  });
});

test("blank lines, carriage returns, much stderr and a parting word are harmless", async () => {
  const body = "console.error('x'.repeat(1e6)); console.log('\\n' + answer + '\\r')";
  const result = await drive(program(body, "process.on('exit', () => console.log('bye'));"));
  expect(result).toMatchObject({ outcome: "conforms", cases: 3 });
});

posixTest("a program may open its standard streams by name", async () => {
  const script = `while read line; do echo log > /dev/stderr; echo '{"x": []}' > /dev/stdout; done < /dev/stdin`;
  const { failure } = await drive(["sh", "-ec", script]);
  expect(failure).toMatchObject({ kind: "wrong-shape", stderr: expect.stringMatching(/^log\n/) });
});

describe("--replay", () => {
  const segment = (v: number, more = {}) => JSON.stringify({ A: [[1], [-1]], b: [-1, -1], v: [v], ...more });

  test("judges every case of every file and folder", () => {
    const cwd = scratch();
    mkdirSync(join(cwd, "corpus"));
    writeFileSync(join(cwd, "bad.json"), segment(0.5));
    writeFileSync(join(cwd, "corpus/lines.jsonl"), `${segment(0)}\n\n${segment(0.25)}\n`);
    writeFileSync(join(cwd, "corpus/cycle.json"), segment(0.125, { operation: "cycle" }));
    writeFileSync(join(cwd, "corpus/notes.txt"), "");
    const standStill = program("console.log(JSON.stringify({ x: problem.v }))");
    const flags = ["--replay", "bad.json", "--replay", "corpus", "--json"];
    const run = centercheck(["conform", "center", ...flags, "--", ...standStill], { cwd });
    expect(run.status).toBe(1);
    expect(run.json()).toMatchObject({ cases: 3, counterexample: { v: [0.5] }, violation: { trueAnswer: [0] } });
    expect(run.json().replayed).toEqual([
      { source: "bad.json", verdict: "violates" },
      { source: join("corpus", "lines.jsonl, line 1"), verdict: "conforms" },
      { source: join("corpus", "lines.jsonl, line 3"), verdict: "violates" },
    ]);
    expect(run.stderr).toMatch(
      /notes.txt is left out[^]*cycle.json is left out: it was saved for the operation "cycle"/,
    );
  });

  test.each([
    [`${segment(0)}\n${segment(2)}`, /line 2: v is outside the polytope/],
    [segment(0, { operation: "cycle" }), /saved for the operation "cycle", not for "center"/],
    [segment(0, { directions: [[1]] }), /it has directions/],
    [segment(0, { bounds: [[0, 1]] }), /bounds" may change the answer/],
    ["", /no case/],
  ])("refuses %j", async (text, message) => {
    const file = join(scratch(), "cases.jsonl");
    writeFileSync(file, text);
    await expect(readSavedCases(file, "center")).rejects.toThrow(message);
  });

  test("refuses an empty folder", async () => {
    await expect(readSavedCases(scratch(), "center")).rejects.toThrow(/no case in this folder/);
  });
});

posixTest("the command saves a shrunk violation, which its own replay line reproduces", () => {
  const cwd = scratch();
  const solver = program(
    "fs.appendFileSync('lines', line); console.log(JSON.stringify({ x: center(problem).map((entry) => entry + 1e-4) }))",
    "fs.appendFileSync('starts', process.argv.slice(2).join());",
  );
  const run = centercheck(["conform", "center", "--seed", "1", "--json", "--", ...solver, "--help", "-V"], { cwd });
  expect(run.status).toBe(1);
  expect(run.json()).toMatchObject({ outcome: "violates", counterexample: { A: { length: 2 }, x: { length: 1 } } });
  expect(readFileSync(join(cwd, "starts"), "utf8")).toBe("--help,-V");
  for (const type of ["json", "md", "html"]) expect(existsSync(join(cwd, `reports/latest/conform.${type}`))).toBe(true);
  const numbers = readFileSync(join(cwd, "lines"), "utf8").match(/-?\d[\d.e+-]*/g);
  expect(numbers.some((text) => text.length > 10)).toBe(true);
  for (const text of numbers) expect(parseRational(text)).toEqual(Rational.fromDouble(Number(text)));

  const script = `npx() { shift; "$0" "$MAIN" "$@"; }; ${run.json().replay}`;
  const again = spawnSync("sh", ["-c", script, process.execPath], { cwd, env: { MAIN }, encoding: "utf8" });
  expect(again.status).toBe(1);
  expect(again.stdout).toContain(`x = [${run.json().counterexample.x}]`);
  const saved = "reports/latest/violations/center.json";
  const mended = centercheck(["conform", "center", "--replay", saved, "--", ...program("console.log(answer)")], {
    cwd,
  });
  expect(mended).toMatchObject({ status: 0, stdout: expect.stringContaining("conforms (1 case, replayed)") });

  const later = centercheck(["conform", "center", "--runs", "2", "--", ...program("console.log(answer)")], { cwd });
  expect(later.status).toBe(0);
  expect(readFileSync(join(cwd, "reports/latest/conform.md"), "utf8")).toMatch(/violations.center.json, now passes/);
});

test("a program that cannot start is bad input", () => {
  const { status, stderr } = centercheck(["conform", "cycle", "--", "./missing"], { cwd: scratch() });
  expect(status).toBe(2);
  expect(stderr).toContain('error: cannot start "./missing": no such file or directory');
});

posixTest("a solver that answers no case is bad input, but one that answers only some violates", () => {
  const run = (script: string) =>
    centercheck(["conform", "center", "--seed", "1", "--json", "--", "sh", "-c", script], { cwd: scratch() });
  expect(run("echo no such module >&2; exit 1")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/answered no case at all: it exited with code 1.*\n.*\n +no such module/),
  });
  const picky = run(`read line; case "$line" in *0.0625,0]*) echo '{"x": [0, 0]}';; esac`);
  expect([picky.status, picky.json().failure.kind]).toEqual([1, "crash"]);
});

describe.runIf(IS_POSIX)("no process is left behind", () => {
  /** A shell that ignores signals, starts a child, saves both ids, and goes on with `rest`. */
  const family = (file: string, rest: string) => [
    "sh",
    "-c",
    `trap "" INT TERM; sleep 100 & echo $$ $! > "$0.tmp"; mv "$0.tmp" "$0"; ${rest}`,
    file,
  ];

  async function expectGone(file: string) {
    const ids = readFileSync(file, "utf8").trim().replace(" ", ",");
    // An orphan stays a zombie where nothing reaps it.
    const living = () =>
      spawnSync("ps", ["-o", "stat=", "-p", ids], { encoding: "utf8" }).stdout.replace(/Z.*|\s/g, "");
    await expect.poll(living, { timeout: 30_000 }).toBe("");
  }

  test.each(["exit 1", "echo junk; wait"])("after `%s`", async (rest) => {
    const file = join(scratch(), "ids");
    expect((await drive(family(file, rest))).outcome).toBe("violates");
    await expectGone(file);
  });

  test.each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ] as const)("after %s", async (signal, code) => {
    const cwd = scratch();
    const file = join(cwd, "ids");
    const args = [MAIN, "conform", "center", "--timeout", "100", "--", ...family(file, "wait")];
    const run = spawn(process.execPath, args, { cwd, stdio: "ignore" });
    await expect.poll(() => existsSync(file), { timeout: 60_000 }).toBe(true);
    run.kill(signal);
    expect(await once(run, "exit")).toEqual([code, null]);
    const saved = JSON.parse(readFileSync(join(cwd, "reports/latest/conform.json"), "utf8"));
    expect(saved).toMatchObject({ outcome: "inconclusive", interrupted: true, failure: null });
    await expectGone(file);
  });
});
