import { powerLabel } from "../../../render/plots/axes.js";
import type { Axis } from "../result.js";

export const AXIS_LABELS: Readonly<Record<Axis, string>> = {
  epsilon: "ε",
  conditioning: "condition number of ∇²F(ω)",
  distance: "‖ω‖_{ω}, distance from the origin",
  dimension: "dimension n",
};

const MOST_TICKS = 8;

/** Ticks and their labels for the classes of an axis. */
export function classTicks(
  axis: Axis,
  classes: readonly number[],
): { ticks: number[]; tickFormat: (name: number) => string } {
  const stride = Math.ceil(classes.length / MOST_TICKS);
  return {
    ticks: classes.toSorted((a, b) => a - b).filter((_, k) => k % stride === 0),
    tickFormat: axis === "dimension" ? String : powerLabel,
  };
}
