import { toSignificant } from "../../arithmetic/rational/format-rational.js";
import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { certify } from "../../certify/certify.js";
import { DEFAULT_DIGITS } from "../../claim/arithmetics.js";
import type { Case } from "../../claim/case.js";
import type { Unknown } from "../../claim/claim.js";
import { withUnknownAsInput, withValue, type FormulaClaim } from "../../claim/formula/formula.js";
import { isInRange } from "../../claim/range.js";
import { InputError } from "../../input-error.js";
import { SEARCH_LIMITS } from "../../limits.js";
import { Climber, climberWith } from "../../search/climb/climber.js";
import { FURTHEST_PUSH } from "../../search/climb/measure.js";
import { parametersOf } from "../../search/climb/parameters-of.js";
import { isClimbed, prove, shorterCases } from "../../search/climb/prove.js";
import { atLevel, pushedWitness, type Pushed } from "../../search/climb/push.js";
import { coordinateOf, exactNumberAt } from "../../search/climb/ranged.js";
import { withCopiesToMove, type Space } from "../../search/climb/space.js";
import { revived, untilRefuted } from "../../search/search.js";
import type { ClaimSummary } from "../../search/summary.js";
import { heightOf, witnessOf, type Witness } from "../../search/witness.js";
import { bestOf, climbEverywhere, spaceWithin } from "./best-cases.js";
import { closedFormBetween } from "./closed-form.js";
import { growthOf } from "./growth.js";
import { resultOf, type Constant, type SharpenedClaim, type SharpenSettings } from "./result.js";

// The best value of a claim's unknown: climbs push it as far as a case still fails, and `verify` tries the value beyond.

/** The value that survives lies within this share of the one that fails, which leaves room below 0.1% for rounding. */
const WINDOW = 9e-4;
/** The digits that an answer has, and the most that a failing value gets if its case fails only close by. */
const [DIGITS, MOST_DIGITS] = [5, 12];
/** Climbs come about this close to a best value, so a closed form that lies further off is a coincidence. */
const GUESS = 3e-5;
/** A value this small stands for 0, beside which no share is small. */
const ALMOST_ZERO = 1e-4;
/** How often the search of `verify` may beat the climbs before the value counts as still moving. */
const MOST_TRIES = 4;
/** The levels at which the claim should also be false, as far as they are below the best; and how many get a search. */
const [LOWER_LEVELS, MOST_SEARCHES] = [Array.from({ length: 25 }, (_, k) => (k - 12) / 2), 2];
/** The level of the hardest value that is tried if nothing failed: a millionth, or as close to an open end. */
const LOWEST = -14;
/** The work of a climb from a counterexample that `verify` found. */
const CLIMBING_WORK = 2e6;

/** One claim with an unknown, and the ordinary claims that it stands for. */
class Question {
  readonly space: Space;
  private readonly pushed: Pushed;
  /** 1 if a larger value is easier, and −1 if a smaller one is. */
  private readonly easier: number;

  constructor(
    private readonly claim: FormulaClaim,
    private readonly unknown: Unknown,
    private readonly settings: SharpenSettings,
  ) {
    const { name, range, direction } = unknown;
    this.easier = direction === "least" ? 1 : -1;
    // The coordinate of a range with an upper end alone runs backwards.
    this.pushed = { name, range, direction: range.upper && !range.lower ? -this.easier : this.easier };
    this.space = { ...spaceWithin(withUnknownAsInput(claim), settings), pushed: this.pushed };
  }

  /** Whether the user narrowed the search. That of `verify` would then answer another question. */
  get isLimited(): boolean {
    const { dim, rows, epsilon } = this.settings;
    return (dim ?? rows ?? epsilon) !== null;
  }

  valueIn({ instance }: Witness): Rational {
    return instance.inputs[this.unknown.name] as Rational;
  }

