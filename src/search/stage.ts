import type { Decimal } from "decimal.js";
import type { Barrier } from "../barrier/barrier.js";
import { log10Condition } from "../certify/conditioning.js";
import type { PreparedPolytope } from "../certify/prepared-polytope.js";
import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { decimalBarrier } from "../claim/unproved.js";
import { drawOnce, seedFrom } from "../generators/draws.js";
import { drawCase, drawPrepared } from "../generators/inputs.js";

const DECADES_PER_CLASS = 4;

/** The polytope of a run, with the work on it that all claims share. */
export class Stage {
  private decimals?: Barrier<Decimal>;
  private conditionClass?: string;

  constructor(
    readonly prepared: PreparedPolytope,
    readonly family: string,
  ) {}

  /** The polytope that a seed gives to a run. */
  static generated(seed: number, run: number, maxDim: number): Stage {
    const { prepared, family } = drawOnce((random) => drawPrepared(random, { maxDim }), seedFrom(seed, run));
    return new Stage(prepared, family);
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
