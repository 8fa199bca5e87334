import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseRational } from "../arithmetic/rational/parse-rational.js";
import { tightestPart } from "../certify/certify.js";
import { reviveCase } from "../formats/cases/case-json.js";
import * as library from "../index.js";
import { declarationOf } from "../statements/declaration.js";
import { findClaim } from "../statements/index.js";
import { certified } from "../testing/cases.js";
import { centercheck, ROOT, scratch } from "../testing/cli.js";

const RELEASES = ["0.1.0", "0.2.0"];

/** That release wrote every file of its folder, and interface.json lists what it offered. They never change. */
function fixturesOf(release: string) {
  const cwd = join(ROOT, `fixtures/release-${release}`);
  const text = (name: string) => readFileSync(join(cwd, name), "utf8");
  /** Runs a command on the release's files. One that reads none of them runs once for all releases. */
  const run = (args: string[]) => {
    const key = args.map((word) => (existsSync(join(cwd, word)) ? join(cwd, word) : word)).join(" ");
    if (!finished.has(key)) {
      const words = args.map((word) => (word === "OUT" ? scratch() : word));
      finished.set(key, centercheck(words, { cwd }));
    }
    return finished.get(key);
  };
  return { cwd, text, run, released: JSON.parse(text("interface.json")) };
}
const finished = new Map<string, ReturnType<typeof centercheck>>();

const lines = (all: string) =>
  all
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** The path and type of every value. A null stands for any type. */
function fieldsOf(value: unknown, path = ""): string[] {
  const own = [path, `${path}: ${typeof value}`];
  if (Array.isArray(value)) return [...own, ...value.flatMap((entry) => fieldsOf(entry, `${path}[]`))];
  if (typeof value !== "object" || value === null) return own;
  return [...own, ...Object.entries(value).flatMap(([key, entry]) => fieldsOf(entry, `${path}.${key}`))];
}

describe.each(RELEASES)("a program written against %s", (release) => {
  const { run, released } = fixturesOf(release);

  test("finds its exports and claims", () => {
    expect(Object.keys(library)).toEqual(expect.arrayContaining(released.exports));
    expect(Object.keys(library.float64)).toEqual(expect.arrayContaining(released.methods.float64));
    expect(library.claims.map(({ id }) => id)).toEqual(expect.arrayContaining(released.claims));
    const declared = readFileSync(join(ROOT, "src/index.ts"), "utf8").match(/\w+(?=[^{}]*\} from)/g);
    expect(declared).toEqual(expect.arrayContaining(released.types));
  });

  test.each(Object.entries<string[]>(released.flags))("finds the flags of %s, and their choices", (command, flags) => {
    expect(run([command, "--help"]).stdout.match(/(?<=^ {2})--[\w-]+|(?<=choices:[^)]*)"[\w-]+"/gm)).toEqual(
      expect.arrayContaining(flags),
    );
  });

  test.each<{ args: string[]; status: number; fields: string[] }>(released.runs)(
    "gets the exit code and JSON fields of $args",
    ({ args, status, fields }) => {
      const result = run(args);
      expect(result.status, result.stderr).toBe(status);
      const present = new Set(fieldsOf(result.json()));
      expect(fields.filter((field) => !present.has(field))).toEqual([]);
    },
  );
});

test("a case of 0.2.0 with 10ε² is judged by that text, and without it by today's 3ε²", () => {
  const stored = JSON.parse(fixturesOf("0.2.0").text("witness.json"));
  const ratios = [stored, { ...stored, formula: undefined }].map(
    (each) => tightestPart(certified(each, { digits: 8 })).ratio,
  );
  expect(ratios[1] / ratios[0]).toBeCloseTo(10 / 3, 6);
  expect(reviveCase(stored).note).toMatch(/an earlier text of cycle-dimension-free: .* 10ε²/);
});

