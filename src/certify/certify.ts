import { budgetFor, productCost, spending, type Budget } from "../arithmetic/budget.js";
import { exact } from "../arithmetic/exact/exact.js";
import { MixedIntervals } from "../arithmetic/exact/mixed-intervals.js";
import { ROUNDOFF } from "../arithmetic/intervals/enclosure.js";
import { LongIntervals } from "../arithmetic/intervals/long-intervals.js";
import type { Barrier } from "../barrier/barrier.js";
import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { OUT_OF_BUDGET, overallVerdict, partsOf, type Verdict } from "../claim/evaluate.js";
import { FINE_RUNG, PAIR_RUNG, prepareCase, QUICK_RUNGS, RUNGS, type PreparedPolytope } from "./prepared-polytope.js";
import { EnclosingBarrier, WarmStarts } from "./enclosing-barrier.js";
import { ExactBarrier, exactBudget } from "./exact-barrier.js";
import { DIGITS_OF_TIE, type Rigorous, type Undefined } from "./condition-record.js";
import { PartRecord, type CertifiedPart } from "./part-record.js";

/**
 * Why a case is undecided.
 * - `undefined`: a part meets its hypothesis, and one of its values is proved to be undefined.
 * - `tie`: every undecided part is a tie, which is evidence for the claim.
 * - `close`: sides seem equal where that is no evidence, as in a hypothesis or a strict conclusion.
 * - `budget`: the work ran out.
 * - `unknown`: a value could not be enclosed, or not narrowly enough.
 */
export type Cause = "undefined" | "tie" | "close" | "budget" | "unknown";

export interface Certificate {
  readonly verdict: Verdict;
  /** The parts whose hypothesis is met. */
  readonly parts: readonly CertifiedPart[];
  /** The names of all parts, whatever their hypothesis. */
  readonly partNames: readonly string[];
  /** The name of the last arithmetic that proved something, or failing that of the last one tried. */
  readonly rung: string;
  /** Why the verdict is undecided, if it is; and the same in words. */
  readonly cause?: Cause;
  readonly reason?: string;
  /** Set if the cause is "undefined". */
  readonly undefinedValue?: Undefined & { readonly part: string };
  /** How many significant digits every value has, if that is fewer than were asked for. */
  readonly digitsReached?: number;
}

export interface CertifyOptions {
  /** Narrow ε and both sides to this many significant digits. Default: only as far as the verdict needs. */
  readonly digits?: number;
  /** Try exact arithmetic first, so that values come as fractions and roots wherever they are such. */
  readonly exactFirst?: boolean;
  /** Give up before the slow rungs. It suits a search, which can pass over an undecided case. */
  readonly hurried?: boolean;
  /** Leave sides that agree to 200 digits at that. It suits a search, for which a tie is evidence. */
  readonly stopAtTies?: boolean;
  /** The case's polytope, if other cases share it. */
  readonly prepared?: PreparedPolytope;
}

/** Intervals may spend as much as this many factorisations cost at 2,048 bits, or at the digits asked for. */
const FACTORISATIONS = 16;
/** What exact numbers may spend beside intervals: a few hundredths of a second. */
const MIXED_EXACT_WORK = 1e7;
const BITS_OF_TIE = DIGITS_OF_TIE * Math.log2(10);

/** Evaluates one case at rising precision, and keeps what each pass proved. */
class Refinement {
  private readonly records: PartRecord[] = [];
  private readonly starts = { intervals: new WarmStarts(), exact: new WarmStarts() };
  private readonly budget: Budget;
  /** Exact arithmetic has a budget of its own: its numbers can explode where intervals still succeed. */
  private exactBudget?: Budget;
  /** How many parts applied when exact arithmetic last ran, and the least precision of a guide that might do better. */
  private lastExact?: { readonly applying: number; readonly betterGuide: number };
  private lastTried = "";
  private lastUseful?: string;

  constructor(
    private readonly claim: Claim,
    private readonly instance: Case,
    private readonly prepared: PreparedPolytope,
    private readonly digits: number | undefined,
  ) {
    const size = { n: prepared.interior.length, m: prepared.polytope.A.length };
    this.budget = budgetFor(size, FACTORISATIONS, 2 * productCost(2048 + 8 * (digits ?? 0)));
  }

