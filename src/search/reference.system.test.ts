import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { certify } from "../certify/certify.js";
import { finished } from "../finished.js";
import { findClaim } from "../statements/index.js";
import { centercheck, ROOT, scratch } from "../testing/cli.js";
import { SEED } from "../testing/settings.js";
import { simplerCounterexamples } from "./counterexample.js";
import { RunPolytope } from "./runs.js";

// The claims with known outcomes, with default flags.

const fixture = (name: string) => join(ROOT, "fixtures", name);
const rowsOf = ({ polytope: { A, copies = A.map(() => 1) } }) => copies.reduce((sum, count) => sum + count);

function answers(command: string, file: string, cwd = scratch()) {
  const run = centercheck([command, "--claims", fixture(file), "--seed", "1", "--json"], { cwd });
  return { status: run.status, claims: run.json().claims };
}

test("each hard claim is refuted in at most twice the rows of its known case, and the true ones survive", () => {
  const lines = readFileSync(fixture("hard-cases.jsonl"), "utf8").trim().split("\n");
  const known = new Map(lines.map((line) => JSON.parse(line)).map((stored) => [stored.claim, rowsOf(stored)]));
  const { status, claims } = answers("verify", "hard.claim");
  expect(claims).toHaveLength(31);
  for (const { id, expected, outcome, counterexample } of claims) {
    expect(outcome, id).toBe(expected === "false" ? "refuted" : "unrefuted");
    if (counterexample) expect(rowsOf(counterexample), id).toBeLessThanOrEqual(2 * known.get(id));
  }
  expect(status).toBe(0);
});

test("no fault hides behind an easy part or an undefined value", () => {
  const { claims } = answers("verify", "hidden.claim");
  expect(claims.map(({ outcome, undefinedAt }) => (undefinedAt ? "undefined" : outcome))).toEqual([
    "refuted",
    "inconclusive",
    "undefined",
    "undefined",
    "unrefuted",
  ]);
});

test("sharpen finds each known constant, or that there is none", () => {
  const text = readFileSync(fixture("constants.claim"), "utf8");
  const known = [...text.matchAll(/Answer: (\S+)\nclaim (\S+)/g)];
  const cwd = scratch();
  const { status, claims } = answers("sharpen", "constants.claim", cwd);
  expect([status, claims.length, known.length]).toEqual([0, 8, 8]);
  for (const [, answer, id] of known) {
    const { constant } = claims.find((claim) => claim.id === id);
    expect(centercheck(["check", `reports/latest/witnesses/${id}.json`], { cwd }).status, id).toBe(1);
    if (answer === "none") expect(constant, id).toMatchObject({ unrefuted: null, growth: { isSteady: true } });
    else
      for (const value of [constant.refuted, constant.unrefuted])
        expect(Math.abs(value / answer - 1), id).toBeLessThan(1e-3);
  }
});

test("shrinking takes Lemma 2.3 to n = 1, m = 2 and single digits from each of 100 seeds", () => {
  const lemma = findClaim("lemma-2.3");
  for (let seed = SEED; seed < SEED + 100; seed++) {
    const caseAt = (run: number) => RunPolytope.generated(seed, run, 6).caseFor(lemma, seed, run, 0);
    const run = [...Array(300).keys()].find((k) => certify(lemma, caseAt(k)).verdict === "fails");
    const shrunk = finished(simplerCounterexamples(lemma, caseAt(run!)));
    expect(
      shrunk.polytope.A.map((row) => row.length),
      `seed ${seed}`,
    ).toEqual([1, 1]);
    expect(JSON.stringify(shrunk), `seed ${seed}`).not.toMatch(/\d\d/);
    expect(certify(lemma, shrunk).verdict).toBe("fails");
  }
});