  /** Undefined if the claim cannot be stated with that value, as with an exponent that is too large. */
  claimAt(value: string): FormulaClaim | undefined {
    try {
      return isInRange(parseRational(value), this.unknown.range) ? withValue(this.claim, value) : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** The result that a best case gives by itself: its value, rounded to one at which it is proved to fail again. */
  proved(best: Witness | undefined, evaluations: number, isFinal = false): SharpenedClaim & { constant: Constant } {
    const { name, direction } = this.unknown;
    const constant = { name, direction, refuted: null, unrefuted: null, guess: null, growth: null, problem: null };
    for (let digits = DIGITS; best && digits <= MOST_DIGITS; digits++) {
      const refuted = toSignificant(this.valueIn(best), digits, this.easier > 0 ? "down" : "up");
      const claim = this.claimAt(refuted);
      if (!claim || certify(claim, best.instance).verdict !== "fails") continue;
      const instance = isFinal ? this.simplified(claim, best) : best.instance;
      const found = resultOf(claim, evaluations, witnessOf(claim, instance));
      return { ...found, statement: this.claim.statement, constant: { ...constant, refuted } };
    }
    return { ...resultOf(this.claim, evaluations), constant };
  }

  /** A best case in few digits that still fails. */
  private simplified(claim: FormulaClaim, best: Witness): Case {
    const shorter = isClimbed(best) ? shorterCases(this.space, best) : [];
    for (const instance of shorter) {
      const witness = witnessOf(claim, instance, { hurried: true, digits: undefined });
      if (witness?.fails && witness.largestEpsilon <= this.space.epsilon) return instance;
    }
    return best.instance;
  }

  /** The shortest decimal just past a failing value, on the easier side. */
  nextTo(value: Rational): string | undefined {
    const size = Math.abs(value.toNumber());
    if (size < ALMOST_ZERO && value.sign === -this.easier && this.claimAt("0")) return "0";
    const past = value.add(Rational.fromDouble(this.easier * size * 1e-9));
    for (let digits = 1; digits <= DIGITS; digits++) {
      const text = toSignificant(past, digits, this.easier > 0 ? "up" : "down");
      if (Math.abs(Number(text) - value.toNumber()) <= WINDOW * size && this.claimAt(text)) return text;
    }
    return undefined;
  }

  /** The hardest value that is worth a try: a closed end of the range, or one close to an open end. */
  hardest(): string {
    const { range } = this.unknown;
    const end = this.easier > 0 ? range.lower : range.upper;
    return end?.closed
      ? toSignificant(end.value, MOST_DIGITS, this.easier > 0 ? "up" : "down")
      : this.textAt(LOWEST, 1);
  }

  private textAt(level: number, digits: number): string {
    const { range, direction } = this.pushed;
    return toSignificant(exactNumberAt(range, direction * level, digits) ?? Rational.ZERO, MOST_DIGITS);
  }

  /** The search of `verify` at that value, as far as its first counterexample. */
  verify(value: string): Pick<ClaimSummary, "outcome"> & { counterexample?: Case } {
    const claim = this.claimAt(value);
    if (!claim) return { outcome: "inconclusive" };
    const { runs, generated: maxDim, dimension: climbDim } = SEARCH_LIMITS;
    const plan = {
      seed: this.settings.seed,
      runs,
      maxDim,
      climbDim,
      digits: DEFAULT_DIGITS,
      arithmetics: ["certified" as const],
    };
    const { outcome, counterexample } = untilRefuted(claim, plan);
    return { outcome, counterexample: revived(claim, counterexample ?? undefined, plan) };
  }

  /** The best case that a counterexample at that value leads to. */
  from(counterexample: Case, value: string): Witness | undefined {
    const { space, pushed } = this;
    const level = pushed.direction * coordinateOf(pushed.range, Number(value), FURTHEST_PUSH);
    const found = pushedWitness(space.claim, pushed, counterexample, level, {});
    const start = found && parametersOf(space, found);
    const climber = climberWith(space, CLIMBING_WORK);
    const peak = start && climber.explore(withCopiesToMove(space, start, start.copies));
    const climbed = peak && prove(space, climber.polish(peak).parameters);
    return heightOf(climbed) > heightOf(found) ? climbed : found;
  }

  /** A harder value than the best case's that survives, which it should not if the claim is monotone. */
  survivorBelow(best: Witness): string | undefined {
    const top = Math.log(heightOf(best));
    const passed = LOWER_LEVELS.filter(
      (level) =>
        level < top - WINDOW &&
        certify(this.space.claim, atLevel(this.pushed, best.instance, level)).verdict !== "fails",
    );
    // Other cases may fail where this one does not. A gap between two failures is most likely in the middle.
    const tried = [...new Set([passed[passed.length >> 1], passed[0]])].slice(
      0,
      Math.min(passed.length, MOST_SEARCHES),
    );
    return tried.map((level) => this.textAt(level, 3)).find((value) => this.verify(value).outcome === "unrefuted");
  }
}

/** Answers a claim's `find` line. The arguments are those of `sharpen`. */
export function bestConstant(
  claim: FormulaClaim,
  unknown: Unknown,
  settings: SharpenSettings,
  mayGoOn: (evaluations: number) => boolean,
  onKnown?: (result: SharpenedClaim) => void,
): SharpenedClaim {
  const question = new Question(claim, unknown, settings);
  const { space } = question;
  const climber = new Climber(space, mayGoOn);
  let announced: Witness | undefined;
  const announce = (best: Witness | undefined): void => {
    if (!announced || best !== announced) onKnown?.(question.proved((announced = best), climber.evaluations));
  };
  announce(undefined);
  const { bestCases, highest } = climbEverywhere(space, settings, climber, (known) => {
    announce(bestOf(known.bestCases));
  });
  let best: Witness | undefined = bestOf(bestCases);
  const answer = (found: Partial<Constant>): SharpenedClaim => {
    const result = question.proved(best, climber.evaluations, true);
    return { ...result, constant: { ...result.constant, ...found } };
  };
  if (climber.evaluations === 0) return answer({});

  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const { name, direction } = unknown;
    const survivor = best && !question.isLimited ? question.survivorBelow(best) : undefined;
    if (best && survivor) {
      const failing = toSignificant(question.valueIn(best), DIGITS);
      const problem =
        `The claim is not monotone in ${name}: it is false at ${name} = ${failing}, but survived the search at ` +
        `${survivor}, which "find ${direction}" takes to be harder. Narrow the range, or ask the other way round.`;
      best = undefined;
      return answer({ problem });
    }
    const value: string | undefined = best ? question.nextTo(question.valueIn(best)) : question.hardest();
    if (best && isClimbed(best) && value !== "0") {
      const limits = { rows: settings.rows === null, dimension: highest };
      const growth = growthOf(space, best, bestCases, limits, (witness) => question.valueIn(witness).toNumber());
      if (growth) return answer({ growth });
    }
    if (value === undefined || heightOf(best) > Math.exp(FURTHEST_PUSH - 1)) return answer({});
    const { outcome, counterexample } = question.isLimited ? { outcome: "unrefuted" } : question.verify(value);
    if (outcome === "unrefuted") {
      const found = best ? question.valueIn(best).toNumber() : NaN;
      const towards =
        Math.min(Math.abs(Number(value) - found), GUESS * Math.abs(found)) * Math.sign(Number(value) - found);
      // A value that is short already, such as 0.5, needs no other name.
      const isOwnForm = Math.abs(towards) < GUESS * Math.abs(found) && value.replace(/^[-0.]*|\./g, "").length < 3;
      return answer({
        unrefuted: value,
        guess: isOwnForm ? null : (closedFormBetween(found, found + towards) ?? null),
      });
    }
    const higher: Witness | undefined = counterexample && question.from(counterexample, value);
    if (!higher)
      return answer({
        problem: `The search of verify is inconclusive at ${name} = ${value}. Run it on that value to see why.`,
      });
    announce((best = higher));
  }
  return answer({
    problem: `Each value of ${unknown.name} that was tried next was refuted too, so the best one is not known.`,
  });
}
