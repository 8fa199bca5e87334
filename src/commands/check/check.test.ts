import { spawnSync } from "node:child_process";
import { existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CaseSplitter, placeOf } from "../../formats/cases/case-file.js";
import { caseFromJson } from "../../formats/cases/case-json.js";
import { parseJson } from "../../formats/json/json.js";
import { InputError } from "../../input-error.js";
import { SQUARE } from "../../testing/cases.js";
import { centercheck, MAIN, ROOT, scratch, started, until } from "../../testing/cli.js";
import { checker, checkText } from "./check.js";

const SEGMENT = { A: [[1], [-1]], b: [0, -5] };
const FAILING = { claim: "lemma-2.3", polytope: SEGMENT, x: [1], y: [2], xi: [1] };
const HOLDING = { ...FAILING, claim: "lemma-2.3-norm-at-x" };
const lines = (...cases: object[]) => cases.map((item) => JSON.stringify(item)).join("\n");
const checked = async (text: string, arithmetic: "certified" | "float64" | "decimal" = "certified") =>
  (await checker(arithmetic))(caseFromJson(parseJson(text)));

test("a failing case exits 1, with both sides apart", () => {
  const run = centercheck(["check", "-", "--json", "--digits", "20"], {
    input: JSON.stringify({ ...FAILING, note: "kept" }, null, 2),
  });
  expect([run.status, run.json().verdict]).toEqual([1, "fails"]);
  expect(run.json().parts[0].lhs).toEqual(["0.70138888888888888888888", "0.70138888888888888888889"]);
});

test("results come in order, the same on any number of threads", () => {
  const file = join(ROOT, "fixtures/reference-cases.jsonl");
  const [one, two] = ["1", "2"].map((jobs) => centercheck(["check", file, "--json", "--jobs", jobs]));
  expect([one.status, one.stdout.trim().split("\n").length]).toEqual([0, 70]);
  expect(two.stdout).toBe(one.stdout);
});

test("a bad line is named, and the results before it are kept", () => {
  const file = join(scratch(), "cases.jsonl");
  writeFileSync(file, `${lines(HOLDING)}\n\n${lines({ ...HOLDING, x: [6] }, HOLDING)}`);
  const { status, stdout, stderr } = centercheck(["check", file, "--json"]);
  expect([status, stdout.trim().split("\n").length]).toEqual([2, 1]);
  expect(stderr).toBe(`error: ${file}: line 3: x is outside the polytope: the slack of row A[1] is -1\n`);
});

test("a bad first line is refused without waiting for the rest", async () => {
  const run = started(["check", "-"], scratch());
  run.child.stdin.write("{}\n".repeat(1000));
  expect(await run.end()).toBe(2);
  expect(run.output.stderr).toContain("error: standard input: line 1: claim is missing");
});

test.each([
  ["the failing cases", FAILING, 1],
  ["cases that might yet fail", HOLDING, 141],
])("a reader that leaves early does not hide %s", async (_, stored, code) => {
  const run = started(["check", "-"], scratch());
  run.child.stdin.write(`${lines(stored)}\n`);
  await until(() => run.output.stdout);
  run.child.stdout.destroy();
  const feeder = setInterval(() => run.child.stdin.write(`${lines(stored)}\n`), 20);
  expect(await run.end().finally(() => clearInterval(feeder))).toBe(code);
});

