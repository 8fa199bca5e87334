import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { rank } from "../../arithmetic/rational/elimination.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { along, axes, dot, primitive, zeros, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { exactSlacks } from "../../barrier/polytope.js";
import { distortion, exact, polyhedronOf, smallVector } from "../../testing/polyhedra.js";
import type { Polyhedron } from "../polyhedron.js";
import { diagnose, embed, type Diagnosis } from "./diagnose.js";
import { decideExactly, findInterior } from "./find-interior.js";
import { guessInterior } from "./guess-interior.js";
import { balance, balancings, integerRows, isInterior } from "./integer-system.js";
import { provesBounded } from "./recession.js";
import { FloatSimplex } from "./float-simplex.js";

const negated = (row: Vector) => row.map((entry) => entry.neg());
const rowsOf = (rows: (number | string)[][]) => rows.map((row) => row.map(exact));

/** Fourier–Motzkin elimination, which shares nothing with the simplex method. */
function solvable(n: number, weak: Matrix, strict: Matrix = []): boolean {
  let rows = [...weak.map((row) => ({ row, strict: false })), ...strict.map((row) => ({ row, strict: true }))];
  for (let j = 0; j < n; j++) {
    const signed = (sign: number) => rows.filter(({ row }) => row[j].sign === sign);
    const sums = signed(1).flatMap((p) =>
      signed(-1).map((q) => ({ row: along(p.row, p.row[j].div(q.row[j]).neg(), q.row), strict: p.strict || q.strict })),
    );
    rows = [
      ...new Map([...signed(0), ...sums].map((item) => [`${primitive(item.row)} ${item.strict}`, item])).values(),
    ];
  }
  return rows.every(({ row, strict }) => row[n].sign < (strict ? 0 : 1));
}

function truthOf(n: number, rows: Matrix, equalities: Matrix) {
  const all = [...rows, ...equalities, ...equalities.map(negated)];
  if (!solvable(n, all)) return { status: "empty" };
  const tightRows = [...rows.keys()].filter((i) => !solvable(n, all, [rows[i]]));
  const cone = all.map((row) => row.with(n, Rational.ZERO));
  const outward = axes(n + 1).slice(0, n);
  const unbounded = [...outward, ...outward.map(negated)].some((axis) => solvable(n, cone, [axis]));
  const dimension = n - rank([...equalities, ...tightRows.map((i) => rows[i])]);
  return { status: unbounded ? "unbounded" : "ok", tightRows, dimension };
}

function expectProof({ variables, A, b, Aeq, beq }: Polyhedron, diagnosis: Diagnosis) {
  const n = variables.length;
  if (diagnosis.status === "empty") {
    const terms = [
      ...diagnosis.rows.map(({ index, multiplier }) => ({ multiplier, row: [...A[index], b[index]] })),
      ...diagnosis.equalities.map(({ index, multiplier }) => ({ multiplier, row: [...Aeq[index], beq[index]] })),
    ];
    const sum = terms.reduce((total, { multiplier, row }) => along(total, multiplier, row), zeros(n + 1));
    expect(sum.join()).toBe([...zeros(n), diagnosis.gap].join());
    expect([diagnosis.gap, ...diagnosis.rows.map(({ multiplier }) => multiplier)].every(({ sign }) => sign > 0)).toBe(
      true,
    );
    expect(terms.length).toBeLessThanOrEqual(n + 1);
    return;
  }
  const point = diagnosis.status === "ok" ? embed(diagnosis.hull, diagnosis.interior) : diagnosis.point;
  const signs = (x: Vector) => x.map(({ sign }) => sign);
  expect(signs(exactSlacks({ A, b }, point))).toEqual(A.map((_, i) => (diagnosis.tightRows.includes(i) ? 0 : 1)));
  expect(signs(exactSlacks({ A: Aeq, b: beq }, point))).toEqual(beq.map(() => 0));
  const directions = diagnosis.status === "ok" ? diagnosis.hull.basis : [diagnosis.direction];
  expect(directions.every((d) => Aeq.every((row) => dot(row, d).sign === 0))).toBe(true);
  if (diagnosis.status === "unbounded") {
    const rates = signs(A.map((row) => dot(row, diagnosis.direction)));
    expect(rates).not.toContain(-1);
    expect(rates.includes(1)).toBe(!diagnosis.line);
    expect(diagnosis.direction.some(({ sign }) => sign !== 0)).toBe(true);
    return;
  }
  // Each reduced row is a positive multiple of the user's row on the hull.
  const { polytope, hull, keptRows } = diagnosis;
  expect(polytope.A.map((row, k) => primitive([...row, polytope.b[k]]))).toEqual(
    keptRows.map((i) => primitive([...hull.basis.map((d) => dot(A[i], d)), b[i].sub(dot(A[i], hull.point))])),
  );
}

