import { describe, expect, test } from "vitest";
import { decimalToRational } from "../../src/arithmetic/decimal.js";
import { Rational } from "../../src/arithmetic/rational/rational.js";
import { dot } from "../../src/arithmetic/rational/vectors.js";
import { exactSlacks } from "../../src/barrier/polytope.js";
import { certify } from "../../src/certify/certify.js";
import { log10Condition } from "../../src/certify/conditioning.js";
import { PreparedPolytope, FINE_RUNG } from "../../src/certify/prepared-polytope.js";
import { pointsOf, startOf, type Case } from "../../src/claim/case.js";
import type { Claim } from "../../src/claim/claim.js";
import { entriesOf } from "../../src/claim/fields.js";
import { evaluateInDecimal, evaluateInFloat64 } from "../../src/claim/unproved.js";
import { caseToJson } from "../../src/formats/cases/case-json.js";
import { finished } from "../../src/finished.js";
import { provedCases, revived, search } from "../../src/search/search.js";
import { RunPolytope } from "../../src/search/runs.js";
import { findClaim } from "../../src/statements/index.js";
import { RUNS, SEED } from "../../src/testing/settings.js";

const DIGITS = 30;
const UNIT_ROUNDOFF = { float64: 2 ** -53, decimal: 5 * 10 ** -DIGITS };

/**
 * On a well-conditioned case, a rounded value is within GROWTH unit roundoffs of the enclosure, relative to the size
 * of what it is computed from. Rounding moves a slack by up to CANCELLATION roundoffs, solving magnifies that by
 * cond(U) ≤ 10², and 10³ is left for the number of operations and for 1/(1 − ε)² ≤ 10².
 */
const CANCELLATION = 1e3;
const LOG10_CONDITION = 4;
const GROWTH = 1e8;

function isWellConditioned(claim: Claim, instance: Case, prepared: PreparedPolytope): boolean {
  const { A, b } = instance.polytope;
  const magnitudes = (x: readonly Rational[]) => x.map((entry) => entry.abs());
  const cancelsLittle = pointsOf(claim.inputs, instance).every(({ point }) =>
    exactSlacks(instance.polytope, point).every(
      (slack, i) => dot(magnitudes(A[i]), magnitudes(point)).add(b[i].abs()).div(slack).toNumber() <= CANCELLATION,
    ),
  );
  const basesAreIntegers = entriesOf(claim.inputs, instance.inputs).every(({ kind, value }) => {
    const vectors = kind === "basis" ? value : kind === "subspace" ? value.basis : undefined;
    return (vectors ?? []).flat().every((entry) => entry.denominator === 1n);
  });
  return cancelsLittle && basesAreIntegers && log10Condition(prepared) <= LOG10_CONDITION;
}

/** 1, or the largest squared norm of one of the case's vectors at one of its points. */
function inputSize(claim: Claim, instance: Case): number {
  const barrier = new PreparedPolytope(instance.polytope, startOf(claim.inputs, instance)).barrier(FINE_RUNG);
  const { num } = barrier;
  const norms = entriesOf(claim.inputs, instance.inputs).flatMap(({ kind, value }) =>
    kind === "vector"
      ? pointsOf(claim.inputs, instance).map(({ point }) =>
          num.toNumber(barrier.norm(num.vector(value), num.vector(point))),
        )
      : [],
  );
  return Math.max(1, ...norms) ** 2;
}

const ROUNDING = {
  float64: (claim: Claim, instance: Case) => ({
    evaluation: evaluateInFloat64(claim, instance),
    exact: Rational.fromDouble,
  }),
  decimal: (claim: Claim, instance: Case) => ({
    evaluation: evaluateInDecimal(claim, instance, DIGITS),
    exact: decimalToRational,
  }),
};

function shown(claim: Claim, instance: Case | undefined) {
  return `seed ${SEED}: ${instance && JSON.stringify(caseToJson(claim, instance))}`;
}

/** The first well-conditioned cases that meet the hypothesis with room to spare, each with its certified parts. */
function tameCases(claim: Claim, count: number) {
  const found = [];
  for (let run = 0; found.length < count && run < 100 * count; run++) {
    const drawn = RunPolytope.generated(SEED, run, 4);
    const instance = drawn.caseFor(claim, SEED, run, 0);
    if (!isWellConditioned(claim, instance, drawn.prepared)) continue;
    const { parts } = certify(claim, instance, { digits: DIGITS, prepared: drawn.prepared });
    if (parts.length > 0 && parts.every(({ epsilon }) => (epsilon?.hi ?? 0) < 0.9)) found.push({ instance, parts });
  }
  expect(found).toHaveLength(count);
  return found;
}

function agreesWithEnclosures(claim: Claim, cases: ReturnType<typeof tameCases>, arithmetic: keyof typeof ROUNDING) {
  for (const { instance, parts } of cases) {
    const { evaluation, exact } = ROUNDING[arithmetic](claim, instance);
    expect(evaluation.parts.map(({ name }) => name)).toEqual(parts.map(({ name }) => name));
    parts.forEach((part, k) => {
      for (const key of ["epsilon", "lhs", "rhs"] as const) {
        const truth = part[key]?.bounds(DIGITS)[0];
        if (!truth) continue;
        const error = exact(evaluation.parts[k][key] as never)
          .sub(truth)
          .abs()
          .toNumber();
        const size = Math.max(inputSize(claim, instance), truth.abs().toNumber());
        // Lemma 2.6's outer ε is the root of f, which turns an error δ in f into δ/ε.
        const magnified = part.name === "outer" ? 1 / part.epsilon!.lo : 1;
        expect(error, `${part.name} ${key}, ${shown(claim, instance)}`).toBeLessThanOrEqual(
          GROWTH * UNIT_ROUNDOFF[arithmetic] * size * magnified,
        );
      }
    });
  }
}

/**
 * The tests of one statement, in all three arithmetics. One that is expected to be false passes by finding a
 * counterexample with no stored case; `inspect` then sees it shrunk.
 */
export function statement(id: string, inspect?: (counterexample: Case) => void) {
  const claim = findClaim(id);
  const scope = { seed: SEED, maxDim: 6 };
  describe(id, () => {
    if (claim.expected === "false") {
      test("is refuted by a certified counterexample", () => {
        // A search stops at its first failure, so a small run count must not cut it short.
        const { counterexample } = finished(search(claim, provedCases({ ...scope, runs: Math.max(RUNS, 500) })));
        expect(counterexample).not.toBeNull();
        const smallest = revived(claim, counterexample, scope);
        expect(certify(claim, smallest).verdict).toBe("fails");
        inspect?.(smallest);
      });
    } else {
      test("holds in certified arithmetic", () => {
        const found = finished(search(claim, provedCases({ ...scope, runs: RUNS })));
        expect(found).toMatchObject({ counterexample: null, cases: RUNS, failures: 0, undecided: 0 });
      });
    }
    let cases: ReturnType<typeof tameCases> | undefined;
    test.each(["float64", "decimal"] as const)("agrees with the enclosures in %s", (arithmetic) => {
      agreesWithEnclosures(claim, (cases ??= tameCases(claim, Math.ceil(RUNS / 10))), arithmetic);
    });
  });
}
