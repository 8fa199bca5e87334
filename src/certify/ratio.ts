import { ROUNDOFF } from "../arithmetic/enclosure.js";
import type { Certificate } from "./certify.js";
import type { CertifiedPart } from "./part-record.js";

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
