import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { certify } from "../../certify/certify.js";
import { formula, formulas, isFormula } from "../../claim/formula/formula.js";
import { WORDS } from "../../claim/formula/words.js";
import { finished } from "../../finished.js";
import { reviveCase } from "../../formats/cases/case-json.js";
import { provedCases, search } from "../../search/search.js";
import { CLAIMS } from "../../statements/index.js";
import { centercheck, ROOT, scratch } from "../../testing/cli.js";
import { standaloneOf } from "./files.js";

const PYTHON = process.env.CENTERCHECK_PYTHON ?? "/usr/bin/python3";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const filesIn = (folder: string, ending: string) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);
const linesOf = (path: string) =>
  read(path)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** With -I and -S, nothing but the standard library can be imported. */
function run(script: string) {
  const { status, stdout, stderr } = spawnSync(PYTHON, ["-I", "-S", "-"], {
    input: script,
    encoding: "utf8",
    timeout: 300_000,
  });
  return { status, stdout, stderr, verdict: stdout.trimEnd().split("\n").at(-1) };
}

function expectCompiles(tex: string) {
  const cwd = scratch();
  writeFileSync(join(cwd, "letter.tex"), tex);
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "-draftmode", "letter.tex"], {
    cwd,
    encoding: "utf8",
  });
  expect(status, stdout).toBe(0);
}

function filesFor(stored, claims?) {
  const { claim, instance } = reviveCase(stored, claims);
  return standaloneOf(claim, instance);
}

function expectVerdict(stored, verdict: string, claims?) {
  const files = filesFor(stored, claims);
  const answer = run(files.py);
  expect([answer.verdict, answer.status], answer.stdout + answer.stderr).toEqual([
    verdict,
    { fails: 1, undecided: 3 }[verdict] ?? 0,
  ]);
  return files;
}

const HARD_CASES = linesOf("fixtures/hard-cases.jsonl");
const FALSE_FORMULAS = [
  ...CLAIMS.filter(isFormula),
  ...filesIn("fixtures", ".claim").flatMap((path) => formulas(read(path))),
].filter(({ id, expected }) => expected === "false" || id === "hidden-part");

test.each(FALSE_FORMULAS)("Python confirms a counterexample to $id, and its paragraph compiles", (claim) => {
  const stored =
    HARD_CASES.find((each) => each.claim === claim.id) ??
    finished(search(claim, provedCases({ seed: 1, runs: 300, maxDim: 6 }))).counterexample;
  expectCompiles(expectVerdict(stored, "fails", [claim]).tex);
});

test.each(filesIn("reports/false-alarms", ".json"))("Python says that %s holds, and its paragraph compiles", (path) => {
  expectCompiles(expectVerdict(JSON.parse(read(path)), "holds").tex);
});

test.each(linesOf("fixtures/reference-cases.jsonl"))("Python agrees with reference case %#, of $claim", (stored) => {
  expectVerdict(stored, stored.expected.verdict);
});

/** A lopsided pentagon of over a million rows, with a value of each type. */
const PENTAGON = {
  formatVersion: 2,
  polytope: { A: [[0, 1], [3, -1], [1, -3], [-2, -1], [-1, 2]], b: [0, 0, -12, -25, -7], copies: [3, 1, 1_000_000, 2, 7] }, // prettier-ignore
  x: [4, "1/2"],
  y: ["7/2", 1],
  t: "2/3",
  i: 4,
  w: [2, "1/3", "1/100000", 5, 1],
  D: [[1, 2], [-1, 1]], // prettier-ignore
  S: { point: [5, 2], basis: [[1, 3]] },
};
const FOR_LINES = "for x, y in P; for t in R; for w in R^m; for i in rows; for D in bases; for S in subspaces";
/** Its cut leaves ω outside, and one of its rows is gone. */
const BARRIER = "cut(-y, -20, t, weighted(w * (1 - unit(i)), shifted(w)))";
const ARGUMENTS = {
  number: ["t"],
  "R^n": ["x", "y"],
  "R^m": ["w"],
  basis: ["D"],
  subspace: ["S"],
  row: ["i"],
  barrier: [BARRIER],
};

/** Each way to call a word. Short steps keep `drift` inside P. */
function callsOf(name: string, { takes, onAnyBarrier }): string[] {
  if (name === "drift") return ["drift(x, D, y / 100)"];
  const ways =
    takes[0] === "vector" ? ["R^n", "R^m"] : takes[0] === "number or vector" ? ["number", "R^n", "R^m"] : [""];
  return ways.flatMap((way) => {
    const args = takes.map((type, k) => ARGUMENTS[way || type].at(k % ARGUMENTS[way || type].length));
    if (args.length === 0) return name;
    return [args, ...(onAnyBarrier ? [[...args, BARRIER]] : [])].map((list) => `${name}(${list.join(", ")})`);
  });
}

