import type { Enclosure } from "../arithmetic/intervals/enclosure.js";
import type { Scientific } from "../arithmetic/intervals/intervals.js";
import type { Part } from "../claim/claim.js";
import { leavesOf, type Relation } from "../claim/condition.js";
import { conditionsOf, nameOf, partVerdict, type Verdict } from "../claim/evaluate.js";
import {
  ConditionRecord,
  ValueRecord,
  type ComparisonRecord,
  type Rigorous,
  type Undefined,
} from "./condition-record.js";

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
  /** Those three again, where they lie beyond about 1e±78000. No enclosure has their digits there. */
  readonly scientific: Partial<Record<"epsilon" | "lhs" | "rhs", Scientific>>;
  /** Whether it is undecided, but would hold if sides that agree to 200 digits were equal. That is evidence for it. */
  readonly isTie: boolean;
  /** Set if it is undecided because a value is proved to be undefined. */
  readonly undefined?: Undefined;
  /** Which of the part's `branches` seemed the least. */
  readonly branch?: string;
  /** The pairs that the verdict set apart. Printed enclosures need digits enough to do the same. */
  readonly separated: readonly (readonly [Enclosure, Enclosure])[];
}

/** Two sides that agree to this many digits, or differ by less than 10 to the minus this, may well be equal. */
const DIGITS_OF_CLOSENESS = 40;
/** An equality is given up when its sides agree to this many digits; or, if they may be 0, lie within 1e-1000 of it. */
const DIGITS_OF_EQUALITY = 250;

/** What the passes so far have proved about one part. */
export class PartRecord implements CertifiedPart {
  readonly name: string;
  verdict: Verdict = "undecided";
  /** Whether its hypothesis is proved. */
  applies = false;
  branch?: string;
  /** Whether nothing is left to learn. */
  isSettled = false;
  private readonly conditions: ConditionRecord[] = [];
  private conclusion?: ConditionRecord;
  private readonly epsilonRecord = new ValueRecord();

  /** `digits` is how many significant digits are wanted of each value. */
  constructor(
    part: Part<unknown>,
    private readonly digits: number | undefined,
  ) {
    this.name = nameOf(part);
  }

  get epsilon(): Enclosure | undefined {
    return this.epsilonRecord.enclosure;
  }

  get lhs(): Enclosure | undefined {
    return this.conclusion?.deciding.lhs.enclosure;
  }

  get rhs(): Enclosure | undefined {
    return this.conclusion?.deciding.rhs.enclosure;
  }

  get relation(): Relation {
    return this.conclusion?.deciding.relation ?? "<=";
  }

  get reversed(): boolean {
    return this.conclusion?.deciding.reversed ?? false;
  }

  get scientific(): CertifiedPart["scientific"] {
    const { lhs, rhs } = this.conclusion?.deciding ?? {};
    return { epsilon: this.epsilonRecord.scientific, lhs: lhs?.scientific, rhs: rhs?.scientific };
  }

  get separated(): (readonly [Enclosure, Enclosure])[] {
    const pairs = [...this.conditions, this.conclusion].map((condition) => condition?.deciding.separated);
    return pairs.filter((pair) => pair !== undefined);
  }

  get isTie(): boolean {
    return this.conclusion?.isTie ?? false;
  }

  get undefined(): Undefined | undefined {
    return this.conclusion?.undefined;
  }

  /** The comparisons that its verdict waits for. */
  get open(): ComparisonRecord[] {
    if (this.verdict !== "undecided") return [];
    return this.conclusion?.open ?? this.conditions.flatMap((condition) => condition.open);
  }

  /** Whether a verdict could now come only from parting sides that tie. */
  get hangsOnTie(): boolean {
    const { open } = this;
    return this.isTie || (open.length > 0 && open.every((pair) => pair.isTied || pair.undefined));
  }

  /** Whether a comparison that is still open lacks a value. */
  get isUnknown(): boolean {
    return this.open.some((pair) => pair.isUnknown);
  }

  /** Whether a comparison that is still open looks like a tie, or a value that lacks digits looks like 0. */
  get isClose(): boolean {
    if (this.verdict === "undecided")
      return this.open.some((pair) => pair.agrees(DIGITS_OF_CLOSENESS, DIGITS_OF_CLOSENESS));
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
    if (!this.conclusion) return false;
    const { lhs, rhs } = this.conclusion.deciding;
    const hasEpsilon = !this.epsilon || this.epsilonRecord.hasDigits(digits, rhs);
    return lhs.hasDigits(digits, rhs) && rhs.hasDigits(digits, lhs) && hasEpsilon;
  }

  /** Sides tend to differ by ε² or less. If even ε is not known that well, they are best left to the next rung. */
  private isTooCoarse(): boolean {
    const { epsilon } = this;
    return epsilon !== undefined && epsilon.hi - epsilon.lo > 4 * epsilon.hi * epsilon.hi;
  }

  /** Takes in the same part as one more pass evaluated it. Says whether that settled a comparison or gave both sides. */
  learn<T>(num: Rigorous<T>, part: Part<T>, mayDefer: boolean): boolean {
    let isUseful = false;
    const given = conditionsOf(part);
    for (let k = 0; k < given.length; k++) {
      const record = (this.conditions[k] ??= new ConditionRecord(given[k]));
      if (record.met === undefined && record.learn(num, given[k])) isUseful = true;
      if (record.met === false) break;
    }
    const met = this.conditions.map((condition) => condition.met);
    this.applies = met.every(Boolean);
    this.verdict = partVerdict(met, this.conclusion?.met);
    if (part.epsilon !== undefined) this.epsilonRecord.learn(num, part.epsilon);
    this.isSettled = !this.applies && this.open.every((pair) => pair.undefined);
    if (!this.applies || (mayDefer && this.isTooCoarse())) return isUseful;

    const sides = part.sides();
    if ((this.conclusion ??= new ConditionRecord(sides)).learn(num, sides)) isUseful = true;
    this.verdict = partVerdict(met, this.conclusion.met);
    if (part.branches) {
      const sizes = Object.entries(part.branches).map(([name, x]) => ({ name, size: num.toNumber(x) }));
      this.branch = sizes.reduce((least, next) => (next.size < least.size ? next : least)).name;
    }
    const hasValues = part.epsilon === undefined || (this.epsilon ?? this.epsilonRecord.scientific) !== undefined;
    const isDone = this.verdict !== "undecided" && hasValues && (!this.digits || this.hasDigits(this.digits));
    this.isSettled = isDone || (this.undefined !== undefined && this.open.every((pair) => pair.undefined));
    return (
      isUseful || this.isSettled || leavesOf(sides).some(({ lhs, rhs }) => num.enclosure(lhs) && num.enclosure(rhs))
    );
  }
}
