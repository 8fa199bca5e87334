// Hypotheses and conclusions: comparisons, joined by "and" and "or".

import type { Arithmetic } from "../arithmetic/arithmetic.js";
import type { Sign } from "../arithmetic/rational/rational.js";

export type Relation = "<" | "<=" | "=";

/** lhs ≤ rhs, lhs < rhs or lhs = rhs. */
export interface Comparison<T> {
  readonly lhs: T;
  readonly rhs: T;
  /** Default: "<=". */
  readonly relation?: Relation;
  /** Whether it was typed the other way round, as rhs ≥ lhs or rhs > lhs. It matters only in print. */
  readonly reversed?: boolean;
  /** What must be so for both sides to be defined, each after those that its own values rest on. */
  readonly requires?: () => readonly Requirement<T>[];
}

/** A comparison without which a value is undefined, such as 0 < the least slack of y. */
export interface Requirement<T> extends Comparison<T> {
  /** What is wrong if it is false, in the claim's own words: "y is outside P". */
  readonly fault: string;
  /** Whether its right side is the least slack of a point. */
  readonly isSlack?: boolean;
}

/** Leaves joined by "and" (`all`) and "or" (`any`). Neither list is empty. */
export type Tree<Leaf> = Leaf | { readonly all: readonly Tree<Leaf>[] } | { readonly any: readonly Tree<Leaf>[] };

/** On one case, a condition has the same shape in every arithmetic. */
export type Condition<T> = Tree<Comparison<T>>;

/** Undefined where the arithmetic cannot tell, or a value is undefined. */
export type Truth = boolean | undefined;

/** Whether a relation holds, given the sign of lhs − rhs. */
export function meets(order: Sign | undefined, relation: Relation = "<="): Truth {
  if (order === undefined) return undefined;
  return order === 0 ? relation !== "<" : order < 0 && relation !== "=";
}

export function mapLeaves<A extends object, B>(tree: Tree<A>, change: (leaf: A) => Tree<B>): Tree<B> {
  if ("all" in tree) return { all: tree.all.map((branch) => mapLeaves(branch, change)) };
  if ("any" in tree) return { any: tree.any.map((branch) => mapLeaves(branch, change)) };
  return change(tree);
}

export function leavesOf<Leaf extends object>(tree: Tree<Leaf>): Leaf[] {
  if ("all" in tree) return tree.all.flatMap((branch) => leavesOf(branch));
  if ("any" in tree) return tree.any.flatMap((branch) => leavesOf(branch));
  return [tree];
}

/** False beats unknown, and unknown beats true. */
function rank(truth: Truth): number {
  return truth === undefined ? 1 : truth ? 2 : 0;
}

/**
 * The leaf that a tree stands or falls with: the worst of an "and" and the best of an "or", by truth and then by
 * `room`. So its truth is the tree's, in Kleene's logic: true or false only if no unknown leaf could change that.
 */
export function decidingLeaf<Leaf extends object>(
  tree: Tree<Leaf>,
  truthOf: (leaf: Leaf) => Truth,
  room: (leaf: Leaf) => number = () => 0,
): Leaf {
  if (!("all" in tree || "any" in tree)) return tree;
  const [branches, sign] = "all" in tree ? [tree.all, -1] : [tree.any, 1];
  return branches
    .map((branch) => decidingLeaf(branch, truthOf, room))
    .map((leaf) => ({ leaf, rank: rank(truthOf(leaf)), room: room(leaf) }))
    .reduce((best, next) => (sign * (next.rank - best.rank || next.room - best.room) > 0 ? next : best)).leaf;
}

/** By how much a comparison is met, as a share of its sides; beside a side of 0 that says nothing, so then as a gap. */
export function roomBetween(lhs: number, rhs: number, relation?: Relation): number {
  const room = (rhs - lhs) / (Math.abs(lhs) + Math.abs(rhs) + (lhs === 0 || rhs === 0 ? 1 : 0));
  return relation === "=" ? -Math.abs(room) : room;
}

/** The comparison that a condition stands or falls with. Its rhs − lhs is a signed margin for the whole. */
export function decidingComparison<T>(num: Arithmetic<T>, condition: Condition<T>): Comparison<T> {
  return decidingLeaf(
    condition,
    (leaf) => isMet(num, leaf),
    ({ lhs, rhs, relation }) => roomBetween(num.toNumber(lhs), num.toNumber(rhs), relation),
  );
}

export function isMet<T>(num: Arithmetic<T>, condition: Condition<T>): Truth {
  const { lhs, rhs, relation } = "lhs" in condition ? condition : decidingComparison(num, condition);
  return meets(num.compare(lhs, rhs), relation);
}
