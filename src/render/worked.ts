import type { Enclosure } from "../arithmetic/intervals/enclosure.js";
import { toExactText, toSignificant, unitsOf } from "../arithmetic/rational/format-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { dot, type Vector } from "../arithmetic/rational/vectors.js";
import { exactSlacks, type Polytope } from "../barrier/polytope.js";
import { certify } from "../certify/certify.js";
import { PreparedPolytope } from "../certify/prepared-polytope.js";
import { pointsOf, startOf, type Case } from "../claim/case.js";
import type { Claim, Context, Part } from "../claim/claim.js";
import { entriesOf, type Fields, type Inputs } from "../claim/fields.js";
import type { Definition } from "../claim/formula/check.js";
import { Frame } from "../claim/formula/evaluate.js";
import { isFormula, type FormulaClaim } from "../claim/formula/formula.js";
import { Notation } from "../claim/formula/notation.js";
import { notationOf } from "../claim/formula/sentence.js";
import { bodySource } from "../claim/formula/syntax.js";
import { middleOf, withEnoughPrecision } from "../generators/rounding.js";
import { printable } from "../text.js";

/** A case worked out in plain text, so that it can be checked with a pencil. */
export interface Worked {
  /** The polytope's rows, such as "x₁ − 2x₂ ≥ −3"; none if there are too many to show. */
  readonly rows: readonly string[];
  /** Lines such as "y = 2". */
  readonly inputs: readonly string[];
  /** Slacks, squared norms and ω: what the sides are made of. */
  readonly steps: readonly string[];
  /** A line such as "c₁ = (1/2, 3)" for each `let` of a formula that the case reaches. ε stands with the parts. */
  readonly definitions: readonly string[];
  /** Each part that applies, with lines such as "lhs = 101/144 ≈ 0.7013888889". */
  readonly parts: readonly { readonly name: string; readonly fails: boolean; readonly lines: readonly string[] }[];
}

const DIGITS = 10;
const MOST_ENTRIES = 120;
const LONGEST_EXACT = 70;
/** Fractions suit a pencil better than decimals do, until they get long. */
const PENCIL_DENOMINATOR = 1000n;
/** ω is rounded to a fixed place first, so that noise around a coordinate of 0 does not show. */
const LAST_PLACE = -40;

function minus(text: string): string {
  return text.replace(/(?<!e)-/g, "−");
}

function number(x: Rational): string {
  const text = x.denominator < PENCIL_DENOMINATOR ? x.toString() : toExactText(x);
  return minus(text.length > LONGEST_EXACT ? `≈${toSignificant(x, DIGITS)}` : text);
}

function tuple(entries: readonly string[]): string {
  return entries.length === 1 ? entries[0] : `(${entries.join(", ")})`;
}

/** The letter for a coordinate in the rows, which must not be one of the claim's names. */
function coordinateOf(claim: Claim): string {
  const definitions = isFormula(claim) ? claim.checked.definitions.map(({ name }) => name) : [];
  const stems = [...Object.keys(claim.inputs), ...definitions].map((name) => name.replace(/\d+$/, ""));
  return ["t", "u", "z", "p"].find((letter) => !stems.includes(letter)) ?? "τ";
}

function rowText(row: Vector, bound: Rational, letter: string): string {
  const terms = row.flatMap((entry, j) => {
    if (entry.sign === 0) return [];
    const size = number(entry.abs());
    const variable = `${letter}${row.length > 1 ? String(j + 1).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]) : ""}`;
    return `${entry.sign < 0 ? "−" : "+"} ${size === "1" ? "" : /^\d+$/.test(size) ? size : `(${size})`}${variable}`;
  });
  return `${terms.join(" ").replace(/^\+ /, "").replace(/^− /, "−") || "0"} ≥ ${number(bound)}`;
}

/** A name as the claim's statement shows it. */
function labelOf(claim: Claim, name: string): string {
  return (isFormula(claim) ? notationOf(claim.checked) : new Notation(new Set(Object.keys(claim.inputs)))).name(name)
    .text;
}

/** A run of equal rows as one line. Copies matter, since each pushes ω away. */
function withRepeats(rows: readonly string[]): string[] {
  const starts = rows.flatMap((row, i) => (row === rows[i - 1] ? [] : i));
  return starts.map((start, k) => {
    const count = (starts.at(k + 1) ?? rows.length) - start;
    return count > 1 ? `${rows[start]} (${count} times)` : rows[start];
  });
}

function inputLines(claim: Claim, { inputs }: Case): string[] {
  const vector = (x: Vector): string => tuple(x.map(number));
  return entriesOf(claim.inputs, inputs).map(({ name, kind, value }) => {
    const label = labelOf(claim, name);
    if (kind === "index" || kind === "row") return `${label} = ${value}`;
    if (kind === "number") return `${label} = ${number(value)}`;
    if (kind === "basis") return `${label} = ${value ? value.map(vector).join(", ") : "the axes"}`;
    if (kind === "subspace") return `${label} = ${vector(value.point)} + span{${value.basis.map(vector).join(", ")}}`;
    return `${label} = ${vector(value)}`;
  });
}

