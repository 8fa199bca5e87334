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
