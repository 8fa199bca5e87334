import type { Arithmetic } from "../arithmetic/arithmetic.js";
import { ExactEnclosure } from "../arithmetic/exact/exact-enclosure.js";
import { intersect, isNarrow, isNarrowBeside, type Enclosure } from "../arithmetic/intervals/enclosure.js";
import type { Intervals, Scientific } from "../arithmetic/intervals/intervals.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { decidingLeaf, leavesOf, mapLeaves, meets, roomBetween } from "../claim/condition.js";
import type { Comparison, Condition, Relation, Requirement, Tree, Truth } from "../claim/condition.js";

/** An arithmetic whose comparisons are proofs. */
export type Rigorous<T> = Arithmetic<T> & Pick<Intervals<T>, "enclosure" | "scientific">;

/** Why a value is proved to be undefined. */
export interface Undefined {
  /** In the claim's own words: "y is outside P". */
  readonly fault: string;
  /** Whether it only just fails to be defined, as on a facet of P, at 1/0 or at log(0). */
  readonly onEdge: boolean;
}

/** Sides that are proved to agree to this many digits, or to lie this many places from 0, are a tie. */
export const DIGITS_OF_TIE = 200;
const DIGITS_OF_DOUBLE = 16;

/** What the passes so far have proved about one number. */
export class ValueRecord {
  enclosure?: Enclosure;
  /** The digits of a number beyond about 1e±78000, which no enclosure holds. */
  scientific?: Scientific;
  private first?: Enclosure;

  /** A later pass may know less: fixed point loses what is small. So enclosures are intersected, never replaced. */
  learn<T>(num: Rigorous<T>, x: T): void {
    this.scientific = num.scientific?.(x) ?? this.scientific;
    const known = this.enclosure;
    const found = num.enclosure(x);
    if (!found || known instanceof ExactEnclosure) return;
    this.enclosure = !known || found instanceof ExactEnclosure ? found : intersect(known, found);
    this.first ??= found;
  }

  /** Whether it is known to that many significant digits, or to that many decimal places. */
  isPinned(digits: number, places = Infinity): boolean {
    const range = this.enclosure?.bounds(digits);
    if (!range) return false;
    return isNarrow(range, digits) || (places < Infinity && isNarrowBeside(range, Rational.ONE, places));
  }

  /** Whether it has that many significant digits. Intervals cannot prove a 0, so one far below `other` is left at that. */
  hasDigits(digits: number, other: ValueRecord): boolean {
    if (this.scientific) return isNarrow(this.scientific.mantissa.bounds(0), digits + 1);
    if (this.isPinned(digits + 1)) return true;
    const [range, size] = [this.enclosure?.bounds(0), other.enclosure?.bounds(1)[0]];
    if (!range || !this.cancelsTo(DIGITS_OF_TIE)) return false;
    return isNarrowBeside(range, size?.sign ? size : Rational.ONE, digits + DIGITS_OF_TIE);
  }

  /**
   * Whether it is 0 to that many digits of the terms that cancel in it, whose size shows in the first enclosure's width.
   * A number that is merely tiny fails this, since intervals that are too coarse for it gain far fewer digits.
   */
  cancelsTo(digits: number): boolean {
    const { enclosure, first } = this;
    if (!enclosure || !first || enclosure.lo > 0 || enclosure.hi < 0) return false;
    const range = enclosure.bounds(0);
    if (range[0].sign * range[1].sign > 0 || !isNarrowBeside(range, Rational.ONE, digits)) return false;
    return isNarrowBeside(range, Rational.fromDouble(Math.min(first.hi - first.lo, 1)), digits - DIGITS_OF_DOUBLE);
  }
}

/** One comparison. It is settled on its own: a hypothesis may tie exactly while only intervals can reach the sides. */
export class ComparisonRecord {
  met: Truth;
  /** Whether its sides are proved to differ. */
  isApart = false;
  undefined?: Undefined;
  readonly lhs = new ValueRecord();
  readonly rhs = new ValueRecord();
  readonly relation: Relation;
  readonly reversed: boolean;
  /** The most digits that any pass has worked with. */
  private digits = 0;

  constructor({ relation = "<=", reversed = false }: Comparison<unknown>) {
    this.relation = relation;
    this.reversed = reversed;
  }

  get room(): number {
    const middle = ({ enclosure }: ValueRecord): number => (enclosure ? (enclosure.lo + enclosure.hi) / 2 : NaN);
    return roomBetween(middle(this.lhs), middle(this.rhs), this.relation);
  }

  get isUnknown(): boolean {
    return !this.lhs.enclosure || !this.rhs.enclosure;
  }

  /** While it is open its sides overlap, so if both are narrow they agree. */
  get isTied(): boolean {
    if (this.met !== undefined || this.digits < DIGITS_OF_TIE) return false;
    const sides = [this.lhs, this.rhs];
    return (
      sides.every((side) => side.isPinned(DIGITS_OF_TIE + 1)) || sides.every((side) => side.cancelsTo(DIGITS_OF_TIE))
    );
  }

