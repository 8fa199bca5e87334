import { InputError } from "../../input-error.js";
import { quote } from "../../text.js";
import type { Relation } from "../assemble.js";

/** Headings that say what their column holds. */
export const HEADING = {
  name: /^(constraint|((row|constraint)[ _.]?)?(name|label)s?)$/i,
  /** What pandas, R and MATLAB call an index. Its numbers may repeat, and a variable is seldom called so. */
  index: /^(#|index|row|level_\d+|unnamed: \d+(\.\d+)?|\.\.\.\d+|)$/i,
  /** These may number the rows, but Id is also a current, and NO a gas. */
  number: /^(no\.?|nr\.?|id)$/i,
  note: /^(note|comment|remark|description|unit)s?$/i,
  relation: /^(relation|sense|operator)$/i,
  likelyRelation: /^(relation|sense|operator|op|rel|sign|dir(ection)?|type)$/i,
  rhs: /^(rhs|right.hand.side)$/i,
  likelyRhs: /^(b|b_?(ub|eq)|rhs|right.hand.side|limit|bound|capacity|available|availability)$/i,
  /** What a solver or a spreadsheet works out beside the model, and the ends of a range. */
  noVariable: /^(lhs|left.hand.side|slack|surplus|dual|shadow.?price|activity|used|total|lower|upper|lb|ub|min|max)$/i,
};

const SPELLINGS: [Relation, string[]][] = [
  [">=", [">=", "=>", "≥", "≧", "⩾", "ge", "geq", "g"]],
  ["<=", ["<=", "=<", "≤", "≦", "⩽", "le", "leq", "l"]],
  ["=", ["=", "==", "eq", "e"]],
];
const RELATIONS = new Map(SPELLINGS.flatMap(([relation, words]) => words.map((word) => [word, relation] as const)));

/** A spreadsheet needs an apostrophe before "=", and may export it. */
function relationOf(cell: string): Relation | undefined {
  return RELATIONS.get(cell.replace(/^'/, "").toLowerCase());
}

/** Whether the cell was meant as a relation, though it may be one that we refuse. */
export function looksLikeRelation(cell: string): boolean {
  return relationOf(cell) !== undefined || /^[<>?]$/.test(cell);
}

/** Undefined for an empty cell. */
export function readRelation(cell: string): Relation | undefined {
  const relation = relationOf(cell);
  if (relation || cell === "") return relation;
  const hint = cell === "?" ? "; ≥ and ≤ turn into ? unless the file is saved as UTF-8" : "";
  throw new InputError(`the relation must be >=, <= or =, not ${quote(cell)}${hint}`);
}
