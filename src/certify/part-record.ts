import type { Arithmetic } from "../arithmetic/arithmetic.js";
import { ExactEnclosure } from "../arithmetic/exact/exact-enclosure.js";
import { isNarrow, isNarrowBeside, type Enclosure } from "../arithmetic/intervals/enclosure.js";
import type { Part } from "../claim/claim.js";
import { conditionsOf, isMet, nameOf, partVerdict, type Verdict } from "../claim/evaluate.js";

/** An arithmetic whose comparisons are proofs. */
export type Rigorous<T> = Arithmetic<T> & { enclosure(x: T): Enclosure | undefined };

/** A part whose hypothesis is proved to be met. */
export interface CertifiedPart {
  readonly name: string;
  readonly verdict: Verdict;
  readonly epsilon?: Enclosure;
  readonly lhs?: Enclosure;
  readonly rhs?: Enclosure;
  /** Which of the part's `branches` seemed the least. */
  readonly branch?: string;
  /** The pairs that the verdict set apart. Printed enclosures need digits enough to do the same. */
  readonly separated: readonly (readonly [Enclosure, Enclosure])[];
}

/** Intervals cannot prove that a value is 0. One this many further digits below the other side is left at that. */
const DIGITS_TO_SEEK_ZERO = 200;

function improved<T>(known: Enclosure | undefined, num: Rigorous<T>, x: T): Enclosure | undefined {
  return known instanceof ExactEnclosure ? known : (num.enclosure(x) ?? known);
}

function isResolved(value: Enclosure, other: Enclosure, digits: number): boolean {
  const range = value.bounds(digits + 1);
  if (isNarrow(range, digits + 1)) return true;
  return range[0].sign !== range[1].sign && isNarrowBeside(range, other.bounds(1)[0], digits + DIGITS_TO_SEEK_ZERO);
}

/**
 * What the rungs so far have proved about one part. Each comparison is settled on its own, because a hypothesis that
 * ties needs exact arithmetic while the sides may be within reach of intervals only.
 */
export class PartRecord implements CertifiedPart {
  readonly name: string;
  readonly separated: [Enclosure, Enclosure][] = [];
  epsilon?: Enclosure;
  lhs?: Enclosure;
  rhs?: Enclosure;
  branch?: string;
  private readonly conditions: (boolean | undefined)[];
  private readonly hasEpsilon: boolean;
  private holds?: boolean;

  constructor(part: Part<unknown>) {
    this.name = nameOf(part);
    this.conditions = conditionsOf(part).map(() => undefined);
    this.hasEpsilon = part.epsilon !== undefined;
  }

  get verdict(): Verdict {
    return partVerdict(this.conditions, this.holds);
  }

  get applies(): boolean {
    return this.conditions.every(Boolean);
  }

  /** Whether nothing is left to learn, given the digits wanted of each value. */
  isSettled(digits: number | undefined): boolean {
    const { verdict, epsilon, lhs, rhs } = this;
    if (verdict === "not-applicable") return true;
    if (verdict === "undecided" || !lhs || !rhs || (this.hasEpsilon && !epsilon)) return false;
    if (digits === undefined) return true;
    return (
      isResolved(lhs, rhs, digits) && isResolved(rhs, lhs, digits) && (!epsilon || isResolved(epsilon, rhs, digits))
    );
  }

  /** Takes in the same part as one more rung evaluated it. */
  learn<T>(num: Rigorous<T>, part: Part<T>): void {
    conditionsOf(part).forEach(({ left, right, strict }, k) => {
      this.conditions[k] ??= this.decide(num, left, right, strict);
    });
    if (part.epsilon !== undefined) this.epsilon = improved(this.epsilon, num, part.epsilon);
    if (!this.applies) return;
    const { lhs, rhs } = part.sides();
    this.holds ??= this.decide(num, lhs, rhs, false);
    this.lhs = improved(this.lhs, num, lhs);
    this.rhs = improved(this.rhs, num, rhs);
    if (part.branches) {
      const sizes = Object.entries(part.branches).map(([name, x]) => ({ name, size: num.toNumber(x) }));
      this.branch = sizes.reduce((least, next) => (next.size < least.size ? next : least)).name;
    }
  }

  private decide<T>(num: Rigorous<T>, left: T, right: T, strict: boolean): boolean | undefined {
    const met = isMet(num, { left, right, strict });
    if (met !== undefined && num.compare(left, right) !== 0) {
      const [a, b] = [num.enclosure(left), num.enclosure(right)];
      if (a && b) this.separated.push([a, b]);
    }
    return met;
  }
}
