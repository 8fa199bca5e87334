/** Stands for the node of a value that depends on no variable. */
export const CONSTANT = -1;

const FIRST_SIZE = 1024;

function doubled<Entries extends Uint8Array | Int32Array | Float64Array>(entries: Entries, larger: Entries): Entries {
  larger.set(entries);
  return larger;
}

/** A computation in the order it ran: each node has a value, and its partial derivatives by earlier nodes. */
export class Graph {
  private nodes = 0;
  private values = new Float64Array(FIRST_SIZE);
  private adjoints = new Float64Array(FIRST_SIZE);
  /** The edges of node k run from firstEdge[k] to firstEdge[k + 1]. */
  private firstEdge = new Int32Array(FIRST_SIZE);
  /** Whether each node is a sum of constant multiples of its sources. */
  private linear = new Uint8Array(FIRST_SIZE);
  private edges = 0;
  private sources = new Int32Array(FIRST_SIZE);
  private slopes = new Float64Array(FIRST_SIZE);

  clear(): void {
    this.nodes = 0;
    this.edges = 0;
  }

  /** A partial derivative of the node that will be added next. */
  addEdge(source: number, slope: number): void {
    if (source === CONSTANT) return;
    if (this.edges === this.sources.length) {
      this.sources = doubled(this.sources, new Int32Array(2 * this.edges));
      this.slopes = doubled(this.slopes, new Float64Array(2 * this.edges));
    }
    this.sources[this.edges] = source;
    this.slopes[this.edges++] = slope;
  }

  hasLooseEdges(): boolean {
    return this.edges > this.firstEdge[this.nodes];
  }

  addNode(value: number, linear = false): number {
    const size = this.values.length;
    if (this.nodes + 1 === size) {
      this.values = doubled(this.values, new Float64Array(2 * size));
      this.firstEdge = doubled(this.firstEdge, new Int32Array(2 * size));
      this.linear = doubled(this.linear, new Uint8Array(2 * size));
      this.adjoints = new Float64Array(2 * size);
    }
    this.values[this.nodes] = value;
    this.linear[this.nodes] = Number(linear);
    this.firstEdge[this.nodes + 1] = this.edges;
    return this.nodes++;
  }

  /** A node multiplied out into constant multiples of nodes that are no sums, less a constant. Like terms merge. */
  terms(result: number): { node: number; value: number; weight: number }[] {
    const { values, linear, firstEdge, sources, slopes } = this;
    const pending = new Map([[result, 1]]);
    const terms = [];
    for (let node = result; node >= 0 && pending.size > 0; node--) {
      const weight = pending.get(node);
      if (!pending.delete(node) || !weight) continue;
      if (!linear[node]) terms.push({ node, value: values[node], weight });
      for (let edge = firstEdge[node]; linear[node] && edge < firstEdge[node + 1]; edge++) {
        pending.set(sources[edge], (pending.get(sources[edge]) ?? 0) + weight * slopes[edge]);
      }
    }
    return terms;
  }

  /**
   * The derivative of one node by every node, and Σ |derivative · value|. A relative error u in each node changes the
   * result by at most u times that sum, to first order.
   */
  sweep(result: number): { adjoints: Float64Array; sensitivity: number } {
    const { adjoints, values, firstEdge, sources, slopes } = this;
    adjoints.fill(0, 0, this.nodes);
    if (result !== CONSTANT) adjoints[result] = 1;
    let sensitivity = 0;
    for (let node = result; node >= 0; node--) {
      const adjoint = adjoints[node];
      // A node that the result does not use may hold NaN.
      if (adjoint === 0) continue;
      sensitivity += Math.abs(adjoint * values[node]);
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        adjoints[sources[edge]] += adjoint * slopes[edge];
      }
    }
    return { adjoints, sensitivity };
  }
}
