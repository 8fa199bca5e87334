import { Arithmetic, TriangularFactor, type Factor } from "../../arithmetic/arithmetic.js";
import { float64 } from "../../arithmetic/float64.js";
import { ROUNDOFF } from "../../arithmetic/intervals/enclosure.js";
import type { Rational, Sign } from "../../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { CONSTANT, Graph } from "./graph.js";

/** A sum this much smaller than its terms is rounding noise. */
export const CANCELLED = 1e-13;

/** A double, and the node of the graph that made it. */
export class Traced {
  constructor(
    readonly value: number,
    readonly node: number,
  ) {}
}

/**
 * Doubles with reverse-mode differentiation. A claim is written for any arithmetic, so this gives its gradient.
 *
 * A claim in JavaScript gets every copy of a row. The vector kernels compute a run of identical entries once.
 */
export class Tape extends Arithmetic<Traced> {
  readonly name = "differentiated float64";
  readonly zero = this.near(0);
  readonly one = this.near(1);
  readonly unknown = this.near(NaN);
  /** The operations so far, as a measure of time that is the same on every machine. */
  work = 0;
  /** While it is set, this gathers the two sides of every max, min and abs that depends on a variable. */
  branches?: (readonly [Traced, Traced])[];
  private readonly graph = new Graph();

  /** Forgets all that was computed, and makes the variables of the next computation. */
  begin(values: Vector<number>): Vector<Traced> {
    this.graph.clear();
    return values.map((value) => new Traced(value, this.graph.addNode(value)));
  }

  /** The gradient of a result, and a first-order estimate of its rounding error. */
  differentiate(result: Traced, variables: Vector<Traced>): { gradient: number[]; noise: number } {
    const { adjoints, sensitivity } = this.graph.sweep(result.node);
    return { gradient: variables.map(({ node }) => adjoints[node]), noise: ROUNDOFF * sensitivity };
  }

  /** A function of a, given its value and slope there. */
  apply(a: Traced, value: number, slope: number, linear = false): Traced {
    this.graph.addEdge(a.node, slope);
    return this.result(value, linear);
  }

  /** The sum of the positive terms of x, once it is written as one flat sum. Moving a term across changes nothing. */
  positiveTerms(x: Traced): Traced {
    let [total, constant, size] = [0, x.value, 0];
    for (const { node, value, weight } of this.graph.terms(x.node)) {
      constant -= weight * value;
      size += Math.abs(weight * value);
      if (!(weight * value > 0)) continue;
      total += weight * value;
      this.graph.addEdge(node, weight);
    }
    return this.result(total + (constant > CANCELLED * size ? constant : 0));
  }

  /** A function of each entry. */
  map(x: Vector<Traced>, change: (entry: Traced) => Traced): Vector<Traced> {
    return zipRuns(x, x, change);
  }

  of(x: Rational): Traced {
    return this.near(x.toNumber());
  }

  near(x: number): Traced {
    return new Traced(x, CONSTANT);
  }

  toNumber(x: Traced): number {
    return x.value;
  }

  compare(a: Traced, b: Traced): Sign | undefined {
    return float64.compare(a.value, b.value);
  }

  add(a: Traced, b: Traced): Traced {
    this.graph.addEdge(a.node, 1);
    return this.apply(b, a.value + b.value, 1, true);
  }

  sub(a: Traced, b: Traced): Traced {
    this.graph.addEdge(a.node, 1);
    return this.apply(b, a.value - b.value, -1, true);
  }

  mul(a: Traced, b: Traced): Traced {
    this.graph.addEdge(a.node, b.value);
    return this.apply(b, a.value * b.value, a.value, a.node === CONSTANT || b.node === CONSTANT);
  }

  div(a: Traced, b: Traced): Traced {
    const quotient = float64.div(a.value, b.value);
    this.graph.addEdge(a.node, 1 / b.value);
    return this.apply(b, quotient, -quotient / b.value, b.node === CONSTANT);
  }

  neg(a: Traced): Traced {
    return this.apply(a, -a.value, -1, true);
  }

