import { Random } from "fast-check";
import { xorshift128plus } from "pure-rand/generator/xorshift128plus";
import { Rational } from "../arithmetic/rational/rational.js";
import { zeros, type Vector } from "../arithmetic/rational/vectors.js";

/** A recipe that makes a value from fast-check's random source. */
export type Draw<T> = (random: Random) => T;

export function pick<T>(random: Random, choices: readonly T[]): T {
  return choices[random.nextInt(0, choices.length - 1)];
}

/** In [0, 1), with 53 random bits. */
export function uniform(random: Random): number {
  return (random.nextInt(0, 2 ** 26 - 1) * 2 ** 27 + random.nextInt(0, 2 ** 27 - 1)) / 2 ** 53;
}

export function chance(random: Random, probability: number): boolean {
  return uniform(random) < probability;
}

export function logUniform(random: Random, least: number, most: number): number {
  return least * (most / least) ** uniform(random);
}

export function shuffled<T>(random: Random, items: readonly T[]): T[] {
  const keyed = items.map((item) => ({ item, key: random.nextInt(-(2 ** 31), 2 ** 31 - 1) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** Integers from −most to most, not all 0. */
export function smallIntegers(random: Random, n: number, most = 5): Vector {
  const entries = zeros(n).map(() => random.nextInt(-most, most));
  if (!entries.some(Boolean)) entries[random.nextInt(0, n - 1)] = pick(random, [-1, 1]);
  return entries.map((entry) => Rational.of(entry));
}

export function powerOfTen(random: Random, least: number, most: number): Rational {
  return Rational.scientific(1n, random.nextInt(least, most));
}

/** A 32-bit seed that depends on every key, so that a case's seed follows from its place and not from earlier cases. */
export function seedFrom(...keys: readonly (number | string)[]): number {
  // FNV-1a, then MurmurHash3's finaliser to spread keys that differ in one digit.
  const text = keys.join("/");
  let hash = 0x811c9dc5;
  for (let k = 0; k < text.length; k++) hash = Math.imul(hash ^ text.charCodeAt(k), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** The value that a seed gives, as `fc.sample` does by default. That function obeys a user's `fc.configureGlobal`. */
export function drawOnce<T>(draw: Draw<T>, seed: number): T {
  const source = xorshift128plus(seed | 0);
  source.jump();
  return draw(new Random(source));
}
