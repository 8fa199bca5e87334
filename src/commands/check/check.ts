import { certify } from "../../certify/certify.js";
import { describePart, marksOf, type PrintedEnclosure, type RelationMarks } from "../../certify/describe.js";
import { validateCase } from "../../certify/validate.js";
import { DEFAULT_DIGITS, type ArithmeticName } from "../../claim/arithmetics.js";
import type { Evaluation, Verdict } from "../../claim/evaluate.js";
import type { ClaimedCase } from "../../formats/cases/case-json.js";
import { printable } from "../../text.js";

/** An enclosure, a double or a decimal string, by arithmetic. Null if there is none, or it is not a number. */
export type CheckedValue = PrintedEnclosure | number | string | null;

export interface CheckedPart extends RelationMarks {
  readonly name: string;
  readonly verdict: Verdict;
  readonly epsilon: CheckedValue;
  readonly lhs: CheckedValue;
  readonly rhs: CheckedValue;
}

export interface CheckResult {
  readonly claim: string;
  readonly verdict: Verdict;
  readonly parts: readonly CheckedPart[];
  /** The last arithmetic that proved something or gave the values. */
  readonly arithmetic: string;
  /** Why the verdict is undecided, if it is. */
  readonly reason?: string;
  /** How many significant digits every value has, if that is fewer than were asked for. */
  readonly digitsReached?: number;
  /** Which text was checked, if the case carries one and names another. */
  readonly note?: string;
}

export type Checker = (claimed: ClaimedCase) => CheckResult;

function checkCertified({ claim, instance, note }: ClaimedCase, digits?: number): CheckResult {
  const prepared = validateCase(claim.inputs, instance);
  const { verdict, parts, rung, reason, digitsReached } = certify(claim, instance, { digits, prepared });
  return {
    claim: claim.id,
    verdict,
    parts: parts.map((part) => describePart(part, digits)),
    arithmetic: rung,
    ...(reason !== undefined && { reason }),
    ...(digitsReached !== undefined && { digitsReached }),
    ...(note !== undefined && { note }),
  };
}

function bareChecker<T>(
  arithmetic: string,
  evaluate: (claimed: ClaimedCase) => Evaluation<T>,
  spell: (x: T) => CheckedValue,
): Checker {
  return (claimed) => {
    validateCase(claimed.claim.inputs, claimed.instance);
    const { verdict, reason, ...evaluation } = evaluate(claimed);
    const parts = evaluation.parts.map(({ name, verdict, relation, epsilon, lhs, rhs }): CheckedPart => ({
      name,
      verdict,
      ...marksOf({ relation }),
      epsilon: epsilon === undefined ? null : spell(epsilon),
      lhs: spell(lhs),
      rhs: spell(rhs),
    }));
    const { claim, note } = claimed;
    return { claim: claim.id, verdict, parts, arithmetic, ...(reason && { reason }), ...(note && { note }) };
  };
}

/** A function that validates and judges one case. It is asynchronous only to load ml-matrix on demand. */
export async function checker(arithmetic: ArithmeticName, digits?: number): Promise<Checker> {
  if (arithmetic === "certified") return (claimed) => checkCertified(claimed, digits);
  const { evaluateInDecimal, evaluateInFloat64 } = await import("../../claim/unproved.js");
  if (arithmetic === "float64") {
    return bareChecker(
      "float64",
      ({ claim, instance }) => evaluateInFloat64(claim, instance),
      (x) => (Number.isFinite(x) ? x : null),
    );
  }
  const precision = digits ?? DEFAULT_DIGITS;
  return bareChecker(
    `${precision}-digit decimal`,
    ({ claim, instance }) => evaluateInDecimal(claim, instance, precision),
    (x) => (x.isFinite() ? x.toString() : null),
  );
}

function valueLine(label: string, value: CheckedValue): string {
  if (value === null) return `    ${label} is unknown`;
  if (typeof value !== "object") return `    ${label} ≈ ${value}`;
  return value[0] === value[1] ? `    ${label} = ${value[0]}` : `    ${label} ∈ [${value[0]}, ${value[1]}]`;
}

function partLines({ name, verdict, equality, strict, epsilon, lhs, rhs }: CheckedPart): string[] {
  const [holds, fails] = equality ? "=≠" : strict ? "<≥" : "≤>";
  const sign = verdict === "holds" ? holds : verdict === "fails" && fails;
  return [
    `  ${printable(name)}: ${verdict}${sign ? `, lhs ${sign} rhs` : ""}`,
    ...(epsilon === null ? [] : [valueLine("ε  ", epsilon)]),
    valueLine("lhs", lhs),
    valueLine("rhs", rhs),
  ];
}

/** One checked case for the terminal. */
export function checkText(result: CheckResult, place: string): string {
  const { claim, verdict, parts, arithmetic, reason, digitsReached, note } = result;
  const shortfall = `  Only ${digitsReached} of the significant digits asked for could be proved.`;
  return [
    `${place}: ${claim} ${verdict} (${arithmetic})`,
    ...(note ? [`  Note: ${printable(note)}`] : []),
    ...(reason ? [`  Reason: ${printable(reason)}.`] : []),
    ...parts.flatMap(partLines),
    ...(digitsReached === undefined ? [] : [shortfall]),
  ].join("\n");
}
