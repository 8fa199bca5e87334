/** How far a search looked, among the cases that met a hypothesis. */
export interface Reached {
  /** The largest dimension. */
  readonly n: number;
  /** The most rows. */
  readonly m: number;
  /** The least positive ε; null if the claim measures none. */
  readonly epsilon: number | null;
}

export const NOWHERE: Reached = { n: 0, m: 0, epsilon: null };

export function furthest(a: Reached, b: Reached): Reached {
  const epsilon = Math.min(a.epsilon ?? Infinity, b.epsilon ?? Infinity);
  return { n: Math.max(a.n, b.n), m: Math.max(a.m, b.m), epsilon: epsilon < Infinity ? epsilon : null };
}

/** Keeps the extremes of the cases that it is shown. */
export class Reach {
  reached = NOWHERE;

  add(n: number, m: number, epsilon = 0): void {
    this.reached = furthest(this.reached, { n, m: Math.round(m), epsilon: epsilon > 0 ? epsilon : null });
  }
}
