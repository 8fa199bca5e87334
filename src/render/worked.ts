import type { Rational } from "../arithmetic/rational/rational.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import { rowCount, type Polytope } from "../barrier/polytope.js";
import { certify, type Certificate } from "../certify/certify.js";
import type { CertifiedPart } from "../certify/part-record.js";
import { evaluable, joinedRows, takesCopies, type Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import type { Verdict } from "../claim/evaluate.js";
import { entriesOf } from "../claim/fields.js";
import { isFormula } from "../claim/formula/formula.js";
import type { Printed } from "../claim/formula/notation.js";
import { printable } from "../text.js";
import { evaluated, isOneComparison, notationFor, stepsTo } from "./worked/steps.js";
import {
  DIGITS,
  exactly,
  exponentsOf,
  numberValue,
  printed,
  separated,
  times,
  tuple,
  valueOf,
  words,
} from "./worked/values.js";

export interface WorkedPart {
  readonly name: string;
  readonly verdict: Verdict;
  /** ε, and lines such as "lhs = 101/144 ≈ 0.7013888889". The left side is the one that was typed on the left. */
  readonly values: readonly Printed[];
  /** What is proved, such as "lhs > rhs". */
  readonly finding: Printed;
}

/** A case worked out, so that it can be checked with a pencil. */
export interface Worked {
  /** The polytope's rows, such as "t₁ − 2t₂ ≥ −3"; none if there are too many to show. */
  readonly rows: readonly Printed[];
  /** "n = 2" and "m = 733". */
  readonly sizes: readonly Printed[];
  /** Lines such as "y = 2". */
  readonly inputs: readonly Printed[];
  /** Each part that fails, or if none does, each that applies. */
  readonly parts: readonly WorkedPart[];
  /** Whether the claim has other parts, so that these need their names. */
  readonly hasSeveralParts: boolean;
  /** The values of the `let` lines above those parts. */
  readonly definitions: () => readonly Printed[];
  /** Those, and all else that the sides are made of: slacks, gradients, Hessians, iterates. */
  readonly steps: () => readonly Printed[];
  /** Absent if nothing was computed. */
  readonly proof?: Certificate;
}

/** By the entries of A, with each distinct row once: up to where exact values are sought, and vectors are shown. */
const MOST_ENTRIES = { exact: 120, shown: 600 };
const LARGEST_HESSIAN = 8;
const LONGEST_LINE = 1000;

const tex = String.raw;
const AT_LEAST = { text: "≥", tex: tex`\ge` };
const AT_MOST = { text: "≤", tex: tex`\le` };
/** For each relation, what is so if it holds and if it fails; then the same with the sides exchanged. */
const FINDINGS = {
  "<=": [AT_MOST, ">", AT_LEAST, "<"],
  "<": ["<", AT_LEAST, ">", AT_MOST],
  "=": ["=", { text: "≠", tex: tex`\ne` }],
} as const;

/** The letter for a coordinate in rows and pictures, which must not be one of the claim's names. */
export function coordinateOf(claim: Claim): string {
  const definitions = isFormula(claim) ? claim.checked.definitions.map(({ name }) => name) : [];
  const stems = [...Object.keys(claim.inputs), ...definitions].map((name) => name.replace(/\d+$/, ""));
  return ["t", "u", "z", "p", "s"].find((letter) => !stems.includes(letter)) ?? "X";
}

function rowLine(row: Vector, bound: Rational, variable: (j: number) => Printed): Printed {
  const terms = row.flatMap((entry, j) => (entry.sign === 0 ? [] : { entry, name: variable(j) }));
  const sum = terms.reduce(
    (before, { entry, name }, k) => {
      const size = exactly(entry.abs());
      const factor = size.text === "1" ? "" : /^\d+$/.test(size.text) ? size : { ...size, text: `(${size.text})` };
      const sign = entry.sign < 0 ? { text: "−", tex: "-" } : k > 0 ? "+" : "";
      return k > 0 ? printed`${before} ${sign} ${factor}${name}` : printed`${sign}${factor}${name}`;
    },
    printed`0`,
  );
  return printed`${sum} ${AT_LEAST} ${exactly(bound)}`;
}

function rowLines(claim: Claim, { A, b, copies }: Polytope): Printed[] {
  const [notation, letter] = [notationFor(claim), coordinateOf(claim)];
  const variable = (j: number): Printed => notation.name(A[0].length > 1 ? `${letter}${j + 1}` : letter);
  return A.map((row, i) => printed`${rowLine(row, b[i], variable)}${copies[i] > 1 ? times(copies[i]) : ""}`);
}

function inputLines(claim: Claim, { polytope, inputs }: Case): Printed[] {
  const notation = notationFor(claim);
  const vector = (x: Vector): Printed => tuple(x.map(exactly));
  return entriesOf(claim.inputs, inputs).map(({ name, kind, value }) => {
    const label = notation.name(name);
    if (kind === "index" || kind === "row") return printed`${label} = ${String(value)}`;
    if (kind === "number") return printed`${label} = ${exactly(value)}`;
    if (kind === "row-vector") return printed`${label} = ${tuple(value.map(exactly), polytope.copies)}`;
    if (kind === "basis") return printed`${label} = ${value ? separated(value.map(vector)) : words("the axes")}`;
    if (kind !== "subspace") return printed`${label} = ${vector(value)}`;
    const { text, tex: inTex } = separated(value.basis.map(vector));
    return printed`${label} = ${vector(value.point)} + ${{ text: `span{${text}}`, tex: tex`\operatorname{span}\{${inTex}\}` }}`;
  });
}

/** The digits at which the sides of a part print differently, if they are proved to differ. */
function digitsApart({ lhs, rhs, separated: pairs }: CertifiedPart): number {
  const pair = pairs.find(([a, b]) => a === lhs && b === rhs);
  if (!pair) return DIGITS;
  const { size, gap } = exponentsOf(pair);
  return Math.max(DIGITS, size - gap + 2);
}

function workedPart(claim: Claim, part: CertifiedPart): WorkedPart {
  const { name, verdict, relation, reversed } = part;
  const [left, right] = [valueOf(part, reversed ? "rhs" : "lhs"), valueOf(part, reversed ? "lhs" : "rhs")];
  const [lhs, rhs, digits] = [words("lhs"), words("rhs"), digitsApart(part)];
  const values = [
    [{ text: "ε", tex: tex`\varepsilon` }, numberValue(valueOf(part, "epsilon"))],
    [lhs, numberValue(left, digits)],
    [rhs, numberValue(right, digits)],
  ] as const;
  const conclusion = isFormula(claim) ? claim.checked.conclusions.find((each) => each.name === name) : undefined;
  const which = conclusion && !isOneComparison(conclusion) ? words(", in the comparison that decides") : "";
  const sign = FINDINGS[relation][(verdict === "fails" ? 1 : 0) + (reversed && relation !== "=" ? 2 : 0)];
  return {
    name,
    verdict,
    values: values.flatMap(([label, value]) => (value ? printed`${label} ${value}` : [])),
    finding: verdict === "undecided" ? words("undecided") : printed`${lhs} ${sign} ${rhs}${which}`,
  };
}

/** The case as it is shown: each distinct row once, and a row that an input chooses apart from its copies. */
export function shownCase(claim: Claim, instance: Case): Case {
  const joined = joinedRows(claim.inputs, instance);
  return takesCopies(claim) ? evaluable(claim, joined) : joined;
}

function entryCount({ polytope: { A } }: Case): number {
  return A.length * A[0].length;
}

function stated(claim: Claim, shown: Case): Pick<Worked, "rows" | "sizes" | "inputs"> {
  const { polytope } = shown;
  return {
    rows: entryCount(shown) <= MOST_ENTRIES.shown ? rowLines(claim, polytope) : [],
    sizes: [printed`n = ${String(polytope.A[0].length)}`, printed`m = ${String(rowCount(polytope))}`],
    inputs: inputLines(claim, shown),
  };
}

/** A case with nothing computed, for when there is no time. */
export function inputsOnly(claim: Claim, instance: Case): Worked {
  const nothing = (): Printed[] => [];
  return {
    ...stated(claim, shownCase(claim, instance)),
    parts: [],
    hasSeveralParts: false,
    definitions: nothing,
    steps: nothing,
  };
}

/** The inputs, the intermediate values and both sides, as fractions and roots where they are such. */
export function workOut(claim: Claim, given: Case): Worked {
  const instance = shownCase(claim, given);
  const n = instance.polytope.A[0].length;
  const [exactFirst, isShown] = [MOST_ENTRIES.exact, MOST_ENTRIES.shown].map((most) => entryCount(instance) <= most);
  // A claim in JavaScript may depend on the order of the rows, which joining them can change.
  const prove = (digits: number): Certificate =>
    certify(claim, takesCopies(claim) ? instance : given, { exactFirst, digits });
  let proof = prove(DIGITS);
  const needed = Math.max(DIGITS, ...proof.parts.map(digitsApart));
  if (needed > DIGITS) proof = prove(needed);
  const parts = proof.parts.filter(({ verdict }) => verdict === "fails" || proof.verdict !== "fails");
  const steps = stepsTo(
    claim,
    parts.map(({ name }) => name),
    n,
  ).filter(({ shape }) => shape === "number" || (isShown && (shape !== "matrix" || n <= LARGEST_HESSIAN)));
  let all: Printed[] | undefined;
  return {
    ...stated(claim, instance),
    parts: parts.map((part) => workedPart(claim, part)),
    hasSeveralParts: proof.partNames.length > 1,
    definitions: () =>
      evaluated(
        steps.filter((step) => step.isDefinition),
        claim,
        instance,
        exactFirst,
      ),
    steps: () => (all ??= evaluated(steps, claim, instance, exactFirst)),
    proof,
  };
}

export function textsOf(lines: readonly Printed[]): string[] {
  return lines.map(({ text }) => text);
}

/** The case in a few lines of plain text: its rows, its inputs, its `let` lines and both sides. */
export function caseLines({ rows, inputs, definitions, parts, hasSeveralParts }: Worked): string[] {
  const polytope = textsOf(rows).join(",  ");
  const lines = [
    polytope.length <= LONGEST_LINE ? polytope && `P: ${polytope}` : "",
    textsOf(inputs).join(",  "),
    ...textsOf(definitions()),
    ...parts.flatMap(({ name, values }) => [hasSeveralParts ? `part ${name}:` : "", ...textsOf(values)]),
  ];
  return lines.filter(Boolean).map(printable);
}
