import type { Barrier } from "../barrier/barrier.js";
import { InputError } from "../input-error.js";
import type { Condition } from "./condition.js";
import type { Fields, Inputs, Field } from "./fields.js";
import type { Range } from "./range.js";
import type { Scalars } from "./scalars.js";

/** One conclusion of a claim, with its hypothesis. */
export interface Part<T> {
  /** Default: "bound". */
  readonly name?: string;
  /** The smallest ε that meets the hypothesis, measured from the case. */
  readonly epsilon?: T;
  /** If ε is the least of several distances, those by name, so that coverage can tell which one it was. */
  readonly branches?: Readonly<Record<string, T>>;
  /** The hypothesis. A list may end at the first that this arithmetic finds false. Default: the part always applies. */
  readonly given?: Condition<T> | readonly Condition<T>[];
  /** The conclusion, which is most often one pair of sides. Called only when the hypothesis is met. */
  readonly sides: () => Condition<T>;
}

/** A constant whose best value is sought: the claim is taken to hold for all beyond that in the range. */
export interface Unknown {
  readonly name: string;
  readonly direction: "least" | "largest";
  readonly range: Range;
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
  /** The text that the claim was made from, in its standard spelling. Its stored cases carry it. */
  readonly formula?: string;
  /** What a `find` line asks for. Such a claim is a question, and only `sharpen` answers it. */
  readonly unknown?: Unknown;
  evaluate<T>(context: Context<T>, inputs: Inputs<F, T>): Part<T> | readonly Part<T>[];
}

const KEYS = ["id", "statement", "tex", "expected", "equality", "inputs", "formula", "evaluate"] as const;
/** A case file has its own use for these names. */
export const RESERVED_INPUTS = ["claim", "polytope", "formatVersion", "__proto__"];
const KINDS = ["point", "number", "vector", "row-vector", "basis", "subspace", "index"];

/** A claim with an unknown is neither true nor false, so whatever gives verdicts refuses it. */
export function withoutUnknown(claim: Claim): Claim {
  if (!claim.unknown) return claim;
  const { name, direction } = claim.unknown;
  throw new InputError(
    `claim "${claim.id}" asks for the ${direction} ${name}, which only the command sharpen answers; ` +
      `run that, or write "let ${name} = VALUE" in place of the "find" line`,
  );
}

export const ID_RULE = 'letters, digits, ".", "_" and "-", starting with a letter or digit, and at most 100 of them';

/** An id names files and appears in commands. */
export function isId(text: string): boolean {
  return /^[a-z0-9][\w.-]{0,99}$/i.test(text);
}

function faultInFields(fields: Readonly<Record<string, Field | null | undefined>>): string | undefined {
  const anchors: string[] = [];
  for (const [name, field] of Object.entries(fields)) {
    const input = `input ${JSON.stringify(name)}`;
    if (RESERVED_INPUTS.includes(name)) return `an input cannot be called "${name}"`;
    if (!field || !KINDS.includes(field.kind)) return `${input} must be made by a call such as interiorPoint()`;
    const near = field.kind === "point" ? field.near : undefined;
    if (near && !(typeof near.upTo === "number" && near.upTo > 0)) return `${input} needs a positive number as upTo`;
    if (near?.anchor !== undefined && typeof near.anchor !== "function" && !anchors.includes(near.anchor)) {
      return `${input} is near ${JSON.stringify(near.anchor)}, which is not an earlier point or subspace`;
    }
    if (field.kind === "number" && typeof field.range !== "object") return `${input} must be made by number()`;
    if (field.kind === "point" || field.kind === "subspace") anchors.push(name);
  }
  return undefined;
}

function faultIn(claim: Partial<Record<(typeof KEYS)[number], unknown>>): string | undefined {
  const { id, statement, tex = "", expected, equality = false, inputs, evaluate } = claim;
  const stranger = Object.keys(claim).find((key) => !KEYS.some((known) => known === key));
  if (stranger !== undefined) return `${JSON.stringify(stranger)} is no field of a claim, which has ${KEYS.join(", ")}`;
  if (typeof id !== "string" || !isId(id)) return `id must be ${ID_RULE}`;
  if (typeof statement !== "string") return "statement must be text";
  if (typeof tex !== "string") return "tex must be text";
  if (expected !== "true" && expected !== "false" && expected !== "open") {
    return 'expected must be one of the strings "true", "false" and "open"';
  }
  if (typeof equality !== "boolean") return "equality must be true or false";
  if (typeof evaluate !== "function") return "evaluate must be a function";
  if (typeof inputs !== "object" || !inputs || Array.isArray(inputs)) return "inputs must be an object";
  return faultInFields(inputs as Fields);
}

/** Plain JavaScript may pass anything, so the types are checked again here. */
export function checkDefinition(claim: unknown): void {
  if (typeof claim !== "object" || claim === null) throw new InputError("a claim must be an object");
  const fault = faultIn(claim);
  const name = "id" in claim && typeof claim.id === "string" ? `claim ${JSON.stringify(claim.id)}` : "a claim";
  if (fault) throw new InputError(`${name}: ${fault}`);
}

/** Checks a claim's definition, and infers the types of its inputs. */
export function defineClaim<F extends Fields>(claim: Claim<F>): Claim {
  checkDefinition(claim);
  return claim;
}
