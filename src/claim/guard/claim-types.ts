import type { Claim as OwnClaim } from "../claim.js";
import type { Fields, Inputs } from "../fields.js";

declare const opaque: unique symbol;

/** A computed number, in whichever arithmetic runs the claim. Only `num` and `barrier` can work with it. */
export interface Value {
  readonly [opaque]: "value";
}

/** One inequality of a hypothesis, from `num.below` or `num.atMost`. */
export interface Condition {
  readonly [opaque]: "condition";
}

/** A value or an exact constant: 23, 0.1 (one tenth) or "1/6". JavaScript's `1 / 6` is rounded, and is refused. */
export type Operand = Value | number | string;

type Operands = readonly Operand[];
type Values = readonly Value[];

interface Subspace {
  readonly point: Operands;
  readonly basis: readonly Operands[];
}

/** Arithmetic on values. The functions may be destructured. */
export interface Num {
  readonly of: (constant: Operand) => Value;
  readonly add: (...terms: Operands) => Value;
  readonly sub: (a: Operand, b: Operand) => Value;
  readonly mul: (...factors: Operands) => Value;
  readonly div: (a: Operand, b: Operand) => Value;
  readonly abs: (a: Operand) => Value;
  readonly square: (a: Operand) => Value;
  readonly sqrt: (a: Operand) => Value;
  readonly log: (a: Operand) => Value;
  readonly exp: (a: Operand) => Value;
  /** A negative base has whole powers only. */
  readonly pow: (base: Operand, exponent: Operand) => Value;
  readonly min: (...values: Operands) => Value;
  readonly max: (...values: Operands) => Value;
  readonly dot: (x: Operands, y: Operands) => Value;
  /** x − y. */
  readonly difference: (x: Operands, y: Operands) => Values;
  /** x + t·d. */
  readonly along: (x: Operands, t: Operand, d: Operands) => Values;
  /** The largest |xⱼ − yⱼ|. */
  readonly residual: (x: Operands, y: Operands) => Value;
  /** a < b. */
  readonly below: (a: Operand, b: Operand) => Condition;
  /** a ≤ b. */
  readonly atMost: (a: Operand, b: Operand) => Condition;
}

/** The log barrier of the case's polytope Ax ≥ b. The functions may be destructured. */
export interface Barrier {
  /** The dimension. */
  readonly n: number;
  /** The number of rows. */
  readonly m: number;
  /** Ax − b. An entry that is not positive is undefined, whereas `slacks` in a formula keeps its sign. */
  readonly slacks: (x: Operands) => Values;
  /** Ad. */
  readonly changes: (d: Operands) => Values;
  /** Aᵀw, for a w with one entry for each row. */
  readonly transposeTimes: (w: Operands) => Values;
  /** F(x) = −Σ ln(aᵢᵀx − bᵢ). */
  readonly F: (x: Operands) => Value;
  /** F(x) − F(ω). */
  readonly f: (x: Operands) => Value;
  readonly gradient: (x: Operands) => Values;
  readonly hessian: (x: Operands) => readonly Values[];
  /** ∇²F(x)d. */
  readonly hessianTimes: (x: Operands, d: Operands) => Values;
  /** ∇²F(x)⁻¹g. */
  readonly solve: (x: Operands, g: Operands) => Values;
  /** √(gᵀ∇²F(at)⁻¹g). */
  readonly dualNorm: (g: Operands, at: Operands) => Value;
  /** For each row, aᵢᵀ∇²F(x)⁻¹aᵢ / sᵢ². */
  readonly leverage: (x: Operands) => Values;
  /** The minimiser of cᵀx + F(x). */
  readonly central: (c: Operands) => Values;
  /** The point that minimises F on the line x + Rd. */
  readonly lineSearch: (x: Operands, d: Operands) => Values;
  /** How far steps of lengths νₖ along the normalised conjugate directions drift from the quadratic model. */
  readonly drift: (v: Operands, basis: readonly Operands[] | undefined, nu: Operands) => Value;
  /** ‖ξ‖ in the Hessian norm at a point. */
  readonly norm: (xi: Operands, at: Operands) => Value;
  /** ‖x − y‖ in the Hessian norm at a point. */
  readonly distance: (x: Operands, y: Operands, at: Operands) => Value;
  /** ω, the analytic centre. */
  readonly center: () => Values;
  /** ‖x − ω‖_ω. */
  readonly distanceToCenter: (x: Operands) => Value;
  /** x*, where one full Newton step from v ends. */
  readonly newtonPoint: (v: Operands) => Values;
  /** λ(v) = ‖x* − v‖_v. */
  readonly newtonDecrement: (v: Operands) => Value;
  /** q_y(x) − f(y), for the quadratic model q_y of f at y. */
  readonly modelChange: (y: Operands, x: Operands) => Value;
  /** ∇q_y(x). */
  readonly modelGradient: (y: Operands, x: Operands) => Values;
  /** The minimiser of F over a subspace. */
  readonly minimizer: (subspace: Subspace) => Values;
  /** The minimiser of q_y over a subspace. */
  readonly modelMinimizer: (y: Operands, subspace: Subspace) => Values;
  /** The basis, by default the axes, made conjugate for ∇²F(v). Not normalised. */
  readonly conjugateDirections: (v: Operands, basis?: readonly Operands[]) => readonly Values[];
  /** y⁰ … yⁿ, one cycle of exact line searches along those directions. */
  readonly cycle: (v: Operands, basis?: readonly Operands[]) => readonly Values[];
  /** yⁿ. */
  readonly cyclePoint: (v: Operands, basis?: readonly Operands[]) => Values;
}

/** One inequality lhs ≤ rhs. */
export interface Part {
  /** Default: "bound". Several parts need different names. */
  readonly name?: string;
  /** The small quantity that the bound is about. Reports plot against it. */
  readonly epsilon?: Operand;
  /** The hypothesis. Default: the part always applies. */
  readonly given?: Condition | readonly Condition[];
  /** Whether the sides must be equal. Default: the claim's `equality`. */
  readonly equality?: boolean;
  /** Called only when the hypothesis is met. */
  readonly sides: () => { readonly lhs: Operand; readonly rhs: Operand };
}

/** A point computed from the inputs that are declared before it. */
export type Locate<Earlier = Inputs<Fields, Value>> = (
  context: { readonly barrier: Barrier; readonly num: Num },
  earlier: Earlier,
) => Operands;

/** A statement about log barriers. Its one `evaluate` serves every arithmetic. */
export interface Claim<F extends Fields = Fields> extends Omit<OwnClaim<F>, "evaluate" | "unknown"> {
  evaluate(context: { readonly barrier: Barrier; readonly num: Num }, inputs: Inputs<F, Value>): Part | readonly Part[];
}
