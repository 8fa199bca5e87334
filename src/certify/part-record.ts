import type { Arithmetic } from "../arithmetic/arithmetic.js";
import { ExactEnclosure } from "../arithmetic/exact/exact-enclosure.js";
import { intersect, isNarrow, isNarrowBeside, type Enclosure } from "../arithmetic/intervals/enclosure.js";
import { Rational } from "../arithmetic/rational/rational.js";
import type { Part } from "../claim/claim.js";
import { conditionsOf, meets, nameOf, partVerdict, type Relation, type Verdict } from "../claim/evaluate.js";

/** An arithmetic whose comparisons are proofs. */
export type Rigorous<T> = Arithmetic<T> & { enclosure(x: T): Enclosure | undefined };

/** A part whose hypothesis is proved to be met. */
export interface CertifiedPart {
  readonly name: string;
  readonly verdict: Verdict;
  /** Whether it says lhs = rhs. */
  readonly equality: boolean;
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
/** Two sides that agree to this many digits, or differ by less than 10 to the minus this, may well be equal. */
const DIGITS_OF_TIE = 40;
/** An equality is given up when its sides agree to this many digits; or, if they may be 0, lie within 1e-1000 of it. */
const DIGITS_OF_EQUALITY = 250;

function isResolved(value: Enclosure, other: Enclosure, digits: number): boolean {
  const range = value.bounds(digits + 1);
  if (isNarrow(range, digits + 1)) return true;
  const straddles = range[0].sign !== range[1].sign;
  return straddles && isNarrowBeside(range, other.bounds(1)[0], digits + DIGITS_TO_SEEK_ZERO);
}

/** Whether the value is known to that many significant digits, or to that many decimal places. */
function isPinned(value: Enclosure, digits: number, places: number): boolean {
  const range = value.bounds(digits);
  return isNarrow(range, digits) || isNarrowBeside(range, Rational.ONE, places);
}

/** One comparison. It is settled on its own: a hypothesis may tie exactly while only intervals can reach the sides. */
class Comparison {
  met?: boolean;
  left?: Enclosure;
  right?: Enclosure;
  isApart = false;

  /** Whether this settled it. */
  learn<T>(num: Rigorous<T>, left: T, right: T, relation: Relation): boolean {
    this.left = narrowed(this.left, num.enclosure(left));
    this.right = narrowed(this.right, num.enclosure(right));
    if (this.met !== undefined) return false;
    const order = num.compare(left, right);
    this.met = meets(order, relation);
    this.isApart = order === 1 || order === -1;
    return order !== undefined;
  }

  agrees(digits: number, places: number): boolean {
    return this.met === undefined && [this.left, this.right].every((side) => side && isPinned(side, digits, places));
  }
}

/** A higher rung may know less: fixed point loses what is small. So enclosures are intersected, never replaced. */
function narrowed(known: Enclosure | undefined, found: Enclosure | undefined): Enclosure | undefined {
  if (!found || known instanceof ExactEnclosure) return known;
  return !known || found instanceof ExactEnclosure ? found : intersect(known, found);
}

/** What the rungs so far have proved about one part. */
export class PartRecord implements CertifiedPart {
  readonly name: string;
  epsilon?: Enclosure;
  branch?: string;
  /** Whether nothing is left to learn. */
  isSettled = false;
  private readonly conditions: Comparison[];
  private readonly sides = new Comparison();

  /** `digits` is how many significant digits are wanted of each value. */
  constructor(
    part: Part<unknown>,
    readonly equality: boolean,
    private readonly digits: number | undefined,
  ) {
    this.name = nameOf(part);
    this.conditions = conditionsOf(part).map(() => new Comparison());
  }

  get lhs(): Enclosure | undefined {
    return this.sides.left;
  }

  get rhs(): Enclosure | undefined {
    return this.sides.right;
  }

  get verdict(): Verdict {
    const met = this.conditions.map((condition) => condition.met);
    return partVerdict(met, this.sides.met);
  }