  get isSettled(): boolean {
    return this.records.every((record) => record.isSettled);
  }

  get isSpent(): boolean {
    return this.budget.left < 0;
  }

  /** Whether all that is open looks like a tie, so that a rung with fewer digits than a tie has would be wasted. */
  get seemsTied(): boolean {
    return this.records.every((record) => record.isSettled || record.isClose);
  }

  get isTied(): boolean {
    return this.records.every((record) => record.isSettled || record.hangsOnTie);
  }

  /** Intervals can never prove an equality, so there is no use in following one that exact arithmetic has missed. */
  get isHopeless(): boolean {
    const hadItsTurn = this.lastExact?.applying === this.records.filter((record) => record.applies).length;
    const isSpent = this.exactBudget !== undefined && this.exactBudget.left < 0;
    return this.records.every((record) => record.isSettled || (record.seemsEqual && (hadItsTurn || isSpent)));
  }

  /** Whether what is still open looks like a tie, after an attempt on that rung. */
  suggestsTie(rung: number): boolean {
    return this.records.some((record) => {
      if (record.isSettled) return false;
      if (record.relation === "=" && record.applies) return rung !== PAIR_RUNG;
      // A value that stays unknown may be the root of an exact 0.
      return rung >= FINE_RUNG && (record.isClose || rung >= QUICK_RUNGS - 1);
    });
  }

  inIntervals(rung: number): void {
    const barrier = this.prepared.barrier(rung);
    this.lastTried = barrier.num.name;
    barrier.following(this.starts.intervals, () => {
      this.attempt(barrier.num, barrier, this.budget, rung < PAIR_RUNG && !this.claim.equality);
    });
  }

  /** The rung only suggests rational minimisers. A finer one can recognise a longer fraction. */
  exactly(rung: number): void {
    const applying = (): number => this.records.filter((record) => record.applies).length;
    const budget = (this.exactBudget ??= exactBudget(this.claim, this.instance));
    const guide = RUNGS[Math.max(rung, FINE_RUNG)];
    const last = this.lastExact;
    if (budget.left < 0 || (last?.applying === applying() && guide.precision < last.betterGuide)) return;
    const barrier = new ExactBarrier(this.instance.polytope, this.prepared.interior, guide, this.starts.exact.rewind());
    this.attempt(exact, barrier, budget);
    this.lastExact = { applying: applying(), betterGuide: barrier.missedMinimizer ? 2.1 * guide.precision : Infinity };
  }

  /** The last resort. More precision is tried only for a value that nothing else could reach. */
  mixed(): void {
    const countOpen = (): number => this.records.flatMap((record) => record.open).length;
    const lacksValue = (): boolean => this.records.some((record) => record.isUnknown);
    const [open, lacked, { lastUseful }] = [countOpen(), lacksValue(), this];
    if (open === 0 || this.isSpent) return;
    for (const { precision } of RUNGS.slice(QUICK_RUNGS)) {
      if (this.isSettled) break;
      const num = new MixedIntervals(new LongIntervals(precision), { left: MIXED_EXACT_WORK });
      const barrier = new EnclosingBarrier(num, this.instance.polytope, () => this.prepared.interior);
      // Its own copy, so that running out here is not given as the reason.
      this.attempt(num, barrier, { ...this.budget });
      if (!lacked || lacksValue()) break;
    }
    if (countOpen() === open) this.lastUseful = lastUseful;
  }

  private attempt<T>(num: Rigorous<T>, barrier: Barrier<T>, budget: Budget, mayDefer = false): void {
    spending(budget, () => {
      partsOf(this.claim, barrier, this.instance.inputs).forEach((part, k) => {
        const record = (this.records[k] ??= new PartRecord(part, this.digits));
        if (!record.isSettled && record.learn(num, part, mayDefer)) this.lastUseful = num.name;
      });
    });
  }

  certificate(): Certificate {
    const { records, digits } = this;
    const verdict = overallVerdict(records.map((record) => record.verdict));
    const parts = records.filter((record) => record.applies);
    const proved = {
      verdict,
      parts,
      partNames: records.map(({ name }) => name),
      rung: this.lastUseful ?? this.lastTried,
    };
    if (verdict === "undecided") return { ...proved, ...this.whyUndecided() };
    const short = digits === undefined ? [] : parts.filter((part) => !part.isSettled);
    if (short.length === 0) return proved;
    return { ...proved, digitsReached: Math.min(...short.map((part) => part.digitsReached())) };
  }

