import { ExactEnclosure } from "../arithmetic/exact/exact-enclosure.js";
import { isNarrowBeside, type Enclosure } from "../arithmetic/intervals/enclosure.js";
import { toSignificant } from "../arithmetic/rational/format-rational.js";
import type { Relation } from "../claim/condition.js";
import type { Verdict } from "../claim/evaluate.js";
import type { CertifiedPart } from "./part-record.js";

/** Two decimal strings, rounded outward. */
export type PrintedEnclosure = readonly [lo: string, hi: string];

/** How a part differs from one that says lhs ≤ rhs. */
export interface RelationMarks {
  /** Present if the part says lhs = rhs. */
  readonly equality?: true;
  /** Present if it says lhs < rhs. */
  readonly strict?: true;
}

export function marksOf({ relation }: { readonly relation: Relation }): RelationMarks {
  return relation === "=" ? { equality: true } : relation === "<" ? { strict: true } : {};
}

/** A part as `check` prints it. A value is null if the part has none, or if nothing was proved about it. */
export interface PrintedPart extends RelationMarks {
  readonly name: string;
  readonly verdict: Verdict;
  readonly epsilon: PrintedEnclosure | null;
  readonly lhs: PrintedEnclosure | null;
  readonly rhs: PrintedEnclosure | null;
}

const DOUBLE_DIGITS = 17;
const MOST_DIGITS = 20_000;

function apartInDoubles([a, b]: readonly [Enclosure, Enclosure]): boolean {
  return a.hi < b.lo || b.hi < a.lo;
}

/** Whether the gap between the two is wider than rounding both to that many digits can close. */
function apartAt(pair: readonly [Enclosure, Enclosure], digits: number): boolean {
  const [below, above] = pair.map((side) => side.bounds(digits)).sort((a, b) => a[0].compare(b[0]));
  const gap = [below[1], above[0]] as const;
  return gap.every((end) => !isNarrowBeside(gap, end, digits - 2));
}

function suitsDoubles(value: Enclosure): boolean {
  const size = Math.max(-value.lo, value.hi);
  return !(value instanceof ExactEnclosure) && size > 1e-280 && size < 1e280;
}

/** Spells a part with enough digits to show its verdict, and at least `digits` correct ones. */
export function describePart(part: CertifiedPart, digits?: number): PrintedPart {
  const { name, verdict, scientific } = part;
  const close = part.separated.filter((pair) => !apartInDoubles(pair));
  const plain = digits === undefined && close.length === 0;
  let shown = digits === undefined ? DOUBLE_DIGITS : digits + 3;
  while (shown < MOST_DIGITS && !(plain || part.separated.every((pair) => apartAt(pair, shown)))) {
    shown += Math.ceil(shown / 4);
  }
  const spell = (key: keyof typeof scientific): PrintedEnclosure | null => {
    const { mantissa: value = part[key], exponent = 0 } = scientific[key] ?? {};
    if (!value) return null;
    if (plain && exponent === 0 && suitsDoubles(value)) return [String(value.lo), String(value.hi)];
    const [lo, hi] = value.bounds(shown);
    return [toSignificant(lo, shown, "down", exponent), toSignificant(hi, shown, "up", exponent)];
  };
  return {
    name,
    verdict,
    ...marksOf(part),
    epsilon: spell("epsilon"),
    lhs: spell("lhs"),
    rhs: spell("rhs"),
  };
}