describe.each(RELEASES)("a file that %s stored", (release) => {
  const { cwd, text, run } = fixturesOf(release);

  test("a case of each claim and formula keeps its verdict, parts and values", () => {
    const [then, now] = [text("verdicts.jsonl"), run(["check", "cases.jsonl", "--json", "--digits", "12"]).stdout].map(
      lines,
    );
    const outline = ({ claim, verdict, parts }) => [claim, verdict, parts.map(({ name, verdict }) => [name, verdict])];
    expect(now.map(outline)).toEqual(then.map(outline));
    const enclosures = (results) =>
      results.flatMap(({ parts }) => parts.flatMap(({ epsilon, lhs, rhs }) => [epsilon, lhs, rhs]));
    const [before, after] = [then, now].map(enclosures);
    const isAtMost = (a: string, b: string) => parseRational(a).compare(parseRational(b)) <= 0;
    before.forEach((old, k) => {
      if (old === null) expect(after[k]).toBeNull();
      else
        expect([isAtMost(old[0], after[k][1]), isAtMost(after[k][0], old[1])], `${old} and ${after[k]}`).toEqual([
          true,
          true,
        ]);
    });
  });

  test.each([
    ["counterexample.json", "fails"],
    ["witness.json", "holds"],
    ["false-alarm.json", "holds"],
  ])("%s %s", (name, verdict) => {
    expect(library.checkCase(JSON.parse(text(name))).verdict).toBe(verdict);
  });

  test("the tightest cases of the inequalities keep their ratios", () => {
    const ratios = JSON.parse(text("witness-ratios.json"));
    const now = lines(text("witnesses.jsonl")).map((witness) => tightestPart(certified(witness, { digits: 8 })).ratio);
    expect(now.map((ratio, k) => ratio / ratios[k])).toEqual(ratios.map(() => expect.closeTo(1, 7)));
  });

  test("a false alarm still fails in float64", () => {
    const { verdict } = run(["check", "false-alarm.json", "--arithmetic", "float64", "--json"]).json();
    expect(verdict).toBe("fails");
  });

  test("a violation replays", () => {
    const standStill = `process.stdin.on("data", (line) => console.log(JSON.stringify({ x: JSON.parse(line).v })))`;
    const flags = ["--replay", "violation.json", "--timeout", "60", "--json"];
    const { status, json } = run(["conform", "newton-step", ...flags, "--", process.execPath, "-e", standStill]);
    expect([status, json().outcome]).toEqual([1, "violates"]);
  });

  test("finished shards merge, with all their cases", () => {
    const stored = [1, 2].map((k) => JSON.parse(text(`shard-${k}/verify-state.json`)).tallies);
    const { claims } = run(["merge", "--json", "shard-1", "shard-2", "--out", "OUT"]).json();
    expect(claims.map(({ outcome }) => outcome)).toEqual(["refuted", "unrefuted"]);
    expect(claims.map(({ cases }) => cases)).toEqual(
      [0, 1].map((k) => stored[0][k].counts.cases + stored[1][k].counts.cases),
    );
  });

  test("an interrupted run goes on from where it stopped, and its report names both releases", () => {
    const out = scratch();
    cpSync(join(cwd, "interrupted"), out, { recursive: true });
    const { done, settings, claims, tallies } = JSON.parse(text("interrupted/verify-state.json"));
    expect(done).toBeLessThan(settings.runs);
    const { status, stderr, json } = centercheck(["verify", "--resume", "--out", out, "--json"]);
    expect(status, stderr).toBe(0);
    expect(json()).toMatchObject({ completedRuns: settings.runs, interrupted: false });
    const resumed = JSON.parse(readFileSync(join(out, "verify-state.json"), "utf8")).tallies;
    const gain = declarationOf(findClaim(claims[0].id)).formerly?.gain ?? 1;
    const kept = tallies[0].samples.map(({ run, value }) => ({
      run,
      value: { ...value, ratio: value.ratio && value.ratio * gain },
    }));
    expect(resumed[0].samples.slice(0, kept.length)).toEqual(kept);
    const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    expect(readFileSync(join(out, "verify.md"), "utf8")).toContain(`${release} and ${version}`);
  });
});
