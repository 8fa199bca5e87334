import { certify } from "../certify/certify.js";
import type { Undefined } from "../certify/condition-record.js";
import { isValidCase } from "../certify/validate.js";
import type { Case } from "../claim/case.js";
import type { Claim, Context } from "../claim/claim.js";
import { leavesOf, mapLeaves, type Condition } from "../claim/condition.js";
import { entriesOf, type Fields, type Inputs } from "../claim/fields.js";
import type { Scalars } from "../claim/scalars.js";
import { simplerCounterexamples, smallerCounterexamples } from "./counterexample.js";
import type { Scope } from "./scope.js";
import { somePartsIn, spaceIn, targetedPhase } from "./targeted.js";

// A lemma about a step implies that the step stays in P. So the search also looks for undefined values.

/** A slack is measured in `unit`s, which changes no sign. */
function requirementsOf<T>(conclusion: Condition<T>, num: Scalars<T>, unit: T, onEdge: boolean): Condition<T> {
  return mapLeaves(conclusion, ({ requires }): Condition<T> => {
    const all = (requires?.() ?? []).map(({ lhs, rhs, relation, isSlack }) => ({
      lhs,
      rhs: isSlack ? num.div(rhs, unit) : rhs,
      relation: onEdge ? relation : undefined,
    }));
    return all.length > 0 ? { all } : { lhs: num.of(0), rhs: num.of(1) };
  });
}

/**
 * The least slack of any input point, or 1. A step from beside a facet ends close to it without leaving P, and climbs
 * would all go there if slacks were not measured against this.
 */
function leastSlack<T>({ barrier, num }: Context<T>, fields: Fields, inputs: Inputs<Fields, T>): T {
  const slacks = entriesOf(fields, inputs).flatMap(({ kind, value }) =>
    kind === "point" ? barrier.slacks(value) : [],
  );
  return slacks.reduce((least, slack) => num.min(least, slack), num.of(1));
}

/**
 * The claim that a claim's conclusions are defined wherever its hypotheses hold: that each step stays in P, and each
 * logarithm and root has an argument that it can take. A counterexample to it is climbed to and shrunk like any other.
 * Only if `onEdge` does an exact 0 refute it, as on the boundary of P.
 */
function definedness(claim: Claim, onEdge: boolean): Claim {
  return {
    ...claim,
    equality: false,
    evaluate(context, inputs) {
      const parts = claim.evaluate(context, inputs);
      const unit = leastSlack(context, claim.inputs, inputs);
      return ("length" in parts ? parts : [parts]).map((part) => ({
        ...part,
        sides: () => requirementsOf(part.sides(), context.num, unit, onEdge),
      }));
    },
  };
}

/** A valid case that meets a hypothesis, and has a value that is proved undefined. */
export interface UndefinedCase extends Undefined {
  readonly instance: Case;
}

function mayBeUndefined(claim: Claim, scope: Scope): boolean {
  const space = spaceIn(claim, scope);
  const leaves = space ? somePartsIn(space, 1).flatMap((part) => leavesOf(part.sides())) : [];
  return leaves.some(({ requires }) => requires?.().length);
}

/** Ever smaller undefined cases: from the one that the runs `drew`, or from one that a climb reaches if it may. */
export function* undefinedCases(
  claim: Claim,
  scope: Scope,
  drew: Case | undefined,
  climbs: boolean,
): Generator<UndefinedCase> {
  const { prepared } = scope;
  const proved = (instance: Case | undefined): UndefinedCase | undefined => {
    if (!instance || !isValidCase(claim.inputs, instance)) return undefined;
    const { undefinedValue } = certify(claim, instance, { prepared, stopAtTies: true });
    return undefinedValue && { ...undefinedValue, instance };
  };
  const drawn = proved(drew);
  const mayClimb = climbs && drawn?.onEdge !== false && claim.formula !== undefined && mayBeUndefined(claim, scope);
  const targeted = mayClimb ? targetedPhase(definedness(claim, false), scope, undefined, true) : undefined;
  const climbed = targeted?.witness?.fails ? proved(targeted.witness.instance) : undefined;
  const first = climbed ?? drawn;
  if (!first) return;
  yield first;
  const defined = definedness(claim, first.onEdge);
  // No climb can keep to an exact 0.
  const smaller = first.onEdge
    ? simplerCounterexamples(defined, first.instance, { prepared, without: "draws" })
    : smallerCounterexamples(defined, first.instance, scope, targeted);
  for (const instance of smaller) {
    const found = proved(instance);
    if (found) yield found;
  }
}
