import { ROUNDOFF } from "../../../arithmetic/intervals/enclosure.js";
import type { Vector } from "../../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../../barrier/barrier.js";
import { Float64Barrier } from "../../../barrier/float64-barrier.js";
import type { EnclosingBarrier } from "../../../certify/enclosing-barrier.js";
import { startOf, type Case } from "../../../claim/case.js";
import type { Claim } from "../../../claim/claim.js";
import { leavesOf } from "../../../claim/condition.js";
import { mapInputs } from "../../../claim/fields.js";
import { Frame } from "../../../claim/formula/evaluate.js";
import { isFormula } from "../../../claim/formula/formula.js";
import type { Term } from "../../../claim/formula/term.js";
import type { Value } from "../../../claim/formula/words.js";
import { oncePer } from "../collections.js";
import type { Cancellation } from "../result.js";
import { digitsOfError } from "./correct-digits.js";
import { stablerForm, type Form } from "./stabler-forms.js";

// Each operation is run in float64 on its true operands, rounded to doubles. So it is charged with the digits that it
// loses itself, and not with those that its operands had lost.

const DIGITS_OF_A_DOUBLE = -Math.log10(ROUNDOFF);

interface MeasuredTerm {
  readonly term: Term;
  /** The parts of the claim that compute it. */
  readonly parts: Set<string>;
  readonly stabler?: Form;
}

function isNumeric({ type }: Term): boolean {
  return type === "number" || type === "R^n" || type === "R^m";
}

/** The norm of a difference is computed as one distance, so it would be charged with the subtraction again. */
function isMeasurable(term: Term): boolean {
  const { operation, args } = term;
  return isNumeric(term) && args.length > 0 && !(operation === "norm" && args[0].operation === "-");
}

/** The operations of a formula, innermost first. A claim in JavaScript has none that we can see. */
const measuredTermsOf = oncePer((claim: Claim): MeasuredTerm[] => {
  if (!isFormula(claim)) return [];
  const steps = new Map<Term, MeasuredTerm>();
  const visit = (term: Term, part: string): void => {
    if (steps.get(term)?.parts.has(part)) return;
    for (const arg of term.args) visit(arg, part);
    const step = steps.get(term) ?? { term, parts: new Set(), stabler: stablerForm(term, claim.checked) };
    steps.set(term, step);
    step.parts.add(part);
  };
  for (const { name, given, condition } of claim.checked.conclusions) {
    for (const { lhs, rhs } of [...given, condition].flatMap((each) => leavesOf(each))) {
      visit(lhs, name);
      visit(rhs, name);
    }
  }
  return [...steps.values()].filter(({ term }) => isMeasurable(term));
});

function frameOf<T>(claim: Claim, barrier: Barrier<T>, { inputs }: Case): Frame<T> {
  return new Frame(
    barrier,
    mapInputs(claim.inputs, inputs, (x) => barrier.num.vector(x)),
  );
}

function numbersOf<T>(frame: Frame<T>, term: Term): Vector<T> {
  return term.type === "number" ? [frame.number(term)] : frame.vector(term);
}

/** Computes the terms in `own` in float64, and takes every other number from the truth. */
class LocalFrame<T> extends Frame<number> {
  constructor(
    { barrier, inputs }: Frame<number>,
    private readonly truth: Frame<T>,
    private readonly own: readonly Term[],
  ) {
    super(barrier, inputs);
  }

  override value(term: Term): Value<number> {
    if (this.own.includes(term) || !isNumeric(term)) return super.value(term);
    const rounded = numbersOf(this.truth, term).map((entry) => this.truth.num.toNumber(entry));
    return term.type === "number" ? rounded[0] : rounded;
  }
}

/** The digits that each operation loses on one case, and those that its stabler form does. NaN where the truth is 0 or unknown. */
export type Losses = readonly (readonly [typed: number, stabler: number])[];

/** `parts` are those whose hypothesis is met. A vector's error is that of its entries, as a share of the largest. */
export function measureLosses<T>(
  claim: Claim,
  instance: Case,
  parts: readonly string[],
  exact: EnclosingBarrier<T>,
): Losses {
  const { num } = exact;
  const truth = frameOf(claim, exact, instance);
  const float = frameOf(claim, new Float64Barrier(instance.polytope, startOf(claim.inputs, instance)), instance);
  const largest = (x: Vector<T>): T => x.reduce((size, entry) => num.max(size, num.abs(entry)), num.zero);
  const lostBy = (term: Term, own: readonly Term[]): number => {
    const size = largest(numbersOf(truth, term));
    if (num.compare(size, num.zero) !== 1) return NaN;
    const computed = numbersOf(new LocalFrame(float, truth, own), own[0]);
    if (!computed.every(Number.isFinite)) return DIGITS_OF_A_DOUBLE;
    const error = largest(
      num.difference(
        computed.map((entry) => num.near(entry)),
        numbersOf(truth, term),
      ),
    );
    return DIGITS_OF_A_DOUBLE - digitsOfError(num.toNumber(num.div(error, size)), DIGITS_OF_A_DOUBLE);
  };
  return measuredTermsOf(claim).map(({ term, parts: users, stabler }) =>
    parts.some((part) => users.has(part))
      ? [lostBy(term, [term]), stabler ? lostBy(term, stabler.steps) : NaN]
      : [NaN, NaN],
  );
}

class Spread {
  count = 0;
  total = 0;
  private largest = -Infinity;

  add(digits: number): void {
    if (Number.isNaN(digits)) return;
    this.count++;
    this.total += digits;
    this.largest = Math.max(this.largest, digits);
  }

  get most(): number {
    return Number(this.largest.toFixed(1));
  }

  get mean(): number {
    return Number((this.total / this.count).toFixed(1));
  }
}

/** An operation on inputs alone, such as x − ω, only magnifies their rounding. So it counts for less, and loses a tie. */
const OF_INPUTS = 0.8;
/** A stabler form is suggested if it gains this many digits on some case, and does not lose on average. */
const LEAST_GAIN = 2;

export class CancellationTally {
  private readonly steps: readonly (MeasuredTerm & { readonly lost: Spread; readonly gained: Spread })[];

  constructor(claim: Claim) {
    this.steps = measuredTermsOf(claim).map((step) => ({ ...step, lost: new Spread(), gained: new Spread() }));
  }

  add(losses: Losses): void {
    for (const [k, [typed, stabler]] of losses.entries()) {
      this.steps[k].lost.add(typed);
      this.steps[k].gained.add(typed - stabler);
    }
  }

  /** Operations are ranked by all that they lost, since at the smallest ε many lose every digit. */
  summary(): Cancellation | null {
    const weight = ({ term, lost }: (typeof this.steps)[number]): number =>
      lost.total * (term.height === 1 ? OF_INPUTS : 1);
    const ranked = this.steps.filter(({ lost }) => lost.count > 0).sort((a, b) => weight(b) - weight(a));
    const worst = ranked.at(0);
    if (!worst) return null;
    const mended = ranked.find(({ gained }) => gained.most >= LEAST_GAIN && gained.total > 0);
    return {
      expression: worst.term.text,
      digitsLost: worst.lost.most,
      meanDigitsLost: worst.lost.mean,
      suggestion: mended?.stabler
        ? {
            replaces: mended.term.text,
            expression: mended.stabler.text,
            digitsGained: mended.gained.most,
            meanDigitsGained: mended.gained.mean,
          }
        : null,
    };
  }
}
