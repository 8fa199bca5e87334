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