test.runIf(existsSync("/dev/full"))("standard output on a full disk is one line and exit 2", () => {
  const { status, stderr } = spawnSync(process.execPath, [MAIN, "check", "-"], {
    input: lines(FAILING),
    stdio: ["pipe", openSync("/dev/full", "w"), "pipe"],
  });
  expect(status).toBe(2);
  expect(String(stderr)).toMatch(/^(\[.*\n)*error: cannot write to standard output: ENOSPC.*\n(\[.*\n)*$/);
});

test("a long JSON number keeps its digits", async () => {
  const near = (v: string) =>
    checked(`{"claim":"theorem-1.2","polytope":{"A":[[1],[1],[-1],[-1]],"b":[-1,-1,-1,-1]},"v":[${v}]}`);
  expect((await near(`0.08${"3".repeat(30)}`)).verdict).toBe("holds");
  expect((await near(`0.08${"3".repeat(30)}4`)).verdict).toBe("not-applicable");
});

test("a bare arithmetic has no tolerance", async () => {
  const text = JSON.stringify({
    claim: "corollary-2.5",
    polytope: { A: [[1], [1], [-1]], b: [0, -1, -2] },
    v: ["1.21525043702153"],
  });
  const verdicts = await Promise.all(
    (["certified", "decimal"] as const).map(async (name) => (await checked(text, name)).verdict),
  );
  expect(verdicts).toEqual(["holds", "holds"]);
  const { verdict, parts } = await checked(text, "float64");
  expect(verdict).toBe(Number(parts[0].lhs) <= Number(parts[0].rhs) ? "holds" : "fails");
  expect(Number(parts[0].rhs)).toBeLessThan(1e-28);
});

test("a file may hold one case, a case a line, or an array", () => {
  const places = (text: string) => {
    const splitter = new CaseSplitter();
    return [...splitter.push(text), ...splitter.end()].map(placeOf);
  };
  expect(places(JSON.stringify(FAILING, null, 1))).toEqual(["line 1"]);
  expect(places(`{"claim": "eq-14", "polytope": ${JSON.stringify(SEGMENT)}\n, "x": [2]\n}`)).toEqual(["line 1"]);
  expect(places(`\n${lines(FAILING, HOLDING)}\n`)).toEqual(["line 2", "line 3"]);
  expect(places(JSON.stringify([FAILING, HOLDING]))).toEqual(["case 1", "case 2"]);
  expect(() => places(" \n")).toThrow("no case");
});

describe("bad input names its cause", () => {
  const cycle = { claim: "theorem-1.2", polytope: SQUARE, v: [0, 0] };
  test.each([
    [{ ...FAILING, claim: "lemma-9" }, /unknown claim "lemma-9"/],
    [{ ...FAILING, formatVersion: 3 }, /formatVersion is 3/],
    [{ ...FAILING, xi: undefined }, /xi is missing/],
    [{ ...FAILING, x: [1, 2] }, /x has 2 entries/],
    [{ ...FAILING, x: [0] }, /x is on the boundary/],
    [{ ...FAILING, x: ["-1e-400"] }, /x is outside/],
    [{ ...FAILING, polytope: { A: [[1], [-1, 2]], b: [0, -5] } }, /A\[1\] has 2 entries/],
    [{ ...FAILING, polytope: { A: [[1], [2]], b: [0, -5] } }, /unbounded: it contains a ray/],
    [{ ...FAILING, polytope: { A: [[1], [-1]], b: [5, 0] } }, /is empty/],
    [{ ...FAILING, polytope: { A: [[1], [-1]], b: [1, -1] } }, /no interior/],
    [
      {
        ...cycle,
        polytope: {
          A: [
            [1, 1],
            [-1, -1],
          ],
          b: [-1, -1],
        },
      },
      /unbounded: it contains a line/,
    ],
    [
      {
        ...cycle,
        directions: [
          [1, 2],
          ["1/3", "2/3"],
        ],
      },
      /directions are linearly dependent/,
    ],
    [{ ...cycle, directions: [[1, 2]] }, /must have 2 vectors/],
    [{ ...cycle, claim: "lemma-3.1", lambda: [1, 1], j: 0 }, /j must be a whole number from 1 to 2/],
    [
      { ...cycle, claim: "lemma-2.4", y: [0, 0], subspace: { point: [0, 0], basis: [[0, 0]] } },
      /subspace.basis are linearly dependent/,
    ],
    [{ ...cycle, claim: "lemma-2.4", y: [0, 0], subspace: { point: [2, 0], basis: [] } }, /subspace.point is outside/],
  ])("%#: %j", async (stored, cause) => {
    for (const arithmetic of ["certified", "float64"] as const) {
      const error = await checked(JSON.stringify(stored), arithmetic).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(cause);
    }
  });

  test.each([
    [["check", "-"], '{"claim": ', /standard input: line 1, column 11/],
    [["check", "-"], '{"claim": "a\\u009b\\u202eb"}', /^[^\x9b\u202e]*unknown claim[^\x9b\u202e]*$/],
    [["check", "missing.json"], "", /missing.json: no such file/],
    [["check", "-", "--digits", "0"], "", /--digits.*whole number/],
    [["verify", "--arithmetic", "float32"], "", /--arithmetic.*float64, decimal, certified/],
    [["verify", "--shard", "3/2"], "", /--shard.*I\/N/],
    [["verify", "--shard", "1/2"], "", /--shard needs --seed/],
    [["verify", "lemma-9"], "", /unknown claim/],
  ])("%j exits 2", (args, input, cause) => {
    const { status, stdout, stderr } = centercheck(args, { input, cwd: scratch() });
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

describe("a case that carries one text and names another says which was checked", () => {
  const stored = (file) => JSON.parse(readFileSync(join(ROOT, "fixtures", file), "utf8"));

  test("the claim that it names, if the text is that of another built-in claim", async () => {
    const other = stored("faults/other-builtin-text.json");
    const result = await checked(JSON.stringify(other));
    expect(result.verdict).toBe("holds");
    expect(checkText(result, "here")).toMatch(/Note: checked lemma-2.3-norm-at-x, and not .* that of lemma-2.3: If ε/);
    expect(await checked(JSON.stringify({ ...other, claim: "lemma-2.3" }))).not.toHaveProperty("note");
  });
});
