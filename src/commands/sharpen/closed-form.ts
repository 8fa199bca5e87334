import { gcd } from "../../arithmetic/rational/integers.js";

// A guess at the formula behind a number. The forms are few, so that one fits by chance only now and then.

interface Form {
  readonly text: string;
  readonly value: number;
}

function* fractions(mostAbove: number, mostBelow: number): Generator<[number, number]> {
  for (let q = 1; q <= mostBelow; q++) {
    for (let p = 1; p <= mostAbove; p++) if (gcd(BigInt(p), BigInt(q)) === 1n) yield [p, q];
  }
}

const CONSTANTS: readonly Form[] = [
  ...[2, 3, 5].map((k) => ({ text: `√${k}`, value: Math.sqrt(k) })),
  ...[2, 3].map((k) => ({ text: `ln ${k}`, value: Math.log(k) })),
  { text: "e", value: Math.E },
];

/** Positive numbers, the simplest first. */
function* forms(): Generator<Form> {
  const over = (text: string, q: number): string =>
    q === 1 ? text : `${text.includes(" ") ? `(${text})` : text}/${q}`;
  for (const [p, q] of fractions(50, 16)) yield { text: over(`${p}`, q), value: p / q };
  for (const [p, q] of fractions(12, 6)) yield { text: q === 1 ? `√${p}` : `√(${p}/${q})`, value: Math.sqrt(p / q) };
  for (const { text, value } of CONSTANTS) yield { text: `1/${text}`, value: 1 / value };
  for (const [k, q] of fractions(4, 4)) {
    for (const { text, value } of CONSTANTS) {
      const multiple = k === 1 ? text : `${k}${text.startsWith("ln") ? " " : ""}${text}`;
      yield { text: over(multiple, q), value: (k * value) / q };
      for (let a = 1; a <= 5; a++) {
        const difference = a > k * value ? `${a} − ${multiple}` : `${multiple} − ${a}`;
        yield { text: over(difference, q), value: Math.abs(a - k * value) / q };
        yield { text: over(`${a} + ${multiple}`, q), value: (a + k * value) / q };
      }
    }
  }
}

/** The simplest form that lies between two numbers, in either order, if there is one. */
export function closedFormBetween(a: number, b: number): string | undefined {
  if (a < 0 && b < 0)
    return closedFormBetween(-a, -b)?.replace(/.*/, (text) => (text.includes(" ") ? `−(${text})` : `−${text}`));
  for (const { text, value } of forms()) if ((value - a) * (value - b) <= 0) return text;
  return undefined;
}