  abs(a: Traced): Traced {
    if (a.node !== CONSTANT) this.branches?.push([a, this.zero]);
    return this.apply(a, Math.abs(a.value), a.value < 0 ? -1 : 1);
  }

  max(a: Traced, b: Traced): Traced {
    if (a.node !== CONSTANT || b.node !== CONSTANT) this.branches?.push([a, b]);
    const larger = a.value >= b.value || Number.isNaN(a.value) ? a : b;
    return this.apply(larger, larger.value, 1);
  }

  /** At 0 it takes the slope 0, which is a subgradient of a norm. */
  sqrt(a: Traced): Traced {
    const root = Math.sqrt(a.value);
    return this.apply(a, root, root > 0 ? 0.5 / root : 0);
  }

  log(a: Traced): Traced {
    return this.apply(a, float64.log(a.value), 1 / a.value);
  }

  override exp(a: Traced): Traced {
    const power = float64.exp(a.value);
    return this.apply(a, power, power);
  }

  override log1p(a: Traced): Traced {
    return this.apply(a, float64.log1p(a.value), 1 / (1 + a.value));
  }

  override expm1(a: Traced): Traced {
    return this.apply(a, float64.expm1(a.value), Math.exp(a.value));
  }

  override sum(a: Vector<Traced>): Traced {
    return this.dot(a, new Array<Traced>(a.length).fill(this.one), true);
  }

  override dot(a: Vector<Traced>, b: Vector<Traced>, linear = false): Traced {
    this.work += a.length / 8;
    let total = 0;
    for (let j = 0; j < a.length;) {
      const x = a[j];
      const y = b[j];
      let run = 1;
      while (j + run < a.length && a[j + run] === x && b[j + run] === y) run++;
      j += run;
      this.work += 1 / 4;
      total += run * x.value * y.value;
      this.graph.addEdge(x.node, run * y.value);
      this.graph.addEdge(y.node, run * x.value);
    }
    return this.result(total, linear);
  }

  override along(x: Vector<Traced>, t: Traced, d: Vector<Traced>): Vector<Traced> {
    return zipRuns(x, d, (entry, change) => this.add(entry, this.mul(t, change)));
  }

  override difference(x: Vector<Traced>, y: Vector<Traced>): Vector<Traced> {
    return zipRuns(x, y, (a, b) => this.sub(a, b));
  }

  override products(x: Vector<Traced>, y: Vector<Traced>): Vector<Traced> {
    return zipRuns(x, y, (a, b) => this.mul(a, b));
  }

  override quotients(x: Vector<Traced>, y: Vector<Traced>): Vector<Traced> {
    return zipRuns(x, y, (a, b) => this.div(a, b));
  }

  override product(rows: Matrix<Traced>, x: Vector<Traced>): Vector<Traced> {
    return zipRuns(rows, rows, (row) => this.dot(row, x));
  }

  private result(value: number, linear = false): Traced {
    this.work++;
    return new Traced(value, this.graph.hasLooseEdges() ? this.graph.addNode(value, linear) : CONSTANT);
  }
}

function zipRuns<Entry>(a: Vector<Entry>, b: Vector<Entry>, combine: (x: Entry, y: Entry) => Traced): Traced[] {
  const results = new Array<Traced>(a.length);
  for (let j = 0; j < a.length; j++) {
    results[j] = j > 0 && a[j] === a[j - 1] && b[j] === b[j - 1] ? results[j - 1] : combine(a[j], b[j]);
  }
  return results;
}

/** A slower tape for a user's polytope, which may be thin: Gram–Schmidt does not square the condition number. */
export class OrthogonalTape extends Tape {
  override factor(U: Matrix<Traced>): Factor<Traced> {
    const units: Vector<Traced>[] = [];
    const diagonal: Traced[] = [];
    const below = U.map((row) => {
      let rest = row;
      const weights = units.map((unit) => {
        const weight = this.dot(rest, unit);
        rest = this.along(rest, this.neg(weight), unit);
        return weight;
      });
      const length = this.length(rest);
      diagonal.push(length);
      units.push(rest.map((entry) => this.div(entry, length)));
      return weights;
    });
    return new TriangularFactor(this, below, diagonal);
  }
}
