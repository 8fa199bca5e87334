import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { defineClaim } from "../../claim/claim.js";
import { interiorPoint } from "../../claim/fields.js";
import { findClaim } from "../../statements/index.js";
import { centercheck, scratch } from "../../testing/cli.js";
import { auditRun } from "./audit-run.js";
import { AuditTally } from "./tally.js";
import { auditCsv } from "./views/csv.js";
import Papa from "papaparse";

const FOUR = ["theorem-1.2", "corollary-2.5", "lemma-2.2", "lemma-2.6"];

function auditOf(claims, runs, polytope = null) {
  const tally = new AuditTally(claims, 1, polytope);
  for (let run = 0; run < runs; run++) tally.add(auditRun(claims, 1, run));
  return tally.result([]);
}

function withoutEpsilon(statement, applies = true) {
  return defineClaim({
    id: "mine",
    statement,
    expected: "true",
    inputs: { x: interiorPoint() },
    evaluate: ({ barrier, num }, { x }) => ({
      given: num.below(0, applies ? 1 : -1),
      sides: () => ({ lhs: barrier.newtonDecrement(x), rhs: num.sqrt(barrier.m) }),
    }),
  });
}

test("audit saves false alarms that check confirms both ways", () => {
  const out = scratch();
  const { status, json } = centercheck(["audit", ...FOUR, "--runs=14", "--seed=1", "--jobs=1", "--json", "--out", out]);
  const { claims } = json();
  expect(status).toBe(0);
  expect(JSON.parse(readFileSync(join(out, "audit.json"), "utf8"))).toEqual(json());
  const saved = claims.map(({ alarm }) => JSON.parse(readFileSync(join(out, alarm.file), "utf8")));
  expect(saved).toEqual(claims.map((claim) => claim.smallestFalseAlarm));

  const input = saved.map((instance) => JSON.stringify(instance)).join("\n");
  const verdicts = (arithmetic) =>
    centercheck(["check", "-", "--json", "--arithmetic", arithmetic], { input })
      .stdout.trim()
      .split("\n")
      .map((line) => `${JSON.parse(line).claim} ${JSON.parse(line).verdict}`);
  expect(verdicts("float64")).toEqual(FOUR.map((id) => `${id} fails`));
  expect(verdicts("certified")).toEqual(FOUR.map((id) => `${id} holds`));

  for (const { alarm, smallestFalseAlarm } of claims) {
    expect(smallestFalseAlarm.polytope.A[0]).toHaveLength(1);
    expect(alarm.certified.lhs).toBeLessThan(alarm.certified.rhs);
    expect(Math.abs(Math.log2(alarm.float64.epsilon / alarm.certified.epsilon))).toBeLessThan(1);
  }
});

test("audit keeps to the user's polytope, and writes the same bytes on any number of threads", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "=1+1.json"), '{"A": [[-1, 0], [0, -1], [1, 3]], "b": [0, 0, 7]}');
  const [one, two] = ["1", "2"].map((jobs) => {
    const flags = ["--polytope", "=1+1.json", "--sense=le", "--runs=4", "--seed=3", "--jobs", jobs, "--out", jobs];
    expect(centercheck(["audit", "corollary-2.5", ...flags], { cwd }).status).toBe(0);
    const files = readdirSync(join(cwd, jobs), { recursive: true, encoding: "utf8" }).filter((name) =>
      name.includes("."),
    );
    return Object.fromEntries(files.map((name) => [name, readFileSync(join(cwd, jobs, name), "utf8")]));
  });
  expect(two).toEqual(one);
  const { claims, findings } = JSON.parse(one["audit.json"]);
  expect(claims[0].smallestFalseAlarm.polytope.b).toEqual([0, 0, -7]);
  expect(findings[0]).toMatch(/^On this polytope, float64 cannot be trusted to test corollary-2.5 at ε = 1e-\d+ or/);
  expect(one["audit.csv"]).toContain(`polytope,"'=1+1.json"`);
  expect(one["audit.md"]).toContain("centercheck check false-alarms/corollary-2.5.json --arithmetic float64");
});

test.each(["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\r=1", "  =1\n=2", "＝1", 'a;=1;"@b'])(
  "no CSV cell becomes the formula %j",
  (text) => {
    const csv = auditCsv(auditOf([withoutEpsilon(text)], 0, text));
    const { data, errors } = Papa.parse<string[]>(csv.trim(), { delimiter: "," });
    expect(errors).toEqual([]);
    expect(data.filter((row) => /^(statement|polytope)$/.test(row[5]) && row[6].includes("'"))).toHaveLength(2);
    const cells = [...data.flat(), ...csv.split(/[;\n]/)];
    expect(cells.filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell))).toEqual([]);
  },
);

test("the findings of one run say no more than it shows", () => {
  const { findings } = auditOf([findClaim("theorem-1.2")], 1);
  expect(findings.slice(0, 3)).toEqual([
    "On well-conditioned polytopes near the origin, float64 gave no wrong verdict on theorem-1.2 in 1 case, reaching ε = 1e-1.",
    "In 1 certified case at ε = 1e-1, float64 had no wrong verdict.",
    "Repeating 1 case, decimal arithmetic misjudged none at 34 digits.",
  ]);
  expect(findings.join(" ")).not.toMatch(/beats|undefined|NaN|null/);
  expect(findings.at(-1)).toBe("These figures are sampled, from 1 run with seed 1; they are not bounds.");
});

test("a claim with no ε has no frontier, and one that never applies has no verdicts", () => {
  const { claims, findings } = auditOf([withoutEpsilon("λ ≤ √m")], 2);
  expect(claims[0]).toMatchObject({ cases: 2, falseAlarms: 0, grid: null, smallestFalseAlarm: null });
  expect(findings.join(" ")).not.toContain("ε");
  expect(auditOf([withoutEpsilon("never", false)], 1).findings[0]).toMatch(/^No case was certified/);
});
