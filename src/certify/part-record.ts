import type { Arithmetic } from "../arithmetic/arithmetic.js";
import { ExactEnclosure } from "../arithmetic/exact/exact-enclosure.js";
import { intersect, isNarrow, isNarrowBeside, type Enclosure } from "../arithmetic/intervals/enclosure.js";
import { Rational } from "../arithmetic/rational/rational.js";
import type { Part } from "../claim/claim.js";
import { decidingLeaf, leavesOf, mapLeaves, meets, roomBetween } from "../claim/condition.js";
import type { Comparison, Condition, Relation, Tree, Truth } from "../claim/condition.js";
import { conditionsOf, nameOf, partVerdict, type Verdict } from "../claim/evaluate.js";

/** An arithmetic whose comparisons are proofs. */
export type Rigorous<T> = Arithmetic<T> & { enclosure(x: T): Enclosure | undefined };

/** A part whose hypothesis is proved to be met. If it joins several comparisons, the sides are of the deciding one. */
export interface CertifiedPart {
  readonly name: string;
  readonly verdict: Verdict;
  readonly relation: Relation;
  /** Whether it was typed as rhs ≥ lhs or rhs > lhs. */
  readonly reversed: boolean;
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
class ComparisonRecord {
  met: Truth;
  lhs?: Enclosure;
  rhs?: Enclosure;
  isApart = false;
  readonly relation: Relation;
  readonly reversed: boolean;

  constructor({ relation = "<=", reversed = false }: Comparison<unknown>) {
    this.relation = relation;
    this.reversed = reversed;
  }

  get room(): number {
    const middle = (side?: Enclosure): number => (side ? (side.lo + side.hi) / 2 : NaN);
    return roomBetween(middle(this.lhs), middle(this.rhs), this.relation);
  }

  /** Whether this settled it. */
  learn<T>(num: Rigorous<T>, { lhs, rhs }: Comparison<T>): boolean {
    this.lhs = narrowed(this.lhs, num.enclosure(lhs));
    this.rhs = narrowed(this.rhs, num.enclosure(rhs));
    if (this.met !== undefined) return false;
    const order = num.compare(lhs, rhs);
    this.met = meets(order, this.relation);
    this.isApart = order === 1 || order === -1;
    return order !== undefined;
  }

  agrees(digits: number, places: number): boolean {
    return this.met === undefined && [this.lhs, this.rhs].every((side) => side && isPinned(side, digits, places));
  }
}

/** What is proved about a condition. */
class ConditionRecord {
  /** The comparison that it stands or falls with. */
  deciding: ComparisonRecord;
  readonly comparisons: readonly ComparisonRecord[];
  private readonly tree: Tree<ComparisonRecord>;

  constructor(shape: Condition<unknown>) {
    this.tree = mapLeaves(shape, (comparison) => new ComparisonRecord(comparison));
    this.comparisons = leavesOf(this.tree);
    this.deciding = this.comparisons[0];
  }

  get met(): Truth {
    return this.deciding.met;
  }

  /** Whether this settled a comparison. */
  learn<T>(num: Rigorous<T>, condition: Condition<T>): boolean {
    const settled = leavesOf(condition).map((comparison, k) => this.comparisons[k].learn(num, comparison));
    this.deciding = decidingLeaf(
      this.tree,
      ({ met }) => met,
      ({ room }) => room,
    );
    return settled.includes(true);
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
  private readonly conditions: ConditionRecord[] = [];
  private conclusion?: ConditionRecord;

  /** `digits` is how many significant digits are wanted of each value. */
  constructor(
    part: Part<unknown>,
    private readonly digits: number | undefined,
  ) {
    this.name = nameOf(part);
  }

  get lhs(): Enclosure | undefined {
    return this.conclusion?.deciding.lhs;
  }

  get rhs(): Enclosure | undefined {
    return this.conclusion?.deciding.rhs;
  }

  get relation(): Relation {
    return this.conclusion?.deciding.relation ?? "<=";
  }

  get reversed(): boolean {
    return this.conclusion?.deciding.reversed ?? false;
  }

  get verdict(): Verdict {
    const met = this.conditions.map((condition) => condition.met);
    return partVerdict(met, this.conclusion?.met);
  }

  get applies(): boolean {
    return this.conditions.every((condition) => condition.met);
  }

  get separated(): [Enclosure, Enclosure][] {
    const pairs: [Enclosure, Enclosure][] = [];
    for (const condition of [...this.conditions, this.conclusion]) {
      const { isApart, lhs, rhs } = condition?.deciding ?? {};
      if (isApart && lhs && rhs) pairs.push([lhs, rhs]);
    }
    return pairs;
  }

  private get open(): ComparisonRecord[] {
    const conditions = this.applies ? [this.conclusion ?? []].flat() : this.conditions;
    return conditions
      .flatMap(({ met, comparisons }) => (met === undefined ? comparisons : []))
      .filter(({ met }) => met === undefined);
  }

  /** Whether a comparison that is still open lacks a value. */
  get isUnknown(): boolean {
    return this.open.some(({ lhs, rhs }) => !lhs || !rhs);
  }

  /** Whether a comparison that is still open looks like a tie, or a value that lacks digits looks like 0. */
  get isClose(): boolean {
    if (this.verdict === "undecided") return this.open.some((pair) => pair.agrees(DIGITS_OF_TIE, DIGITS_OF_TIE));
    return [this.lhs, this.rhs, this.epsilon].some((value) => value && value.lo < 0 && value.hi > 0);
  }

  /** Whether it is an equality whose sides agree so far that they are not worth following. */
  get seemsEqual(): boolean {
    const isEqual = (pair: ComparisonRecord): boolean =>
      pair.relation === "=" && pair.agrees(DIGITS_OF_EQUALITY, 4 * DIGITS_OF_EQUALITY);
    return this.applies && this.open.length > 0 && this.open.every(isEqual);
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
    const { epsilon } = this;
    return epsilon !== undefined && epsilon.hi - epsilon.lo > 4 * epsilon.hi * epsilon.hi;
  }

  /** Takes in the same part as one more rung evaluated it. Says whether that settled a comparison or gave both sides. */
  learn<T>(num: Rigorous<T>, part: Part<T>, mayDefer: boolean): boolean {
    let isUseful = false;
    for (const [k, condition] of conditionsOf(part).entries()) {
      const record = (this.conditions[k] ??= new ConditionRecord(condition));
      if (record.met === undefined && record.learn(num, condition)) isUseful = true;
      if (record.met === false) break;
    }
    if (part.epsilon !== undefined) this.epsilon = narrowed(this.epsilon, num.enclosure(part.epsilon));
    this.isSettled = this.verdict === "not-applicable";
    if (!this.applies || (mayDefer && this.isTooCoarse())) return isUseful;

    const sides = part.sides();
    if ((this.conclusion ??= new ConditionRecord(sides)).learn(num, sides)) isUseful = true;
    if (part.branches) {
      const sizes = Object.entries(part.branches).map(([name, x]) => ({ name, size: num.toNumber(x) }));
      this.branch = sizes.reduce((least, next) => (next.size < least.size ? next : least)).name;
    }
    const hasValues = part.epsilon === undefined || this.epsilon !== undefined;
    this.isSettled = this.verdict !== "undecided" && hasValues && (!this.digits || this.hasDigits(this.digits));
    return (
      isUseful || this.isSettled || leavesOf(sides).some(({ lhs, rhs }) => num.enclosure(lhs) && num.enclosure(rhs))
    );
  }
}
