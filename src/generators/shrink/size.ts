import { absolute, bitLength } from "../../arithmetic/rational/integers.js";
import { rowCount } from "../../barrier/polytope.js";
import type { Case } from "../../claim/case.js";
import { numbersIn, type Fields } from "../../claim/fields.js";

/** Dimension, rows with their copies, listed rows, count of numbers, longest number, all lengths together: compared in that order. */
export type Size = readonly number[];

/** A length in sixteenths of a bit. It is a whole number, so that shrinking cannot go on for ever. */
function lengthOf(integer: bigint): number {
  const size = Number(absolute(integer));
  return size < Infinity ? Math.round(16 * Math.log2(size + 1)) : 16 * bitLength(integer);
}

export function sizeOf(fields: Fields, { polytope, inputs }: Case): Size {
  const { A, b } = polytope;
  const numbers = [...A.flat(), ...b, ...numbersIn(fields, inputs)];
  let [longest, total] = [0, 0];
  for (const { numerator, denominator, sign } of numbers) {
    const [top, bottom] = [lengthOf(numerator), lengthOf(denominator)];
    longest = Math.max(longest, top, bottom);
    total += top + bottom + Number(sign < 0);
  }
  return [A[0].length, rowCount(polytope), A.length, numbers.length, longest, total];
}

export function isSmaller(size: Size, than: Size): boolean {
  const first = size.findIndex((entry, k) => entry !== than[k]);
  return first >= 0 && size[first] < than[first];
}
