import fc from "fast-check";
import { expect, test } from "vitest";
import { mapLeaves } from "../claim/condition.js";
import { evaluateInFloat64 } from "../claim/unproved.js";
import { caseFromJson } from "../formats/cases/case-json.js";
import { parseJson } from "../formats/json/json.js";
import { certify } from "./certify.js";
import { describePart } from "./describe.js";

const { instance } = caseFromJson(parseJson('{"formula":"then 0 <= 1","polytope":{"A":[[1],[-1]],"b":[-1,-1]}}'), []);

/** A claim whose leaves compare small numbers. A side of NaN is the logarithm of −1. */
function claimOf(given, conclusion) {
  return {
    id: "tree",
    inputs: {},
    evaluate({ num }) {
      const value = (x) => (Number.isNaN(x) ? num.log(-1) : num.of(x));
      const computed = (tree) => mapLeaves(tree, (leaf) => ({ ...leaf, lhs: value(leaf.lhs), rhs: value(leaf.rhs) }));
      return { given: given.map(computed), sides: () => computed(conclusion) };
    },
  };
}

/** The truth of a tree if every undefined leaf were `doubt`. */
function truthIf(tree, doubt) {
  if (tree.all) return tree.all.every((branch) => truthIf(branch, doubt));
  if (tree.any) return tree.any.some((branch) => truthIf(branch, doubt));
  const { lhs, rhs, relation } = tree;
  return Number.isNaN(lhs + rhs) ? doubt : { "<": lhs < rhs, "<=": lhs <= rhs, "=": lhs === rhs }[relation];
}

const side = fc.constantFrom(0, 1, 2, 0, 1, 2, NaN);
const { tree } = fc.letrec((tie) => {
  const branches = fc.array(tie("tree"), { minLength: 1, maxLength: 3 });
  const leaf = fc.record({ lhs: side, rhs: side, relation: fc.constantFrom("<", "<=", "=") });
  return { tree: fc.oneof({ maxDepth: 2 }, leaf, fc.record({ all: branches }), fc.record({ any: branches })) };
});

test("a verdict is given just where no undefined comparison could change it", () => {
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(tree, { maxLength: 2 }), tree, (given, conclusion) => {
      const [worst, best] = [false, true].map((doubt) => truthIf(conclusion, doubt));
      const isOpen = !truthIf({ all: given }, false) || worst !== best;
      const decided = best ? "holds" : "fails";
      const verdict = !truthIf({ all: given }, true) ? "not-applicable" : isOpen ? "undecided" : decided;
      seen.add(verdict);
      expect(certify(claimOf(given, conclusion), instance).verdict).toBe(verdict);
      expect(evaluateInFloat64(claimOf(given, conclusion), instance).verdict).toBe(verdict);
    }),
    { seed: 1991, numRuns: 150 },
  );
  expect(seen.size).toBe(4);
});

test("a part shows the comparison that it stands or falls with", () => {
  const pairs = [1, 3, 2].map((lhs) => ({ lhs, rhs: 4, relation: "<" }));
  const shown = (tree) => describePart(certify(claimOf([], tree), instance, { exactFirst: true }).parts[0]);
  expect(shown({ all: pairs })).toMatchObject({ verdict: "holds", strict: true, lhs: ["3", "3"] });
  expect(shown({ any: pairs })).toMatchObject({ verdict: "holds", lhs: ["1", "1"] });
  expect(shown({ all: [...pairs, { ...pairs[0], lhs: 4 }] })).toMatchObject({ verdict: "fails", lhs: ["4", "4"] });
});
