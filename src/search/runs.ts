import type { Decimal } from "decimal.js";
import type { Barrier } from "../barrier/barrier.js";
import { log10Condition } from "../certify/conditioning.js";
import { PreparedPolytope } from "../certify/prepared-polytope.js";
import type { ArithmeticName } from "../claim/arithmetics.js";
import { takesCopies, type Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { decimalBarrier } from "../claim/unproved.js";
import { drawOnce, seedFrom } from "../generators/draws.js";
import { drawCopies } from "../generators/families.js";
import { aimVeryClose, drawCase, drawInputs, drawPrepared } from "../generators/inputs.js";
import type { Scope } from "./scope.js";
import { steer } from "./steer.js";

// A run draws one polytope, and on it one case for each claim.

/** Everything that decides a search's result. Threads, shards and interruptions do not. */
export interface SearchSettings {
  readonly seed: number;
  /** Cases wanted for each claim. */
  readonly runs: number;
  /** On a large polytope, by default: the number of first runs in which each claim takes part. */
  readonly shares?: Readonly<Record<string, number>>;
  /** The largest dimension of a generated case. */
  readonly maxDim: number;
  /** The largest that a climb goes to, or a case that is steered into a hypothesis. Default: `maxDim`. */
  readonly climbDim?: number;
  /** The precision of the decimal arithmetic. */
  readonly digits: number;
  readonly arithmetics: readonly ArithmeticName[];
}

/** The number of first runs in which a claim takes part. */
export function shareOf({ runs, shares = {} }: SearchSettings, { id }: Claim): number {
  return Object.hasOwn(shares, id) ? shares[id] : runs;
}

const DECADES_PER_CLASS = 4;
/** One run in this many repeats the rows of its polytope. */
const WEIGHTED_STRIDE = 8;

/** The polytope of a run, with the work on it that all claims share. */
export class RunPolytope {
  private decimals?: Barrier<Decimal>;
  private conditionClass?: string;

  constructor(
    readonly prepared: PreparedPolytope,
    readonly family: string,
    /** What stands in for it with a claim that takes copies. */
    private readonly weighted?: RunPolytope,
  ) {}

  /** The polytope that a seed gives to a run. */
  static generated(seed: number, run: number, maxDim: number): RunPolytope {
    const { prepared, family } = drawOnce((random) => drawPrepared(random, { maxDim }), seedFrom(seed, run));
    if (run % WEIGHTED_STRIDE !== WEIGHTED_STRIDE - 1) return new RunPolytope(prepared, family);
    const { polytope, interior } = prepared;
    const copies = drawOnce((random) => drawCopies(random, polytope.A.length), seedFrom(seed, run, "copies"));
    const weighted = new RunPolytope(new PreparedPolytope({ ...polytope, copies }, interior), "weighted");
    return new RunPolytope(prepared, family, weighted);
  }

  suitedTo(claim: Claim): RunPolytope {
    return this.weighted && takesCopies(claim) ? this.weighted : this;
  }

  /** A case depends on its place alone, not on which other claims or runs there are. */
  caseFor(claim: Claim, seed: number, run: number, attempt: number): Case {
    const { prepared } = this;
    return drawOnce((random) => drawCase(random, claim.inputs, { prepared }), seedFrom(seed, run, claim.id, attempt));
  }

  decimalBarrier(digits: number): Barrier<Decimal> {
    return (this.decimals ??= decimalBarrier(this.prepared.polytope, this.prepared.interior, digits));
  }

  get conditioning(): string {
    return (this.conditionClass ??= `1e${Math.floor(log10Condition(this.prepared, DECADES_PER_CLASS) / DECADES_PER_CLASS) * DECADES_PER_CLASS}`);
  }
}

/** Gives each run its polytope. */
export function polytopesIn({ seed, maxDim, prepared }: Scope): (run: number) => RunPolytope {
  const own = prepared && new RunPolytope(prepared, "user");
  return (run) => own ?? RunPolytope.generated(seed, run, maxDim);
}

/** How many random cases a run draws before it steers one into the hypothesis. */
const ATTEMPTS = 4;

/** The cases of one run, or those that aim at one part. The caller stops at the first that meets the hypothesis. */
export function* attempts(
  claim: Claim,
  scope: Scope,
  on: RunPolytope,
  run: number,
  part?: number,
): Generator<[Case, RunPolytope]> {
  const { seed } = scope;
  for (let attempt = 0; attempt < ATTEMPTS && part === undefined; attempt++)
    yield [on.caseFor(claim, seed, run, attempt), on];
  const steered = drawOnce(
    (random) => steer(random, claim, scope, on.prepared, part),
    seedFrom(seed, run, claim.id, "steered"),
  );
  if (steered)
    yield [steered.instance, steered.prepared === on.prepared ? on : new RunPolytope(steered.prepared, "steered")];
  // A hypothesis may ask for a distance that neither random cases nor float64 reach.
  const inputs = drawOnce(
    (random) => drawInputs(random, claim.inputs, on.prepared, aimVeryClose(random)),
    seedFrom(seed, run, claim.id, "close"),
  );
  yield [{ polytope: on.prepared.polytope, inputs }, on];
}
