const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function absolute(a: bigint): bigint {
  return a < 0n ? -a : a;
}

/** Whether a double holds the integer exactly. */
export function isSafe(a: bigint): boolean {
  return a <= SAFE && a >= -SAFE;
}

export function gcd(first: bigint, second: bigint): bigint {
  let a = absolute(first);
  let b = absolute(second);
  while (a > SAFE || b > SAFE) {
    if (b === 0n) return a;
    [a, b] = [b, a % b];
  }
  // Doubles finish the job without allocating.
  let x = Number(a);
  let y = Number(b);
  while (y !== 0) {
    const remainder = x % y;
    x = y;
    y = remainder;
  }
  return BigInt(x);
}

export function lcm(a: bigint, b: bigint): bigint {
  return a === b ? a : (a / gcd(a, b)) * b;
}

/** The number of bits in |a|; 0 for 0. */
export function bitLength(a: bigint): number {
  const hex = absolute(a).toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(parseInt(hex[0], 16));
}

/** ⌊a / b⌋ for b > 0. */
export function floorDivide(a: bigint, b: bigint): bigint {
  return a >= 0n ? a / b : -((b - 1n - a) / b);
}

/** ⌊√a⌋ for a ≥ 0. */
export function integerRoot(a: bigint): bigint {
  if (a < 2n) return a;
  const approximate = Number(a);
  const shift = approximate < Infinity ? 0n : BigInt(bitLength(a) >> 2);
  const guess = shift === 0n ? BigInt(Math.ceil(Math.sqrt(approximate))) : integerRoot(a >> (2n * shift)) << shift;
  // From any positive guess one Heron step lands at or above ⌊√a⌋, and later steps descend to it.
  let root = (guess + a / guess) >> 1n;
  while (root * root > a) root = (root + a / root) >> 1n;
  return root;
}

const SMALL_POWERS = Array.from({ length: 64 }, (_, k) => 10n ** BigInt(k));

/** 10ᵏ for k ≥ 0. */
export function tenTo(k: number): bigint {
  return k < SMALL_POWERS.length ? SMALL_POWERS[k] : 10n ** BigInt(k);
}
