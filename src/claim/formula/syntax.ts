// The syntax tree of a claim. `at` is an offset into the text, for error messages.

export type Operator = "+" | "-" | "*" | "/" | "^";
export type Relation = "<" | "<=" | ">" | ">=" | "=";

export type Expression = { readonly at: number } & (
  | { readonly kind: "number"; readonly text: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "negation"; readonly operand: Expression }
  | { readonly kind: "operation"; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
);

/** A < B <= C: one relation fewer than terms. */
export interface Chain {
  readonly terms: readonly Expression[];
  readonly relations: readonly Relation[];
}

/** An end of a range of numbers. An infinite end is absent. */
export interface End {
  readonly value: Expression;
  readonly closed: boolean;
}

export type Domain =
  | { readonly kind: "P" | "R^n" | "R^m" | "bases" | "subspaces" }
  | { readonly kind: "near"; readonly point: Expression; readonly within?: Expression }
  | { readonly kind: "range"; readonly from?: End; readonly to?: End };

export interface Name {
  readonly name: string;
  readonly at: number;
}

export type Statement = { readonly at: number } & (
  | { readonly kind: "for"; readonly names: readonly Name[]; readonly domain: Domain }
  | { readonly kind: "let"; readonly name: string; readonly value: Expression }
  | { readonly kind: "if"; readonly chains: readonly Chain[] }
  | { readonly kind: "then"; readonly chains: readonly Chain[] }
  | { readonly kind: "part"; readonly name: string }
);

export interface Syntax {
  readonly at: number;
  /** Absent if the text has no `claim` line. */
  readonly id?: string;
  readonly expected: "true" | "false" | "open";
  readonly statements: readonly Statement[];
}

/** How tightly each form binds. */
export const LEVEL = { sum: 1, product: 2, negation: 3, power: 4, atom: 5 } as const;

export const FORMULA_LIMITS = {
  /** Characters in one text, which may hold many claims. */
  text: 1_000_000,
  /** Characters in one claim, without its comments. */
  claim: 10_000,
  /** Operations inside one another, through every `let`. */
  nesting: 200,
  /** Conclusions of one claim. */
  parts: 50,
  /** The size of a constant exponent. */
  exponent: 1_000,
} as const;

/** A fault at an offset of the text. It becomes an InputError that shows the place. */
export class Fault extends Error {
  constructor(
    readonly at: number,
    message: string,
  ) {
    super(message);
  }
}

export function tooDeep(at: number): Fault {
  return new Fault(at, `this is past the limit of ${FORMULA_LIMITS.nesting} operations inside one another`);
}
