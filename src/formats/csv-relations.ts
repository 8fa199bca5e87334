import { InputError } from "../input-error.js";
import type { Relation } from "./assemble.js";
import { quote } from "./text.js";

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
