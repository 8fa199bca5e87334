import { exact } from "../arithmetic/exact/exact.js";
import { ROUNDOFF } from "../arithmetic/intervals/enclosure.js";
import type { Barrier } from "../barrier/barrier.js";
import { startOf, type Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { overallVerdict, partsOf, type Verdict } from "../claim/evaluate.js";
import { Domain, QUICK_RUNGS, RUNGS } from "./domain.js";
import { ExactBarrier } from "./exact-barrier.js";
import { PartRecord, type CertifiedPart, type Rigorous } from "./part-record.js";

export interface Certificate {
  readonly verdict: Verdict;
  /** The parts whose hypothesis is met. */
  readonly parts: readonly CertifiedPart[];
  /** The name of the last arithmetic that was needed. */
  readonly rung: string;
}

export interface CertifyOptions {
  /** Narrow ε and both sides to this many significant digits. Default: only as far as the verdict needs. */
  readonly digits?: number;
  /** Try exact arithmetic first, so that values come as fractions and roots wherever they are such. */
  readonly exactFirst?: boolean;
  /** Give up before the slow rungs. It suits a search, which can pass over an undecided case. */
  readonly hurried?: boolean;
  /** The case's polytope, if other cases share it. */
  readonly domain?: Domain;
}

interface Attempt {
  readonly rung: number;
  /** Whether to compute exactly, with the rung only suggesting rational minimisers. */
  readonly exactly: boolean;
}

/** Exact arithmetic follows each rung above float64: a finer guide can recognise a longer fraction. */
const CLIMB: readonly Attempt[] = RUNGS.flatMap((_, rung) =>
  (rung === 0 ? [false] : [false, true]).map((exactly) => ({ rung, exactly })),
);
const EXACT_FIRST: readonly Attempt[] = [{ rung: 1, exactly: true }, ...CLIMB];

/** The proved verdict on a valid case, or "undecided" if the ladder runs out. */
export function certify(claim: Claim, instance: Case, options: CertifyOptions = {}): Certificate {
  const { polytope, inputs } = instance;
  const { digits, domain = new Domain(polytope, startOf(claim.inputs, instance)) } = options;
  const records: PartRecord[] = [];
  let lastUsed = "";

  function attempt<T>(num: Rigorous<T>, barrier: Barrier<T>): void {
    lastUsed = num.name;
    partsOf(claim, barrier, inputs).forEach((part, k) => {
      const record = (records[k] ??= new PartRecord(part));
      if (!record.isSettled(digits)) record.learn(num, part);
    });
  }

  for (const { rung, exactly } of claim.equality || options.exactFirst ? EXACT_FIRST : CLIMB) {
    if (options.hurried && rung >= QUICK_RUNGS) break;
    if (exactly) attempt(exact, new ExactBarrier(polytope, startOf(claim.inputs, instance), RUNGS[rung]));
    else attempt(RUNGS[rung], domain.barrier(rung));
    if (records.every((record) => record.isSettled(digits))) break;
  }
  return {
    verdict: overallVerdict(records.map((record) => record.verdict)),
    parts: records.filter((record) => record.applies),
    rung: lastUsed,
  };
}

/** A proved lower bound on lhs/rhs, with a negative one raised to 0; undefined unless rhs is surely positive. */
function partRatio({ lhs, rhs }: CertifiedPart): number | undefined {
  if (!lhs || !rhs || !(rhs.lo > 0)) return undefined;
  // One roundoff for the division, one for this product and one for printing. A subnormal quotient has no such bound.
  const ratio = (lhs.lo / rhs.hi) * (1 - 4 * ROUNDOFF);
  return ratio > 1e-300 ? Math.min(ratio, 1e300) : 0;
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