/** Entries this small make ties, zero rows and implied equalities common. */
const systems = fc.integer({ min: 1, max: 3 }).chain((n) =>
  fc.record({
    n: fc.constant(n),
    rows: fc.array(
      fc.tuple(smallVector(n, 2), fc.constantFrom(-2, -1, -1, 0, 0, 1)).map(([a, b]) => [...a, exact(b)]),
      { maxLength: 8 },
    ),
    equalities: fc.oneof(fc.constant([]), fc.array(smallVector(n + 1, 1), { maxLength: 2 })),
    distort: distortion(n),
  }),
);

describe("diagnose", () => {
  it("agrees with Fourier–Motzkin elimination and proves it, however the set is distorted", () => {
    const seen = new Set<string>();
    const property = fc.property(systems, ({ n, rows, equalities, distort }) => {
      const truth = truthOf(n, rows, equalities);
      const distorted = polyhedronOf(n, rows.map(distort.row), equalities.map(distort.row));
      for (const polyhedron of [polyhedronOf(n, rows, equalities), distorted]) {
        const diagnosis = diagnose(polyhedron);
        expect(diagnosis).toMatchObject(truth);
        expectProof(polyhedron, diagnosis);
      }
      seen.add(truth.status + (truth.tightRows?.length ? " with tight rows" : ""));
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
    expect(seen.size).toBe(5);
  });

  it("gets the same kind of answer from doubles as from the exact method, on larger degenerate systems", () => {
    const property = fc.property(fc.array(smallVector(8, 1), { minLength: 8, maxLength: 30, size: "max" }), (rows) => {
      const integers = rows.map((row, i) => primitive(i % 4 === 0 ? row : row.with(7, row[7].abs())));
      expect(findInterior(integers, 7).kind === "interior").toBe(decideExactly(integers, 7, []).kind === "interior");
      const polyhedron = polyhedronOf(7, rows);
      expectProof(polyhedron, diagnose(polyhedron));
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  it.each([
    ["empty", "1e-400"],
    ["ok", "0"],
    ["ok", "-1e-400"],
  ])("finds a strip %s when its sides overlap by %s", (status, overlap) => {
    const rows = [
      [exact(1), exact(3), exact(1).add(exact(overlap))],
      ...rowsOf([
        [-1, -3, -1],
        [1, 0, 0],
        [0, 1, 0],
      ]),
    ];
    const polyhedron = polyhedronOf(2, rows);
    const diagnosis = diagnose(polyhedron);
    expect(diagnosis).toMatchObject({ status, ...(status === "ok" && { dimension: overlap === "0" ? 1 : 2 }) });
    expectProof(polyhedron, diagnosis);
  });

  it("proves a conflict that shows only after an equality has been deduced", () => {
    const polyhedron = polyhedronOf(
      2,
      rowsOf([
        [1, 0, 0],
        [-1, 0, 0],
        [1, 1, "1e-50"],
        [0, -1, 0],
      ]),
    );
    const diagnosis = diagnose(polyhedron);
    expect(diagnosis.status).toBe("empty");
    expectProof(polyhedron, diagnosis);
  });

  it("finds many separate implied equalities, each of which shows only after the one before", () => {
    // x₀ = 0, and then 0 ≤ xⱼ ≤ xⱼ₋₁ for the next eleven. The last variable has room.
    const unit = axes(14);
    const chain = unit.slice(1, 12).map((row, j) => along(unit[j], exact(-1), row));
    const polyhedron = polyhedronOf(13, [
      ...unit.slice(0, 13),
      negated(unit[0]),
      ...chain,
      negated(along(unit[12], exact(1), unit[13])),
    ]);
    const diagnosis = diagnose(polyhedron);
    expect(diagnosis).toMatchObject({ status: "ok", dimension: 1 });
    expectProof(polyhedron, diagnosis);
  });

  it("proves a set bounded or not where doubles cannot, and only exact multipliers can", () => {
    const big = exact("1e40");
    const wedge = (tilt: number) =>
      polyhedronOf(2, [
        [big, big.add(exact(1)), exact(-1)],
        [big, big.add(exact(1 - tilt)), exact(-1)],
        [exact(-1), exact(-1), exact(-1)],
      ]);
    const statuses = [2, 1, 0].map((tilt) => {
      const diagnosis = diagnose(wedge(tilt));
      expect(diagnosis.status).toBe(
        truthOf(
          2,
          wedge(tilt).A.map((row) => [...row, exact(-1)]),
          [],
        ).status,
      );
      expectProof(wedge(tilt), diagnosis);
      return diagnosis.status;
    });
    expect(statuses).toEqual(["ok", "unbounded", "unbounded"]);
  });

  it("finds the line in one row of 5,000 variables without building a basis", () => {
    const ones = new Array(5001).fill(Rational.ONE);
    for (const polyhedron of [polyhedronOf(5000, [ones]), polyhedronOf(5000, [], [ones])]) {
      const diagnosis = diagnose(polyhedron);
      expect(diagnosis).toMatchObject({ status: "unbounded", line: true });
      expectProof(polyhedron, diagnosis);
    }
  });

  it("keeps the user's rows and coordinates when there is no equality", () => {
    const polyhedron = polyhedronOf(
      1,
      rowsOf([
        ["0.5", 1],
        [0, -1],
        ["-1/3", -4],
      ]),
    );
    expect(diagnose(polyhedron)).toMatchObject({
      hull: { point: zeros(1), basis: axes(1) },
      polytope: { A: [polyhedron.A[0], polyhedron.A[2]], b: [polyhedron.b[0], polyhedron.b[2]] },
    });
  });
});

describe("round-off in a matrix", () => {
  it("is first scaled as if it were 0, and then taken at its word", () => {
    const scalings = (tiny: string) => {
      const A = rowsOf([[1, 2, tiny], [3, 1, 0], [tiny, tiny, 1], [-1, -2, "1e-3"]]); // prettier-ignore
      return [...balancings(integerRows(A, zeros(4)), 3)].map(({ columnShifts }) => columnShifts);
    };
    const [[clean], [first, second]] = [scalings("0"), scalings("1e-17")];
    expect(first).toEqual(clean);
    expect(second).not.toEqual(clean);
  });

  it("does not mislead the guess at an interior point, even if it fills whole rows", () => {
    const box = axes(2).flatMap((axis) => [[...axis, exact(-5)], [...negated(axis), exact(6)]]); // prettier-ignore
    const noise = rowsOf([1, 2, 3, 4].map((k) => [`${k}e-47`, "-3e-47", 1000]));
    const rows = [...box, ...box, ...box, ...noise].map(primitive);
    expect(isInterior(rows, guessInterior(rows, 2))).toBe(true);
  });
});

describe("the quick proof of boundedness", () => {
  const proves = (normals: bigint[][]) =>
    provesBounded(
      normals,
      balance(normals, 2),
      normals.map(() => 1),
    );

  it("accepts weights that cancel the rows", () => {
    expect(
      proves([
        [1n, 0n],
        [0n, 1n],
        [-1n, -1n],
      ]),
    ).toBe(true);
  });

  it("refuses an open set, even one that doubles cannot tell from a closed one", () => {
    const big = 10n ** 30n;
    expect(
      proves([
        [1n, 0n],
        [-1n, 0n],
        [0n, 1n],
      ]),
    ).toBe(false);
    expect(
      proves([
        [1n, 1n],
        [-1n, -1n],
      ]),
    ).toBe(false);
    expect(
      proves([
        [big, big + 1n],
        [-big, 1n - big],
      ]),
    ).toBe(false);
  });
});

it("doubles tell a ray from a cone that only a multiplier of 1e10 closes", () => {
  // x ≥ 0 and x ≤ tilt·y are the walls, and y ≥ 1 is wanted.
  const cone = (tilt: number) =>
    new FloatSimplex(
      [
        [1, 0],
        [-1, tilt],
        [0, 1],
      ].map((row) => Float64Array.from(row)),
      [0, 0, -1],
      2,
      { walls: 2 },
    );
  expect([cone(1e-10).isCapped, cone(-1e-10).isCapped]).toEqual([true, false]);
  expect(cone(-1e-10).active.get(0)! / 1e10).toBeCloseTo(1);
});
