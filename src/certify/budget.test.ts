import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Random } from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { Rational } from "../arithmetic/rational/rational.js";
import { along, axes, dot } from "../arithmetic/rational/vectors.js";
import { exactSlacks, polytopeOf } from "../barrier/polytope.js";
import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { OUT_OF_BUDGET } from "../claim/evaluate.js";
import { formula, formulas } from "../claim/formula/formula.js";
import { evaluateInDecimal, evaluateInFloat64 } from "../claim/unproved.js";
import { checker, checkText } from "../commands/check/check.js";
import { reviveCase } from "../formats/cases/case-json.js";
import { drawOnce, pick, smallIntegers } from "../generators/draws.js";
import { drawPolytope } from "../generators/families.js";
import { checkCase, defineClaim, formula as publicFormula, interiorPoint, vector } from "../index.js";
import { CLAIMS } from "../statements/index.js";
import { certified, exactly } from "../testing/cases.js";
import { ROOT } from "../testing/cli.js";
import { certify } from "./certify.js";
import { PreparedPolytope, QUICK_RUNGS, RUNGS } from "./prepared-polytope.js";
import { validateCase } from "./validate.js";

const fixture = (name: string) => readFileSync(join(ROOT, "fixtures", name), "utf8");
const fault = (name: string) => JSON.parse(fixture(`faults/${name}.json`));
async function faultyClaim(name: string) {
  const module = await import(join(ROOT, `fixtures/faults/claims/${name}.mjs`));
  return module.default({ defineClaim, interiorPoint, vector })[0];
}

/** ω is irrational. */
const SKEW = { A: [[1], [1], [-1]], b: [0, -1, -2] };
const INSTANCE = {
  polytope: polytopeOf({ A: SKEW.A.map((row) => row.map(exactly)), b: SKEW.b.map(exactly) }),
  inputs: { x: [exactly("0.3")], t: exactly("7/3") },
};
const claimOf = (text: string) => formula(`for x in P; for t in R; ${text}`);

describe("a case that cannot be decided ends, and says why", () => {
  test.each([
    ["exp(log(t)) = t", "exact arithmetic cannot reach them"],
    ["f(x) = F(x) - F(omega)", "may be equal"],
    ["length(grad(omega)) <= 0", "may be equal"],
    ["exp(exp(exp(exp(t)))) <= 1", "out of range"],
    ["((t^1000)^1000)^1000 = ((t^1000)^1000)^1000", "out of range"],
    ["F(100 * x) <= 1", "undefined"],
  ])("%s", (text, reason) => {
    const certificate = certify(claimOf(`then ${text}`), INSTANCE);
    expect(certificate).toMatchObject({ verdict: "undecided", reason: expect.stringContaining(reason) });
  });

  test("exact numbers that explode", () => {
    const steps = "newton(".repeat(14) + "x" + ")".repeat(14);
    expect(certify(claimOf(`then sum(${steps}) = sum(${steps})`), INSTANCE).reason).toContain("ran out of its budget");
  });

  test("a budget runs out at the same operation every time, whatever was computed before", () => {
    const counts: number[] = [];
    const endless: Claim = {
      ...claimOf("then t <= 1"),
      evaluate({ barrier }, { t }) {
        const { num } = barrier;
        const start = barrier.newtonDecrement(barrier.center());
        // It skips the quick rungs, where the same budget lasts for many more operations.
        let [value, count] = [num.precision < 8000 ? num.unknown : num.add(start, t as typeof start), 0];
        for (; num.compare(value, num.zero) === 1; count++) value = num.sqrt(value);
        if (count > 0) counts.push(count);
        return { sides: () => ({ lhs: value, rhs: num.one }) };
      },
    };
    const prepared = new PreparedPolytope(INSTANCE.polytope, INSTANCE.inputs.x);
    expect([0, 1].map(() => certify(endless, INSTANCE, { prepared }).reason)).toEqual([OUT_OF_BUDGET, OUT_OF_BUDGET]);
    expect(counts).toEqual([counts[0], counts[0]]);
  });

  test("check and checkCase show the reason", async () => {
    const text = "for x in P; then log(-1) <= sum(x)";
    const claim = formula(text);
    for (const arithmetic of ["certified", "float64", "decimal"] as const) {
      const result = (await checker(arithmetic))({ claim, instance: INSTANCE });
      expect(checkText(result, "here")).toContain(`\n  Reason: ${result.reason!.toString()}.`);
    }
    expect(checkCase(publicFormula(text), { polytope: SKEW, x: [1] }).reason).toContain("undefined");
  });

  test("a tower of exponentials overflows in float64 and in decimals", () => {
    const claim = claimOf("then exp(exp(exp(exp(t)))) <= 1");
    const verdicts = [evaluateInFloat64(claim, INSTANCE), evaluateInDecimal(claim, INSTANCE, 50)];
    expect(verdicts.map(({ verdict }) => verdict)).toEqual(["undecided", "undecided"]);
  });
});

test.each(["((t^1000)^1000)^1000 <= 1", "1e-10000^1000 <= 0", "exp(exp(exp(t))) <= 1", "exp(t) = exp(t) + 1e-200"])(
  "%s is refuted",
  (text) => {
    expect(certify(claimOf(`then ${text}`), INSTANCE).verdict).toBe("fails");
  },
);

