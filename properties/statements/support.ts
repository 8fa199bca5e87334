// What the statements' tests share: their settings, the report of a failure, and the measure of rounding errors.
import fc, { type RunDetails } from "fast-check";
import { expect } from "vitest";
import { decimalToRational } from "../../src/arithmetic/decimal.js";
import { Rational } from "../../src/arithmetic/rational/rational.js";
import { dot } from "../../src/arithmetic/rational/vectors.js";
import { exactSlacks } from "../../src/barrier/polytope.js";
import { certify } from "../../src/certify/certify.js";
import { log10Condition } from "../../src/certify/conditioning.js";
import { FINE_RUNG, PreparedPolytope } from "../../src/certify/prepared-polytope.js";
import { pointsOf, startOf, type Case } from "../../src/claim/case.js";
import type { Claim } from "../../src/claim/claim.js";
import { entriesOf } from "../../src/claim/fields.js";
import { evaluateInDecimal, evaluateInFloat64 } from "../../src/claim/unproved.js";
import { reviveCase, type CaseJson } from "../../src/formats/cases/case-json.js";
import { CounterexampleError } from "../../src/index.js";
import { caseLines, workOut } from "../../src/render/worked.js";
import { findClaim } from "../../src/statements/index.js";
import { RUNS, SEED } from "../../src/testing/settings.js";

export const seed = SEED;
/** Rounded up, so that a quarter and a tenth of it are whole numbers too. */
export const runs = 20 * Math.ceil(RUNS / 20);

/** Printed from the formula that is tested. */
export const statementOf = (id: string) => findClaim(id).statement;

/** fast-check's report of a failure, with the case as a person would write it, and then as `check` reads it. */
export function reporter(details: RunDetails<[CaseJson]>) {
  if (!details.failed) return;
  const report = fc.defaultReportMessage(details);
  if (!details.counterexample) throw new Error(report);
  const [stored] = details.counterexample;
  const { claim, instance } = reviveCase(stored);
  const lines = [
    ...report.split("\n").filter((line) => /^(Property failed|\{ seed|Shrunk)/.test(line)),
    "",
    ...caseLines(workOut(claim, instance)).map((line) => `  ${line}`),
    "",
    `For centercheck check: ${JSON.stringify({ ...stored, formula: undefined })}`,
  ];
  throw new Error(lines.join("\n"), { cause: details.errorInstance });
}

/** The shrunk case that a search throws. */
export function counterexampleOf(search: () => unknown) {
  try {
    search();
  } catch (error) {
    if (error instanceof CounterexampleError) return error.counterexample;
    throw error;
  }
  expect.fail("the search found no counterexample");
}

// On a well-conditioned case, a rounded value is within 10⁸ unit roundoffs of the true one, relative to the size of what
// it is computed from. Rounding moves a slack by up to CANCELLATION roundoffs, solving magnifies that by cond(U) ≤ 10²,
// and 10³ is left for the number of operations and for 1/(1 − ε)² ≤ 10².
const CANCELLATION = 1e3;
const LOG10_CONDITION = 4;
const LARGEST_EPSILON = 0.9;
const DIGITS = 30;

function read(stored: CaseJson) {
  const { claim, instance } = reviveCase(stored);
  return { claim, instance, prepared: new PreparedPolytope(instance.polytope, startOf(claim.inputs, instance)) };
}

/** Whether the case keeps to the limits above, and meets the hypothesis. */
export function isWellConditioned(stored: CaseJson): boolean {
  const { claim, instance, prepared } = read(stored);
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
  if (!cancelsLittle || !basesAreIntegers || log10Condition(prepared) > LOG10_CONDITION) return false;
  const { parts } = certify(claim, instance, { prepared });
  return parts.length > 0 && parts.every(({ epsilon }) => (epsilon?.hi ?? 0) < LARGEST_EPSILON);
}

/** 1, or the largest squared norm of one of the case's vectors at one of its points. */
function inputSize(claim: Claim, instance: Case, prepared: PreparedPolytope): number {
  const barrier = prepared.barrier(FINE_RUNG);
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

/** The largest error in ε, lhs or rhs against its proved value, in unit roundoffs of float64 and of 30-digit decimals. */
export function roundoffs(stored: CaseJson) {
  const { claim, instance, prepared } = read(stored);
  const { parts } = certify(claim, instance, { digits: DIGITS, prepared });
  const size = inputSize(claim, instance, prepared);
  function largestError(rounded, toRational) {
    expect(rounded.parts.map(({ name }) => name)).toEqual(parts.map(({ name }) => name));
    const errors = parts.flatMap((part, k) =>
      (["epsilon", "lhs", "rhs"] as const).flatMap((key) => {
        const truth = part[key]?.bounds(DIGITS)[0];
        if (!truth) return [];
        // Lemma 2.6's outer ε is the root of f, which turns an error δ in f into δ/ε.
        const magnified = part.name === "outer" ? 1 / part.epsilon.lo : 1;
        const error = toRational(rounded.parts[k][key]).sub(truth).abs().toNumber();
        return error / (Math.max(size, truth.abs().toNumber()) * magnified);
      }),
    );
    expect(errors.length, "both sides of every part were compared").toBeGreaterThanOrEqual(2 * parts.length);
    return Math.max(...errors);
  }
  return {
    float64: largestError(evaluateInFloat64(claim, instance), Rational.fromDouble) / 2 ** -53,
    decimal: largestError(evaluateInDecimal(claim, instance, DIGITS), decimalToRational) / (5 * 10 ** -DIGITS),
  };
}
