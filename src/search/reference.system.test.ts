import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { centercheck, ROOT, scratch } from "../testing/cli.js";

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
