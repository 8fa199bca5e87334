import type { Axis } from "./result.js";

/** What a class stands for: "1e-9", "1", "1e12", or a dimension. */
export function classLabel(axis: Axis, value: number): string {
  if (axis === "dimension") return String(value);
  return value === 0 ? "1" : `1e${value}`;
}
