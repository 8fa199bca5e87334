import { DecimalRow } from "../../arithmetic/rational/decimal-row.js";
import { InputError } from "../../input-error.js";
import { quote } from "../../text.js";
import { isJsonObject, type Json, type JsonObject } from "./json.js";

// The one rule for the fields that a reader of a polytope does not read, in files, cases and the library alike:
// a field that may change the answer is refused by name. Dropping it would prove something about another set.

/** A name without its case and its separators, so that `A_eq`, `Aeq` and `a-eq` are one. */
export function bareName(name: string): string {
  return name.toLowerCase().replace(/[ _-]/g, "");
}

/** Fields that tell of a polytope and do not define it, whatever they hold. */
const REMARKS = new Set(
  [
    "formatversion version id name label title description comment comments note notes source meta metadata tags",
    "author date year seed index m n dim dimension volume vertices expected",
    // Points in it, and the settings and answers of a solver.
    "interior x0 start point v x center centre omega method options operation tolerance f",
  ].flatMap((line) => line.split(" ")),
);

const AS_BOUNDS = 'write bounds as rows of A and b, or in a polytope\'s own file as "bounds": [[lower, upper], …]';
const AS_EQUALITIES = 'only a polytope\'s own file may have equalities, as "Aeq" and "beq"';
const AS_ROWS = 'give all inequalities in "A" and "b"';

/** What other programs call a part of a polytope, and what to write instead. */
const CONSTRAINTS: readonly (readonly [name: RegExp, advice: string])[] = [
  [/^(bounds|[lu]b|(lower|upper)bounds?|nonneg(ative)?)$/, AS_BOUNDS],
  [/^([ab]eq?|equalities|equations)$/, AS_EQUALITIES],
  [/^([ab](ub|ineq)|inequalities|constraints)$/, AS_ROWS],
  [/^(senses?|relations?)$/, "rows are Ax ≥ b, so negate the others; for a whole file there is --sense le"],
  [/^integrality$/, "a polytope has no integer variables"],
  [/^copies$/, 'it belongs beside "A" and "b"'],
];

function adviceOn(name: string): string | undefined {
  return CONSTRAINTS.find(([pattern]) => pattern.test(bareName(name)))?.[1];
}

/** A number, a relation, or a word by which programs give a direction or a kind of variable. */
const TELLING_TEXT = [
  /^[-+−]?(\.?\d[\d./]*(e[-+]?\d+)?|inf(inity)?)$/i,
  /[<>=≤≥]|^[LGE]+$/,
  /^([lg]eq?|[lg]te?|eq|less|greater|(max|min)(imi[sz]e)?|non-?(neg|pos)\w*|positive|int(eger)?|bin(ary)?|true)$/i,
];

/** Whether the value holds anything that passes the test, at any depth. Programs write null or [] for nothing. */
function holds(value: Json | undefined, test: (leaf: Json) => boolean): boolean {
  if (value === undefined || value === null || value === "") return false;
  if (value instanceof DecimalRow) return test(value);
  if (Array.isArray(value)) return value.some((item) => holds(item, test));
  return isJsonObject(value) ? Object.values(value).some((field) => holds(field, test)) : test(value);
}

function isMoreThanWords(leaf: Json): boolean {
  return typeof leaf !== "string" || TELLING_TEXT.some((pattern) => pattern.test(leaf.trim()));
}

function refusal(place: string, advice = 'remove it, or if it is only a remark, move it into "comment"'): InputError {
  return new InputError(`the field ${quote(place)} may change the answer, but is not read; ${advice}`);
}

/** For an object that may hold any data, as a case does: refuses what is named like a part of a polytope. */
export function refuseStrayConstraints(object: JsonObject, read: readonly string[], prefix = ""): void {
  for (const name of Object.keys(object)) {
    const advice = read.includes(name) ? undefined : adviceOn(name);
    if (advice && holds(object[name], () => true)) throw refusal(prefix + name, advice);
  }
}

/**
 * For a polytope: refuses each field that is not `read`, unless it is a known remark or holds only words. Returns the
 * names of those that passed without being known.
 */
export function refuseOtherFields(polytope: JsonObject, read: readonly string[], prefix = ""): string[] {
  refuseStrayConstraints(polytope, read, prefix);
  const unknown = Object.keys(polytope).filter((name) => !read.includes(name) && !REMARKS.has(bareName(name)));
  const telling = unknown.find((name) => holds(polytope[name], isMoreThanWords));
  if (telling !== undefined) throw refusal(prefix + telling);
  return unknown;
}