test("an equality fails when its sides differ either way, part by part and in every arithmetic", async () => {
  const claim = claimOf("then t <= 2 * t; then t = 2 * t; then 2 * t = t; then t = t");
  const results = [
    certify(claim, INSTANCE),
    evaluateInFloat64(claim, INSTANCE),
    evaluateInDecimal(claim, INSTANCE, 50),
  ];
  for (const { parts } of results)
    expect(parts.map(({ verdict }) => verdict)).toEqual(["holds", "fails", "fails", "holds"]);
  expect(checkText((await checker("certified"))({ claim, instance: INSTANCE }), "here")).toContain("fails, lhs ≠ rhs");
  expect(checkCase(await faultyClaim("false-identity"), { polytope: SKEW, v: [1] }).verdict).toBe("fails");
});

test("nested roots with parted sides are left to intervals", async () => {
  const { verdict, parts } = checkCase(await faultyClaim("short-step"), fault("short-step-case"));
  expect([verdict, Number(parts[0].lhs![0]).toFixed(3)]).toEqual(["holds", "0.014"]);
});

test("Newton's method leaves a facet in few steps, and the next rung goes on from there", () => {
  const { claim, instance } = reviveCase(fault("near-a-facet"));
  const prepared = validateCase(claim.inputs, instance);
  const [first, second] = [0, 1].map((k) => vi.spyOn(RUNGS[QUICK_RUNGS + k], "factor"));
  expect(certify(claim, instance, { prepared }).verdict).toBe("not-applicable");
  expect(prepared.barrier(QUICK_RUNGS + 1).hasCenter()).toBe(true);
  expect(first.mock.calls.length).toBeLessThan(80);
  expect(second.mock.calls.length).toBeLessThan(4);
  vi.restoreAllMocks();
});

describe("--digits", () => {
  test("never widens an enclosure, so parted sides stay apart", () => {
    for (const digits of [5, 40]) {
      const stored = fault("digits-overlap");
      const { parts } = checkCase(stored.claim, stored, { digits });
      expect(parts.map(({ lhs, rhs }) => exactly(lhs![1]).compare(exactly(rhs![0])))).toEqual([-1, -1]);
    }
  });

  test("says when it falls short, and names the arithmetic that gave the values", async () => {
    const result = (await checker("certified", 300))(reviveCase(fault("digits-short")));
    expect(result).toMatchObject({ verdict: "holds", arithmetic: RUNGS.at(-1)!.name });
    const [lo, hi] = (result.parts[0].lhs as readonly string[]).map(exactly);
    expect(-Math.log10(hi.sub(lo).div(hi).toNumber()) - result.digitsReached!).toSatisfy((x) => x >= 0 && x < 3);
    expect(checkText(result, "here")).toContain(`Only ${result.digitsReached!} of the significant digits`);
    expect(certified(fault("digits-short"), { digits: 100 }).digitsReached).toBeUndefined();
  });
});

/** A polytope at a scale of 1e±300, with each point 1e-320 of the way from a facet, or well inside. */
function drawExtreme(random: Random, { inputs: fields }: Claim): Case {
  const P = drawPolytope(random, { maxDim: 3 });
  const n = P.interior.length;
  const scale = exactly(pick(random, ["1e-300", "1", "1e300"]));
  const point = () => {
    const d = smallIntegers(random, n);
    const falls = exactSlacks(P, P.interior).map((slack, i) => dot(P.A[i], d).div(slack).neg());
    const reach = Rational.ONE.sub(exactly(pick(random, ["1e-320", "1e-320", "0.97"])));
    const x = along(P.interior, reach.div(falls.reduce((a, b) => (a.compare(b) > 0 ? a : b))), d);
    return x.map((entry) => entry.mul(scale));
  };
  const draws: Record<string, () => unknown> = {
    point,
    vector: () => smallIntegers(random, n),
    number: () => exactly("1/3"),
    index: () => 1,
    subspace: () => ({ point: point(), basis: axes(n).slice(0, 2) }),
    basis: () => undefined,
  };
  const inputs = Object.fromEntries(Object.entries(fields).map(([name, { kind }]) => [name, draws[kind]()]));
  return { polytope: polytopeOf({ A: P.A, b: P.b.map((entry) => entry.mul(scale)) }), inputs } as Case;
}

const NESTED = formula(`claim nested-roots; for x, y in P
  let r = sqrt(1 + sqrt(decrement(x) + sqrt(2 + norm(x - y, y) + sqrt(3 + decrement(y)))))
  then sqrt(r + sqrt(r)) <= 2 * r`);
const TRUE_CLAIMS = [...CLAIMS, ...formulas(fixture("literature.claim")), NESTED, NESTED, NESTED].filter(
  ({ expected }) => expected === "true",
);

test.each(TRUE_CLAIMS.map((claim, seed) => ({ id: claim.id, claim, seed })))(
  "$id is decided within its budget on an extreme case",
  ({ claim, seed }) => {
    const instance = drawOnce((random) => drawExtreme(random, claim), seed);
    const { verdict, reason } = certify(claim, instance, { prepared: validateCase(claim.inputs, instance) });
    expect(reason ?? verdict).toMatch(/^(holds|not-applicable)$/);
  },
);