  get applies(): boolean {
    return this.conditions.every((condition) => condition.met);
  }

  get separated(): [Enclosure, Enclosure][] {
    const pairs: [Enclosure, Enclosure][] = [];
    for (const { isApart, left, right } of [...this.conditions, this.sides]) {
      if (isApart && left && right) pairs.push([left, right]);
    }
    return pairs;
  }

  private get open(): Comparison[] {
    return (this.applies ? [this.sides] : this.conditions).filter(({ met }) => met === undefined);
  }

  /** Whether a comparison that is still open lacks a value. */
  get isUnknown(): boolean {
    return this.open.some(({ left, right }) => !left || !right);
  }

  /** Whether a comparison that is still open looks like a tie, or a value that lacks digits looks like 0. */
  get isClose(): boolean {
    if (this.verdict === "undecided") return this.open.some((pair) => pair.agrees(DIGITS_OF_TIE, DIGITS_OF_TIE));
    return [this.lhs, this.rhs, this.epsilon].some((value) => value && value.lo < 0 && value.hi > 0);
  }

  /** Whether it is an equality whose sides agree so far that they are not worth following. */
  get seemsEqual(): boolean {
    return this.equality && this.sides.agrees(DIGITS_OF_EQUALITY, 4 * DIGITS_OF_EQUALITY);
  }

  /** The most significant digits, up to those wanted, that all values have. */
  digitsReached(): number {
    let [reached, missed] = [0, (this.digits ?? 0) + 1];
    while (missed - reached > 1) {
      const middle = (reached + missed) >> 1;
      if (this.hasDigits(middle)) reached = middle;
      else missed = middle;
    }
    return reached;
  }

  private hasDigits(digits: number): boolean {
    const { epsilon, lhs, rhs } = this;
    if (!lhs || !rhs) return false;
    return (
      isResolved(lhs, rhs, digits) && isResolved(rhs, lhs, digits) && (!epsilon || isResolved(epsilon, rhs, digits))
    );
  }

  /** Sides tend to differ by ε² or less. If even ε is not known that well, they are best left to the next rung. */
  private isTooCoarse(): boolean {
    const { epsilon, equality } = this;
    return !equality && epsilon !== undefined && epsilon.hi - epsilon.lo > 4 * epsilon.hi * epsilon.hi;
  }

  /** Takes in the same part as one more rung evaluated it. Says whether that settled a comparison or gave both sides. */
  learn<T>(num: Rigorous<T>, part: Part<T>, mayDefer: boolean): boolean {
    let isUseful = false;
    conditionsOf(part).forEach(({ left, right, strict }, k) => {
      // A formula repeats a false condition in place of those after it, so a settled one takes no further values.
      const condition = this.conditions[k];
      if (condition.met === undefined && condition.learn(num, left, right, strict ? "<" : "<=")) isUseful = true;
    });
    if (part.epsilon !== undefined) this.epsilon = narrowed(this.epsilon, num.enclosure(part.epsilon));
    this.isSettled = this.verdict === "not-applicable";
    if (!this.applies || (mayDefer && this.isTooCoarse())) return isUseful;

    const { lhs, rhs } = part.sides();
    if (this.sides.learn(num, lhs, rhs, this.equality ? "=" : "<=")) isUseful = true;
    if (part.branches) {
      const sizes = Object.entries(part.branches).map(([name, x]) => ({ name, size: num.toNumber(x) }));
      this.branch = sizes.reduce((least, next) => (next.size < least.size ? next : least)).name;
    }
    const hasValues = part.epsilon === undefined || this.epsilon !== undefined;
    this.isSettled = this.verdict !== "undecided" && hasValues && (!this.digits || this.hasDigits(this.digits));
    return isUseful || this.isSettled || (num.enclosure(lhs) !== undefined && num.enclosure(rhs) !== undefined);
  }
}
