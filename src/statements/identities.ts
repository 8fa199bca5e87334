import { transpose } from "../arithmetic/rational/vectors.js";
import type { Part } from "../claim/claim.js";
import { basis, interiorPoint, vector } from "../claim/fields.js";
import { codedStatement } from "./declaration.js";

/**
 * Equations (3) and (5)–(9), with y in the role of v. Their left sides come from the definitions of ∇F, ∇²F and q as
 * sums over the rows, and their right sides from U and R.
 */
export const identities = codedStatement({
  group: "paper",
  theorem: "identities",
  id: "identities",
  statement: "Equations (3) and (5)–(9) hold, each side computed its own way.",
  tex: String.raw`\begin{gathered} (d^i)^T\nabla^2F(y)\,d^j = \delta_{ij} \qquad q_y(x) = q_y(x^*)+\tfrac12\|x-x^*\|_y^2 \\ \nabla F(x) = -U_xe \qquad \nabla^2F(x) = U_xU_x^T \\ U_y = U_xR_y^x \qquad e-R_y^xe = U_y^T(y-x) \end{gathered}`,
  expected: "true",
  equality: true,
  inputs: { y: interiorPoint(), x: interiorPoint(), xi: vector(), directions: basis() },
  evaluate({ barrier, num: { of, add, sub, mul, div, square, dot, difference, residual } }, { x, y, xi, directions }) {
    type Values = typeof x;
    const equation = (name: string, left: Values, right: Values): Part<Values[number]> => ({
      name,
      sides: () => ({ lhs: residual(left, right), rhs: of(0), relation: "=" }),
    });
    const [Ux, Uy, Hy] = [barrier.U(x), barrier.U(y), barrier.hessian(y)];
    const timesHy = (h: Values): Values => Hy.map((row) => dot(row, h));
    const transposeTimes = (U: readonly Values[], h: Values): Values => transpose(U).map((column) => dot(column, h));
    const slacksAtY = barrier.slacks(y);
    const r = barrier.slacks(x).map((slack, i) => div(slack, slacksAtY[i]));

    // Row i of (3), up to the diagonal, after dividing by ‖dⁱ‖²: normalising dⁱ itself would leave the rationals.
    const d = barrier.conjugateDirections(y, directions);
    const products = d.flatMap((di, i) => {
      const [image, scaled] = [timesHy(di), transposeTimes(Uy, di)];
      const normSquared = dot(scaled, scaled);
      return d.slice(0, i + 1).map((dj) => div(dot(image, dj), normSquared));
    });
    const kronecker = d.flatMap((_, i) => d.slice(0, i + 1).map((_, j) => of(i === j ? 1 : 0)));

    const newton = barrier.newtonPoint(y);
    const offset = difference(x, newton);
    const completedSquare = add(barrier.modelChange(y, newton), div(dot(offset, timesHy(offset)), 2));

    return [
      equation("eq-3", products, kronecker),
      equation("eq-5", [barrier.modelChange(y, x)], [completedSquare]),
      equation(
        "eq-6",
        barrier.gradient(x),
        Ux.map((row) => sub(0, add(...row))),
      ),
      equation(
        "eq-7",
        [...(Hy.flat() as Values), dot(xi, timesHy(xi))],
        [...Uy.flatMap((row) => Uy.map((other) => dot(row, other))), square(barrier.norm(xi, y))],
      ),
      equation(
        "eq-8",
        Uy.flat(),
        Ux.flatMap((row) => row.map((entry, i) => mul(entry, r[i]))),
      ),
      equation(
        "eq-9",
        r.map((ratio) => sub(1, ratio)),
        transposeTimes(Uy, difference(y, x)),
      ),
    ];
  },
});
