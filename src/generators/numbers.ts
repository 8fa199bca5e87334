import type { Random } from "fast-check";
import { decimalExponent } from "../arithmetic/rational/format-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { zeros, type Vector } from "../arithmetic/rational/vectors.js";
import { isInRange, type Range } from "../claim/range.js";
import { chance, pick, powerOfTen, smallIntegers } from "./draws.js";

/** A positive number of two digits: mostly between 0.01 and 100, and otherwise between 1e-12 and 1e12. */
function drawSize(random: Random): Rational {
  const decades = pick(random, [1, 2, 2, 5, 12]);
  return Rational.of(random.nextInt(10, 99), 10).mul(powerOfTen(random, -decades, decades - 1));
}

function signed(random: Random, size: Rational): Rational {
  return chance(random, 0.5) ? size : size.neg();
}

/** A number in the range: a closed end, a small integer, or at any scale of distance from an end or from 0. */
export function drawNumber(random: Random, range: Range): Rational {
  const { lower, upper } = range;
  const special = [lower?.value, upper?.value, Rational.ZERO, Rational.of(random.nextInt(-3, 3))];
  const choices = [...(chance(random, 0.2) ? special : []), chance(random, 0.2) && signed(random, drawSize(random))];
  const inside = choices.filter((x): x is Rational => x instanceof Rational && isInRange(x, range));
  if (inside.length > 0) return pick(random, inside);
  if (!lower) return upper ? upper.value.sub(drawSize(random)) : signed(random, drawSize(random));
  if (!upper) return lower.value.add(drawSize(random));
  const share = Rational.of(random.nextInt(1, 999), 1000).mul(powerOfTen(random, chance(random, 0.4) ? -12 : 0, 0));
  const [from, to] = chance(random, 0.5) ? [lower, upper] : [upper, lower];
  return from.value.add(share.mul(to.value.sub(from.value)));
}

/** Entries in the range: each drawn afresh, or one number for all, which they may stray from by a share of any size. */
export function drawEntriesIn(random: Random, count: number, range: Range): Vector {
  if (chance(random, 0.35)) return zeros(count).map(() => drawNumber(random, range));
  const common = drawNumber(random, range);
  const scale = powerOfTen(random, chance(random, 0.8) ? -1 : -9, 0);
  const strays = drawEntries(random, count);
  const largest = strays.reduce((most, entry) => (entry.abs().compare(most) > 0 ? entry.abs() : most), Rational.ONE);
  const unit = scale.mul(Rational.scientific(1n, -1 - decimalExponent(largest)));
  return strays.map((stray) => common.add(common.mul(stray).mul(unit))).map((x) => (isInRange(x, range) ? x : common));
}

/** x as it is, or now and then at another scale, or 0. */
export function rescaled(random: Random, x: Vector): Vector {
  const factor = chance(random, 0.02) ? Rational.ZERO : chance(random, 0.4) ? drawSize(random) : Rational.ONE;
  return x.map((entry) => entry.mul(factor));
}

/** Entries that are small integers, of all scales, equal, or 0 but for one. Many are positive, as weights are. */
export function drawEntries(random: Random, count: number): Vector {
  const entries = pick(random, [
    () => smallIntegers(random, count),
    () => zeros(count).map(() => signed(random, Rational.of(random.nextInt(1, 9)))),
    () => zeros(count).map(() => signed(random, drawSize(random))),
    () => new Array<Rational>(count).fill(signed(random, Rational.ONE)),
    () => zeros(count).with(random.nextInt(0, count - 1), signed(random, Rational.ONE)),
  ])();
  return chance(random, 0.4) ? entries.map((entry) => entry.abs()) : entries;
}
