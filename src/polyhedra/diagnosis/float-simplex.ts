export function floatDot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j] * b[j];
  return sum;
}

/** Marks place k of a basis while it still holds coordinate k, which is free to move either way. */
export const ARTIFICIAL = -1;

/** Independent rows and the inverse of their matrix, in doubles. It starts from the identity. */
export class FloatBasis {
  readonly members: number[];
  /** The columns of the inverse: along edge k, member k grows at rate 1 and the others stay as they are. */
  readonly edges: readonly Float64Array[];

  constructor(size: number) {
    this.members = new Array<number>(size).fill(ARTIFICIAL);
    this.edges = this.members.map((_, k) => new Float64Array(size).fill(1, k, k + 1));
  }

  /** Puts the row with this index and these entries in place k. */
  exchange(k: number, index: number, row: Float64Array): void {
    const edge = this.edges[k];
    const pivot = floatDot(row, edge);
    for (let j = 0; j < edge.length; j++) edge[j] /= pivot;
    for (const other of this.edges) {
      const rate = other === edge ? 0 : floatDot(row, other);
      if (rate !== 0) for (let j = 0; j < edge.length; j++) other[j] -= rate * edge[j];
    }
    this.members[k] = index;
  }
}

/** A guess at the optimum of: maximise t subject to aᵢᵀx + sᵢ ≥ t and t ≤ 1. Nothing in it is proved. */
export interface Proposal {
  readonly x: Float64Array;
  readonly t: number;
  /** The rows that meet at (x, t), each with its multiplier. */
  readonly active: readonly { readonly row: number; readonly multiplier: number }[];
  /** The coordinates that never moved from 0. */
  readonly unmoved: readonly number[];
}

/** A depth t, or a multiplier, of smaller size may be zero in truth. */
export const NEGLIGIBLE = 1e-8;
/** Each row is tightened by its own share of this, so that no vertex is degenerate and the method does not stall. */
const PERTURBATION = 1e-9;
/** A row may be overstepped by this much for the sake of a larger pivot (Harris). */
const OVERSTEP = 1e-12;
/** Slopes below this, along an edge of unit length, are taken for rounding. */
const FLAT = 1e-11;
/** Its multiples spread evenly modulo 1. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The place whose edge raises t fastest, or −1 at the optimum. */
function steepestEdge({ members, edges }: FloatBasis): number {
  let best = -1;
  let steepest = FLAT;
  edges.forEach((edge, k) => {
    const signed = edge[edge.length - 1] / Math.sqrt(floatDot(edge, edge));
    const slope = members[k] === ARTIFICIAL ? Math.abs(signed) : signed;
    if (slope > steepest) [best, steepest] = [k, slope];
  });
  return best;
}

/** Of the rows that are met first, the one whose slack falls fastest; −1 if rounding has hidden them all. */
function blockingRow(slacks: Float64Array, rates: Float64Array): number {
  let reach = Infinity;
  for (let i = 0; i < rates.length; i++) {
    if (rates[i] < -FLAT / 2) reach = Math.min(reach, (slacks[i] + OVERSTEP) / -rates[i]);
  }
  let best = -1;
  for (let i = 0; i < rates.length; i++) {
    if (rates[i] < -FLAT / 2 && slacks[i] / -rates[i] <= reach && (best < 0 || rates[i] < rates[best])) best = i;
  }
  return best;
}

/** The primal simplex method with steepest edges, from x = 0. The rows should be balanced, and no sᵢ below −1. */
export function floatSimplex(entries: readonly Float64Array[], s: readonly number[], n: number): Proposal {
  const cap = entries.length;
  const rows = [...entries, []].map((entry) => {
    const row = new Float64Array(n + 1).fill(-1, n);
    row.set(entry);
    return row;
  });
  const point = new Float64Array(n + 1).fill(-2, n);
  const slacks = Float64Array.from([...s, 1], (slack, i) => slack - point[n] - PERTURBATION * ((i * GOLDEN_RATIO) % 1));
  const rates = new Float64Array(rows.length);
  const basis = new FloatBasis(n + 1);
  // Several times what the method needs when rounding does not mislead it.
  for (let pivots = 50 * (n + 1); pivots > 0; pivots--) {
    const k = steepestEdge(basis);
    if (k < 0) break;
    const edge = basis.edges[k];
    const length = Math.sign(edge[n]) * Math.sqrt(floatDot(edge, edge));
    const direction = edge.map((entry) => entry / length);
    for (let i = 0; i < rows.length; i++) rates[i] = floatDot(rows[i], direction);
    for (const [l, member] of basis.members.entries()) if (l !== k && member !== ARTIFICIAL) rates[member] = 0;
    const blocking = blockingRow(slacks, rates);
    if (blocking < 0) break;
    const step = slacks[blocking] / -rates[blocking];
    for (let i = 0; i < rows.length; i++) slacks[i] = Math.max(slacks[i] + step * rates[i], 0);
    for (let j = 0; j <= n; j++) point[j] += step * direction[j];
    basis.exchange(k, blocking, rows[blocking]);
  }
  const places = basis.members.map((row, k) => ({ row, multiplier: -basis.edges[k][n] }));
  return {
    x: point.slice(0, n),
    t: point[n],
    active: places.filter(({ row }) => row !== ARTIFICIAL && row !== cap),
    unmoved: basis.members.flatMap((row, k) => (row === ARTIFICIAL && k < n ? [k] : [])),
  };
}
