import { TriangularFactor, type Factor } from "../../arithmetic/factor.js";
import type { Matrix, Vector } from "../../arithmetic/rational-vectors.js";
import { Tape, type Traced } from "./tape.js";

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
