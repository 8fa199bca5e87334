import type { ScaleOptions } from "@observablehq/plot";

/** Below this share of their size, two ends differ in more digits than a tick has room for. */
const NARROWEST = 1e-4;

function tickLabel(value: number): string {
  const rounded = Number(value.toPrecision(6));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e5);
  return (isPlain ? String(rounded) : rounded.toExponential().replace("+", "")).replaceAll("-", "−");
}

/** A linear scale between two ends, or undefined if doubles cannot tell them apart. */
export function linearAxis([low, high]: readonly [number, number]): ScaleOptions | undefined {
  const share = (high - low) / Math.max(Math.abs(low), Math.abs(high));
  // A pixel must span many doubles.
  if (!(share > 1e4 * Number.EPSILON && Number.isFinite(share))) return undefined;
  return { domain: [low, high], ticks: share < NARROWEST ? [] : 5, tickFormat: tickLabel };
}

export interface LogAxisOptions {
  /** The axis reaches no further than these powers of ten. Values beyond, 0 among them, are drawn at its end. */
  readonly within?: readonly [number, number];
  readonly mostTicks?: number;
}

const STRIDES = [1, 2, 3, 4, 5, 6, 8, 10, 20, 50, 100, 200];

/** Parsed, because 10 ** k may be an ulp off. */
function powerOfTen(exponent: number): number {
  return Number(`1e${exponent}`);
}

/** 10^exponent, as a panel's text. */
export function powerLabel(exponent: number): string {
  return Math.abs(exponent) <= 1 ? String(powerOfTen(exponent)) : `10^{${String(exponent).replace("-", "−")}}`;
}

/** A logarithmic scale over whole decades that covers the values. An end that hides some is marked ≤ or ≥. */
export function logAxis(values: readonly number[], options: LogAxisOptions = {}): ScaleOptions {
  const { within: [floor, ceiling] = [-300, 300], mostTicks = 7 } = options;
  const exponents = values.filter((value) => value >= 0).map(Math.log10);
  const least = exponents.reduce((a, b) => Math.min(a, b), exponents.at(0) ?? 0);
  const most = exponents.reduce((a, b) => Math.max(a, b), least);
  const high = Math.min(Math.max(Math.ceil(most), floor + 1), ceiling);
  const low = Math.min(Math.max(Math.floor(least), floor), high - 1);
  const stride = STRIDES.find((candidate) => (high - low) / candidate < mostTicks) ?? high - low;
  const prefixes = new Map<number, string>();
  if (least < low) prefixes.set(low, "≤");
  if (most > high) prefixes.set(high, "≥");
  const ends = [...prefixes.keys()];
  const regular = Array.from({ length: high - low + 1 }, (_, k) => low + k).filter(
    (exponent) => exponent % stride === 0 && ends.every((end) => Math.abs(exponent - end) > stride / 2),
  );
  return {
    type: "log",
    domain: [low, high].map(powerOfTen),
    // The logarithm of 0 cannot be clamped, but that of the least double can.
    transform: (value: number) => Math.max(value, Number.MIN_VALUE),
    clamp: true,
    inset: 4,
    ticks: [...ends, ...regular].map(powerOfTen),
    tickFormat: (value: number) => {
      const exponent = Math.round(Math.log10(value));
      return (prefixes.get(exponent) ?? "") + powerLabel(exponent);
    },
  };
}
