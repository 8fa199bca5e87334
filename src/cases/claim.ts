import type { Barrier } from "../barrier/barrier.js";
import type { Fields, Inputs } from "./fields.js";
import type { Condition, Scalars } from "./scalars.js";

/** One inequality lhs ≤ rhs of a claim. An equality is written as residual ≤ 0. */
export interface Part<T> {
  /** Default: "bound". */
  readonly name?: string;
  /** The smallest ε that meets the hypothesis, measured from the case. */
  readonly epsilon?: T;
  /** If ε is the least of several distances, those by name, so that coverage can tell which one it was. */
  readonly branches?: Readonly<Record<string, T>>;
  /** The hypothesis. Default: the part always applies. */
  readonly given?: Condition<T> | readonly Condition<T>[];
  /** Called only when the hypothesis is met. */
  readonly sides: () => { readonly lhs: T; readonly rhs: T };
}

export interface Context<T> {
  readonly barrier: Barrier<T>;
  readonly num: Scalars<T>;
}

/** A statement about log barriers, written once for every arithmetic. */
export interface Claim<F extends Fields = Fields> {
  readonly id: string;
  /** The statement in plain text. */
  readonly statement: string;
  /** The statement in TeX, for the report pages. */
  readonly tex?: string;
  readonly expected: "true" | "false" | "open";
  /** Marks a claim made of equalities. They have no lhs/rhs, and go straight to exact arithmetic. */
  readonly equality?: boolean;
  readonly inputs: F;
  evaluate<T>(context: Context<T>, inputs: Inputs<F, T>): Part<T> | readonly Part<T>[];
}