function centerLine(claim: Claim, instance: Case): string[] {
  const usesCenter =
    (isFormula(claim) && /\b(omega\b|f\()/.test(bodySource(claim.syntax))) ||
    Object.values(claim.inputs).some((field) => field.kind === "point" && field.near && !field.near.anchor);
  if (!usesCenter) return [];
  const prepared = new PreparedPolytope(instance.polytope, startOf(claim.inputs, instance));
  const omega = withEnoughPrecision(prepared, (barrier) => middleOf(barrier, barrier.center()));
  const rounded = (x: Rational): string =>
    minus(toSignificant(Rational.scientific(unitsOf(x, LAST_PLACE, "nearest"), LAST_PLACE), DIGITS));
  return omega ? [`ω ≈ ${tuple(omega.map(rounded))}`] : [];
}

function squaredNorm({ A }: Polytope, d: Vector, slacks: Vector): Rational {
  const relative = A.map((row, i) => dot(row, d).div(slacks[i]));
  return dot(relative, relative);
}

function stepLines(claim: Claim, instance: Case): string[] {
  const { polytope, inputs } = instance;
  const lines = pointsOf(claim.inputs, instance).flatMap(({ name, point }) => {
    const slacks = exactSlacks(polytope, point);
    const norms = entriesOf(claim.inputs, inputs).flatMap((entry) =>
      entry.kind === "vector"
        ? `‖${labelOf(claim, entry.name)}‖_${labelOf(claim, name)}² = ${number(squaredNorm(polytope, entry.value, slacks))}`
        : [],
    );
    return [`slacks at ${labelOf(claim, name)} = ${tuple(slacks.map(number))}`, ...norms];
  });
  return [...lines, ...centerLine(claim, instance)];
}

function decimalOf(value: Enclosure, digits: number): string {
  const [lo, hi] = value.bounds(digits + 2);
  return toSignificant(lo.sign === hi.sign ? lo : Rational.ZERO, digits);
}

function valueLine(label: string, value: Enclosure | undefined, digits: number): string[] {
  if (!value) return [];
  const decimal = decimalOf(value, digits);
  const { exact } = value;
  if (exact === undefined || exact.length > LONGEST_EXACT) return [minus(`${label} ≈ ${decimal}`)];
  return [`${label} = ${minus(exact)}${exact === decimal ? "" : ` ≈ ${minus(decimal)}`}`];
}

function vectorLine(label: string, entries: readonly (Enclosure | undefined)[]): string[] {
  if (!entries.every((entry) => entry !== undefined)) return [];
  const isExact = entries.every(({ exact }) => exact !== undefined && exact.length <= LONGEST_EXACT / 2);
  const texts = entries.map((entry) => (isExact ? String(entry.exact) : decimalOf(entry, DIGITS)));
  return [minus(`${label} ${isExact ? "=" : "≈"} ${tuple(texts)}`)];
}

/** Certifies a `let` as a claim with one part for each entry, so that its digits are proved as those of the sides are. */
function definitionLine(claim: FormulaClaim, definition: Definition, instance: Case, small: boolean): string[] {
  const { name, term, given, part } = definition;
  const size = {
    number: 1,
    "R^n": instance.polytope.A[0].length,
    "R^m": instance.polytope.A.length,
    basis: 0,
    subspace: 0,
  }[term.type];
  if (size === 0 || (size > 1 && !small) || (name === "eps" && term.type === "number")) return [];
  const evaluate = <T>({ barrier, num }: Context<T>, inputs: Inputs<Fields, T>): Part<T>[] => {
    const frame = new Frame(barrier, inputs);
    const conditions = frame.conditions(given);
    return Array.from({ length: size }, (_, j) => ({
      name: String(j),
      given: conditions,
      sides() {
        const lhs = term.type === "number" ? frame.number(term) : frame.vector(term)[j];
        // Any side that is clearly larger will do: a tie would send the ladder to its top.
        return { lhs, rhs: num.add(1, num.mul(2, num.abs(lhs))) };
      },
    }));
  };
  const { parts } = certify({ ...claim, equality: false, evaluate }, instance, { exactFirst: small, digits: DIGITS });
  const label = labelOf(claim, name) + (part === undefined ? "" : ` (in ${part})`);
  const values = parts.map(({ lhs }) => lhs);
  if (values.length < size) return [];
  const lines = size === 1 ? valueLine(label, values[0], DIGITS) : vectorLine(label, values);
  return lines.length > 0 ? lines : [`${label} is undefined, or could not be computed`];
}

/** The inputs, the intermediate values and both sides, as fractions and roots where they are such. */
export function workOut(claim: Claim, instance: Case): Worked {
  const { A, b } = instance.polytope;
  const small = A.length * A[0].length <= MOST_ENTRIES;
  const { parts } = certify(claim, instance, { exactFirst: small, digits: DIGITS });
  return {
    rows: small ? withRepeats(A.map((row, i) => rowText(row, b[i], coordinateOf(claim)))) : [],
    inputs: inputLines(claim, instance),
    steps: small ? stepLines(claim, instance) : [],
    definitions: isFormula(claim)
      ? claim.checked.definitions.flatMap((each) => definitionLine(claim, each, instance, small))
      : [],
    parts: parts.map(({ name, verdict, epsilon, lhs, rhs }) => ({
      name,
      fails: verdict === "fails",
      lines: [...valueLine("ε", epsilon, DIGITS), ...valueLine("lhs", lhs, DIGITS), ...valueLine("rhs", rhs, DIGITS)],
    })),
  };
}

/** The case in a few lines of plain text: its rows, its inputs, and both sides of each part that fails, or else of all. */
export function caseLines({ rows, inputs, definitions, parts }: Worked): string[] {
  const shown = parts.some(({ fails }) => fails) ? parts.filter(({ fails }) => fails) : parts;
  const lines = [
    rows.length > 0 ? `P: ${rows.join(",  ")}` : "",
    inputs.join(",  "),
    ...definitions,
    ...shown.flatMap(({ name, lines }) => (parts.length > 1 ? [`part ${name}:`, ...lines] : lines)),
  ];
  return lines.filter(Boolean).map(printable);
}

/** A case with nothing computed, for when there is no time. */
export function inputsOnly(claim: Claim, instance: Case): Worked {
  return { rows: [], inputs: inputLines(claim, instance), steps: [], definitions: [], parts: [] };
}