  private whyUndecided(): Pick<Certificate, "cause" | "reason" | "undefinedValue"> {
    const undecided = this.records.filter(({ verdict }) => verdict === "undecided");
    const faults = undecided.flatMap((record) => (record.undefined ? { ...record.undefined, part: record.name } : []));
    const undefinedValue = faults.find(({ onEdge }) => !onEdge) ?? faults.at(0);
    if (undefinedValue)
      return { cause: "undefined", reason: `a value is undefined: ${undefinedValue.fault}`, undefinedValue };

    const { applies, isTie, isClose, isUnknown, open } = undecided.find((record) => !record.isTie) ?? undecided[0];
    const subject = applies ? "the two sides" : "the two sides of a condition";
    if (isTie || isClose) {
      const found = isTie ? `they agree to ${DIGITS_OF_TIE} digits` : "intervals do not part them";
      const why = this.exactBudget && this.exactBudget.left < 0 ? "ran out of its budget of work" : "cannot reach them";
      return {
        cause: isTie ? "tie" : "close",
        reason: `${subject} may be equal: ${found}, and exact arithmetic ${why}`,
      };
    }
    const fault = open.find((pair) => pair.undefined)?.undefined?.fault;
    if (fault) return { cause: "unknown", reason: `one of ${subject} is undefined: ${fault}` };
    if (this.isSpent) return { cause: "budget", reason: OUT_OF_BUDGET };
    const reason = isUnknown
      ? `one of ${subject} is undefined or out of range, as at a point outside P, log(0), 1/0 or a huge power`
      : `${subject} overlap even at the highest precision`;
    return { cause: "unknown", reason };
  }
}

/** The proved verdict on a valid case, or "undecided" if the ladder or the case's budget runs out. */
export function certify(claim: Claim, given: Case, options: CertifyOptions = {}): Certificate {
  const { digits, stopAtTies } = options;
  const { instance, prepared } = prepareCase(claim, given, options.prepared);
  const refinement = new Refinement(claim, instance, prepared, digits);
  if (options.exactFirst) {
    refinement.exactly(FINE_RUNG);
    if (refinement.isSettled) return refinement.certificate();
  }
  for (let rung = 0; rung < (options.hurried ? QUICK_RUNGS : RUNGS.length); rung++) {
    if (stopAtTies && rung > FINE_RUNG && RUNGS[rung].precision < BITS_OF_TIE && refinement.seemsTied) continue;
    refinement.inIntervals(rung);
    if (refinement.suggestsTie(rung)) refinement.exactly(rung);
    if (refinement.isHopeless || refinement.isSpent || (stopAtTies && refinement.isTied)) break;
  }
  if (!options.hurried && !(stopAtTies && refinement.isTied)) refinement.mixed();
  return refinement.certificate();
}

/** A proved lower bound on lhs/rhs, with a negative one raised to 0; undefined unless rhs is surely positive. */
function partRatio({ lhs, rhs, relation, verdict }: CertifiedPart): number | undefined {
  if (relation === "=" || !lhs || !rhs || !(rhs.lo > 0)) return undefined;
  // One roundoff for the division, one for this product and one for printing. A subnormal quotient has no such bound.
  const ratio = (lhs.lo / rhs.hi) * (1 - 4 * ROUNDOFF);
  // Sides may differ too little for doubles to show it, but a part that fails has lhs ≥ rhs.
  return Math.max(ratio > 1e-300 ? Math.min(ratio, 1e300) : 0, verdict === "fails" ? 1 : 0);
}

/** The part that comes closest to failing, or fails worst, with its ratio. */
export function tightestPart({ parts }: Certificate): { part: CertifiedPart; ratio: number } | undefined {
  let tightest: { part: CertifiedPart; ratio: number } | undefined;
  for (const part of parts) {
    const ratio = partRatio(part);
    if (ratio !== undefined && (!tightest || ratio > tightest.ratio)) tightest = { part, ratio };
  }
  return tightest;
}