  /** The two numbers that printed digits must tell apart, if any. */
  get separated(): readonly [Enclosure, Enclosure] | undefined {
    const { isApart, lhs, rhs } = this;
    if (!isApart) return undefined;
    if (!lhs.scientific && !rhs.scientific) return lhs.enclosure && rhs.enclosure && [lhs.enclosure, rhs.enclosure];
    const [a, b] = [lhs.scientific, rhs.scientific];
    return a && a.exponent === b?.exponent ? [a.mantissa, b.mantissa] : undefined;
  }

  agrees(digits: number, places: number): boolean {
    return this.met === undefined && this.lhs.isPinned(digits, places) && this.rhs.isPinned(digits, places);
  }

  /** Whether this settled it. */
  learn<T>(num: Rigorous<T>, { lhs, rhs, requires }: Comparison<T>): boolean {
    this.lhs.learn(num, lhs);
    this.rhs.learn(num, rhs);
    if (this.met !== undefined || this.undefined) return false;
    this.digits = Math.max(this.digits, Math.floor(num.precision * Math.log10(2)));
    const order = num.compare(lhs, rhs);
    this.met = meets(order, this.relation);
    this.isApart = order === 1 || order === -1;
    if (order === undefined && this.isUnknown) this.undefined = firstFault(num, requires?.() ?? []);
    else if (order === undefined) this.compareEnclosures();
    return this.met !== undefined || this.undefined !== undefined;
  }

  /** One side may be known only exactly, and the other only in intervals. */
  private compareEnclosures(): void {
    const [lhs, rhs] = [this.lhs.enclosure, this.rhs.enclosure];
    // Fractions are slow, and add nothing to what doubles have just compared.
    const inDoubles = this.digits <= 2 * DIGITS_OF_DOUBLE && ![lhs, rhs].some((side) => side instanceof ExactEnclosure);
    if (!lhs || !rhs || inDoubles) return;
    const [left, right] = [lhs.bounds(this.digits), rhs.bounds(this.digits)];
    // The signs of the least and the greatest lhs − rhs.
    const [least, most] = [left[0].compare(right[1]), left[1].compare(right[0])];
    const truths = ([-1, 0, 1] as const).filter((s) => least <= s && s <= most).map((s) => meets(s, this.relation));
    if (truths.some((truth) => truth !== truths[0])) return;
    [this.met, this.isApart] = [truths[0], least > 0 || most < 0];
  }
}

/** The first requirement that is proved false, and by choice one that is so by more than a tie. */
function firstFault<T>(num: Rigorous<T>, requirements: readonly Requirement<T>[]): Undefined | undefined {
  const faults = requirements.flatMap(({ lhs, rhs, relation, fault }) => {
    const order = num.compare(lhs, rhs);
    return meets(order, relation) === false ? { fault, onEdge: order === 0 } : [];
  });
  return faults.find(({ onEdge }) => !onEdge) ?? faults.at(0);
}

/** What is proved about a condition. */
export class ConditionRecord {
  /** The comparison that it stands or falls with. */
  deciding: ComparisonRecord;
  private readonly comparisons: readonly ComparisonRecord[];
  private readonly tree: Tree<ComparisonRecord>;

  constructor(shape: Condition<unknown>) {
    this.tree = mapLeaves(shape, (comparison) => new ComparisonRecord(comparison));
    this.comparisons = leavesOf(this.tree);
    this.deciding = this.comparisons[0];
  }

  get met(): Truth {
    return this.deciding.met;
  }

  /** The comparisons that are not yet settled, unless the whole is. */
  get open(): ComparisonRecord[] {
    return this.met === undefined ? this.comparisons.filter(({ met }) => met === undefined) : [];
  }

  /** Whether it is open, but would be true if its ties were exact. */
  get isTie(): boolean {
    return (
      this.met === undefined && this.truthIf((pair) => (pair.isTied ? meets(0, pair.relation) : pair.met)) === true
    );
  }

  /** Set if it is open, and a value that is undefined keeps it from ever being true. */
  get undefined(): Undefined | undefined {
    const fault = this.open.find((pair) => pair.undefined)?.undefined;
    return fault && this.truthIf((pair) => (pair.undefined ? false : pair.met)) === false ? fault : undefined;
  }

  private truthIf(truthOf: (pair: ComparisonRecord) => Truth): Truth {
    return truthOf(decidingLeaf(this.tree, truthOf));
  }

  /** Whether this settled a comparison. */
  learn<T>(num: Rigorous<T>, condition: Condition<T>): boolean {
    if ("lhs" in condition) return this.deciding.learn(num, condition);
    const settled = leavesOf(condition).map((comparison, k) => this.comparisons[k].learn(num, comparison));
    this.deciding = decidingLeaf(
      this.tree,
      ({ met }) => met,
      ({ room }) => room,
    );
    return settled.includes(true);
  }
}
