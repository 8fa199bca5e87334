const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function absolute(a: bigint): bigint {
  return a < 0n ? -a : a;
}

/** Whether a double holds the integer exactly. */
export function isSafe(a: bigint): boolean {
  return a <= SAFE && a >= -SAFE;
}

/** Lehmer's method pays for numbers above this. */
const LONG = 1n << 128n;
/** Leading bits that it reads. Their sums with its cofactors stay exact in doubles. */
const LEADING_BITS = 50;

/**
 * Euclid's steps for a ≥ b until b is short. A run of quotients is found from the leading bits alone, and applied to
 * the long numbers at once (Knuth, Seminumerical Algorithms, §4.5.2, Algorithm L). Each matrix has determinant ±1, so
 * the gcd is kept.
 */
function lehmer(first: bigint, second: bigint): [bigint, bigint] {
  let [a, b] = [first, second];
  for (let bits = bitLength(a); b > LONG;) {
    const leading = a >> BigInt(bits - LEADING_BITS);
    bits = leading === 0n ? bitLength(a) : bits - LEADING_BITS + bitLength(leading);
    let x = Number(a >> BigInt(bits - LEADING_BITS));
    let y = Number(b >> BigInt(bits - LEADING_BITS));
    // Destructuring would cost more than the arithmetic.
    // prettier-ignore
    let p = 1, q = 0, r = 0, s = 1;
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      const nextR = p - quotient * r;
      const nextS = q - quotient * s;
      const nextY = x - quotient * y;
      p = r;
      q = s;
      x = y;
      r = nextR;
      s = nextS;
      y = nextY;
    }
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  return [a, b];
}

export function gcd(first: bigint, second: bigint): bigint {
  let a = absolute(first);
  let b = absolute(second);
  if (a > LONG && b > LONG) [a, b] = a > b ? lehmer(a, b) : lehmer(b, a);
  while (a > SAFE || b > SAFE) {
    if (b === 0n) return a;
    const remainder = a % b;
    a = b;
    b = remainder;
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
  return b === 1n || a % b === 0n ? a : (a / gcd(a, b)) * b;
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
