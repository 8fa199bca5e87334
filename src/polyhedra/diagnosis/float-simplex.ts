import { ARTIFICIAL, FloatBasis, SparseRow } from "./float-basis.js";

/** A multiplier of smaller size may be zero in truth. */
const NEGLIGIBLE = 1e-8;
/** Each row is tightened by its own share of this, so that no vertex is degenerate and the method does not stall. */
const PERTURBATION = 1e-9;
/** The perturbation, magnified by dependent rows, may lift a depth of 0 this far. */
const SHALLOW = 1e-4;
/** The cap on t in a cone. There only a ray should reach it, and not the perturbation times a large multiplier. */
const CONE_CAP = 1e6;
/** A row may be overstepped by this much for the sake of a larger pivot (Harris). */
const OVERSTEP = 1e-12;
/** Slopes below this, along an edge of unit length, are taken for rounding. */
const FLAT = 1e-11;
/** Where a guess has failed, such a slope may have been real. Then only these are taken for rounding. */
const FLATTER = 1e-15;
/** Its multiples spread evenly modulo 1. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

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

/**
 * A guess at the optimum of: maximise t subject to aᵢᵀx + sᵢ ≥ t and a cap on t, by the primal simplex method with steepest
 * edges, from x = 0. The rows should be balanced, and no sᵢ below −1. Nothing in it is proved.
 */
export class FloatSimplex {
  /** The last is the cap on t. */
  private readonly rows: readonly SparseRow[];
  private readonly slacks: Float64Array;
  /** x, then t. */
  private readonly point: Float64Array;
  private readonly basis: FloatBasis;
  /** Rows that have become equalities. */
  private readonly held: number[] = [];
  private readonly flat: number;

  /**
   * The first `walls` rows are only aᵢᵀx ≥ 0, with sᵢ = 0, and make a cone. Without t in them, the edges are sparser.
   * A later `variant` perturbs the rows otherwise and follows fainter slopes, so it ends at another vertex.
   */
  constructor(
    entries: readonly Float64Array[],
    s: readonly number[],
    private readonly n: number,
    { walls = 0, variant = 1 } = {},
  ) {
    this.rows = [...entries, undefined].map((row) => new SparseRow(row));
    for (const row of this.rows.slice(walls)) row.append(n, -1);
    this.point = new Float64Array(n + 1).fill(-2, n);
    this.slacks = Float64Array.from(
      [...s, walls > 0 ? CONE_CAP : 1],
      (slack, i) => slack + (i < walls ? PERTURBATION : 2) - PERTURBATION * ((i * variant * GOLDEN_RATIO) % 1),
    );
    this.flat = variant > 1 ? FLATTER : FLAT;
    this.basis = new FloatBasis(n + 1);
    this.climb();
  }

  get x(): Float64Array {
    return this.point.slice(0, this.n);
  }

  /** Whether nothing but its cap keeps t from rising. */
  get isCapped(): boolean {
    return this.basis.members.includes(this.rows.length - 1);
  }

  /** The rows that meet at (x, t), each with its multiplier. */
  get active(): Map<number, number> {
    const { members, edges } = this.basis;
    const active = new Map(members.map((row, k) => [row, -edges[k][this.n]]));
    for (const other of [ARTIFICIAL, this.rows.length - 1]) active.delete(other);
    return active;
  }

  /** The rows that keep t from rising. */
  get support(): number[] {
    return [...this.active].flatMap(([row, multiplier]) => (multiplier > NEGLIGIBLE ? [row] : []));
  }

  /**
   * Once the support is known to be tight throughout the set: the support that holds t at 0 when those rows are
   * equalities, and so on. Going on from the same basis takes a few pivots for each, where a fresh start takes n.
   */
  *laterSupports(): Generator<number[]> {
    const { basis, n } = this;
    for (let support = this.support; support.length > 0;) {
      const places = support.map((row) => basis.members.indexOf(row));
      // Their edges give way to one that raises t, and keeps aᵀx for them and the slack for the other members.
      const rising = new Float64Array(n + 1).fill(1, n);
      for (const k of places) {
        basis.members[k] = ARTIFICIAL;
        basis.setEdge(k, new Float64Array(n + 1));
      }
      basis.edges.forEach((edge, k) => {
        if (basis.members[k] !== ARTIFICIAL) for (let j = 0; j < n; j++) rising[j] += edge[j];
      });
      basis.setEdge(places[0], rising);
      this.held.push(...support);
      this.climb();
      support = this.point[n] < SHALLOW ? this.support : [];
      if (support.length > 0) yield support;
    }
  }

  /** The place whose edge raises t fastest, or −1 at the optimum. */
  private steepestEdge(): number {
    const { basis, n } = this;
    let best = -1;
    let steepest = this.flat;
    for (let k = 0; k <= n; k++) {
      const rise = basis.members[k] === ARTIFICIAL ? Math.abs(basis.edges[k][n]) : basis.edges[k][n];
      if (rise > 0 && rise > steepest * basis.length(k)) [best, steepest] = [k, rise / basis.length(k)];
    }
    return best;
  }

  private climb(): void {
    const { rows, slacks, point, basis, n } = this;
    const rates = new Float64Array(rows.length);
    // Several times what the method needs when rounding does not mislead it.
    for (let pivots = 50 * (n + 1); pivots > 0; pivots--) {
      const k = this.steepestEdge();
      if (k < 0) return;
      const edge = basis.edges[k];
      const scale = Math.sign(edge[n]) / basis.length(k);
      for (let i = 0; i < rows.length; i++) rates[i] = scale * rows[i].dot(edge);
      for (let l = 0; l <= n; l++) if (l !== k && basis.members[l] !== ARTIFICIAL) rates[basis.members[l]] = 0;
      for (const i of this.held) rates[i] = 0;
      const blocking = blockingRow(slacks, rates);
      if (blocking < 0) return;
      const step = slacks[blocking] / -rates[blocking];
      for (let i = 0; i < rows.length; i++) slacks[i] = Math.max(slacks[i] + step * rates[i], 0);
      for (let j = 0; j <= n; j++) point[j] += step * scale * edge[j];
      basis.exchange(k, blocking, rows[blocking]);
    }
  }
}
