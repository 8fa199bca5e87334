import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RUNGS } from "../src/certify/prepared-polytope.js";
import { validateCase } from "../src/certify/validate.js";
import { partsOf } from "../src/claim/evaluate.js";
import { reviveCase } from "../src/formats/cases/case-json.js";
import { contains, exactly } from "../src/testing/cases.js";
import { centercheck, ROOT } from "../src/testing/cli.js";

// Both sides to 35 digits, from a separate 160-digit implementation.
const FILE = join(ROOT, "fixtures/reference-cases.jsonl");
const CASES = readFileSync(FILE, "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const KEYS = ["epsilon", "lhs", "rhs"] as const;

/** Whether the bounds meet the interval that a 35-digit value stands for. */
function meets([lo, hi]: readonly [ReturnType<typeof exactly>, ReturnType<typeof exactly>], text: string) {
  const margin = exactly(text).abs().mul(exactly("1e-34"));
  return contains([lo.sub(margin), hi.add(margin)], exactly(text));
}

test.each([[[]], [["--digits", "30"]]])("check %j gives the reference verdicts and values", (flags: string[]) => {
  const { status, stdout } = centercheck(["check", FILE, "--json", ...flags]);
  const results = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect([status, results.length]).toEqual([0, 70]);
  results.forEach(({ verdict, parts }, k) => {
    const { expected } = CASES[k];
    expect([verdict, parts.length]).toEqual([expected.verdict, expected.parts.length]);
    expected.parts.forEach((truth, p) => {
      expect(parts[p].name).toBe(truth.name);
      expect(exactly(parts[p].lhs[1]).compare(exactly(parts[p].rhs[0])), "the printed sides are apart").toBe(-1);
      for (const key of KEYS) {
        const [lo, hi] = parts[p][key].map(exactly);
        expect(meets([lo, hi], truth[key]), `line ${k + 1}, ${key}`).toBe(true);
        if (flags.length > 0) expect(hi.sub(lo).div(hi.abs()).toNumber()).toBeLessThan(1e-30);
      }
    });
  });
});

test.each(RUNGS.slice(0, 7).map(({ name }, rung) => ({ name, rung })))(
  "$name contain the reference values",
  ({ rung }) => {
    // The last of these is slow, so it takes the small cases.
    const cases = CASES.filter(({ polytope }) => rung < 6 || polytope.A[0].length <= 2);
    let enclosed = 0;
    for (const stored of cases) {
      const { claim, instance } = reviveCase(stored);
      const barrier = validateCase(claim.inputs, instance).barrier(rung);
      for (const part of partsOf(claim, barrier, instance.inputs)) {
        const truth = stored.expected.parts.find(({ name }) => name === (part.name ?? "bound"));
        const values = { epsilon: part.epsilon, ...part.sides() };
        for (const key of truth ? KEYS : []) {
          const range = barrier.num.enclosure(values[key])?.bounds(0);
          if (range) enclosed++;
          if (range) expect(meets(range, truth[key]), `${claim.id} ${key}`).toBe(true);
        }
      }
    }
    expect(enclosed).toBeGreaterThan(2 * cases.length);
  },
);