describe("on rows with copies, Python and the intervals agree on", () => {
  const forms = [
    "-x / y - 1",
    "t^x",
    "w^-2",
    "t^(1/3)",
    "(-t)^7",
    "x^0",
    "max(1, t, 2) / 3",
    "min(t)",
    "cycle(x)",
    "w[i]",
    "weighted(t, shifted(2))",
    "cut(y, t, shifted(w))",
    "center(cut(-y, -10))",
  ];
  test.each([...[...WORDS].flatMap(([name, word]) => callsOf(name, word)), ...forms])("%s", (call) => {
    const { type } = formula(`${FOR_LINES}; let u = ${call}; then 0 <= 1`).checked.definitions[0].term;
    const side = { number: call, "R^n": `dot(${call}, y)`, "R^m": `dot(${call}, w)`, barrier: `F(x, ${call})` }[type];
    const stored = { ...PENTAGON, formula: `${FOR_LINES}; then ${side} <= 1e30` };
    const { claim, instance } = reviveCase(stored);
    const { lo } = certify(claim, instance, { digits: 15 }).parts[0].lhs;
    const { py, tex } = standaloneOf(claim, instance);
    const { stdout, stderr } = run(py);
    const [top, bottom = 1] = (/lhs = ~?([^,]*),/.exec(stdout)?.[1] ?? "").split("/");
    expect(Number(top) / Number(bottom) / lo, stdout + stderr).toBeCloseTo(1, 10);
    expectCompiles(tex);
  });
});

const INTERVAL = { polytope: { A: [[1], [-1]], b: [-1, -1] }, x: ["1/2"] };

test.each([
  ["then decrement(omega) <= 0", "holds"],
  ["then sqrt(2) * sqrt(3) = sqrt(6)", "holds"],
  ["then exp(log(3)) < 3", "undecided"],
  ["then F(3 * x) <= 0", "undecided"],
  ["then 1 + exp(-1000) <= 1", "fails"],
  ["then exp(-200000) <= 0", "fails"],
  ["then (exp(1e-200 * F(x)) - 1) / 1e-200 <= F(x)", "fails"],
  ["then ((1 + decrement(x))^1000)^1000 <= 2", "fails"],
  ["then 1 >= 1 + 1e-300", "fails"],
  ["then sqrt(2) * sqrt(3) < sqrt(6)", "fails"],
  ["let z = F(3 * x); then z <= 0 or sum(x) > 0", "holds"],
  ["let z = F(3 * x); if z <= 0 and sum(x) < 0 or sum(x) > 1; then 1 <= 0", "not-applicable"],
  ["then sum(x) < 0 or sum(x) > 0 and F(x) < 0", "fails"],
  ["then 3 * x in P; then F(3 * x) <= 0", "fails"],
  ["then 3 * x in shifted(slacks(0 * x))", "holds"],
  ["then slacks(x) >= 1", "fails"],
  ["then grad(x) = hess(x, x) * 3/5", "holds"],
  ["if decrement(x) > 2; then 1 <= 0", "not-applicable"],
  ["part a; then F(3 * x) <= 0; part b; then 1 <= 0", "fails"],
  [
    "let lambda = x; let print = 2 * x; let A = F(x); let A' = A^2; let sys = sum(print); then A' + sys <= F(lambda)",
    "fails",
  ],
])("for x in P; %s: %s", (text, verdict) => {
  expectCompiles(expectVerdict({ ...INTERVAL, formula: `for x in P; ${text}` }, verdict).tex);
});

test("a script recomputes from its case, and checks it", () => {
  const { py } = filesFor({ ...INTERVAL, formula: "for x in P; then f(x) <= 1/5" });
  const answer = (from: string, to: string) => run(py.replace(from, to));
  expect(answer("", "")).toMatchObject({ verdict: "fails", status: 1 });
  expect(answer('x = ["1/2"]', "x = [0.1]")).toMatchObject({ verdict: "holds", status: 0 });
  expect(answer("b = [-1, -1]", "b = [-1, -2]")).toMatchObject({ verdict: "holds", status: 0 });
  expect(answer('x = ["1/2"]', "x = [2]")).toMatchObject({ status: 2, stderr: expect.stringContaining("inside P") });
});

test("a script says whether it has rounded", () => {
  const said = (text: string) => run(filesFor({ ...INTERVAL, formula: `for x in P; then ${text}` }).py).stdout;
  expect(said("dot(grad(x), x - omega) <= 0")).toMatch(/lhs = 2\/3, [^]*made exactly/);
  expect(said("F(x) <= 0")).toContain("This is no proof");
});

test("check --standalone writes a script for each case of a formula", () => {
  const cwd = scratch();
  const cases = [{ claim: "mine", formula: "for x in P; then F(x) <= 1" }, { claim: "mine", formula: "for x in P; then F(x) <= 0" }, { claim: "identities", y: [0], xi: [1] }]; // prettier-ignore
  const input = cases.map((each) => JSON.stringify({ ...INTERVAL, ...each })).join("\n");
  const { status, stderr } = centercheck(["check", "-", "--standalone", "out"], { cwd, input });
  expect([status, stderr]).toEqual([1, expect.stringContaining("identities is written in JavaScript")]);
  expect(readdirSync(join(cwd, "out")).sort()).toEqual(["mine.py", "mine.tex", "mine@2.py", "mine@2.tex"]);
  const verdicts = ["mine", "mine@2"].map((name) => run(readFileSync(join(cwd, "out", `${name}.py`), "utf8")).verdict);
  expect(verdicts).toEqual(["holds", "fails"]);
});
