import { InputError } from "../input-error.js";
import type { Claim } from "./claim.js";
import type { Fields } from "./fields.js";

/** A case file has its own use for these names. */
const RESERVED = ["claim", "polytope", "formatVersion", "__proto__"];
const KINDS = ["point", "vector", "basis", "subspace", "index"];

function faultInFields(fields: Fields): string | undefined {
  const anchors: string[] = [];
  for (const [name, field] of Object.entries(fields)) {
    if (RESERVED.includes(name)) return `an input cannot be called "${name}"`;
    if (!KINDS.includes(field.kind)) return `input "${name}" must be made by a function such as nearCenter()`;
    const near = field.kind === "point" ? field.near : undefined;
    if (near && !(near.upTo > 0)) return `input "${name}" needs a positive upTo`;
    if (near?.anchor !== undefined && !anchors.includes(near.anchor)) {
      return `input "${name}" is near "${near.anchor}", which is not an earlier point or subspace`;
    }
    if (field.kind === "point" || field.kind === "subspace") anchors.push(name);
  }
  return anchors.length > 0 ? undefined : "at least one input must be a point or a subspace";
}

/** Plain JavaScript may pass anything, so the types are checked again here. */
function faultIn({
  id,
  statement,
  expected,
  inputs,
  evaluate,
}: { [Key in keyof Claim]?: unknown }): string | undefined {
  // An id names files and appears in commands.
  if (typeof id !== "string" || !/^[a-z0-9][\w.-]{0,99}$/i.test(id)) {
    return 'id must be letters, digits, ".", "_" and "-", starting with a letter or digit';
  }
  if (typeof statement !== "string") return "statement must be text";
  if (expected !== "true" && expected !== "false" && expected !== "open") {
    return 'expected must be "true", "false" or "open"';
  }
  if (typeof evaluate !== "function") return "evaluate must be a function";
  return typeof inputs === "object" && inputs ? faultInFields(inputs as Fields) : "inputs must be an object";
}

/** Checks a claim's definition, and infers the types of its inputs. */
export function defineClaim<F extends Fields>(claim: Claim<F>): Claim {
  const fault = faultIn(claim);
  if (fault) throw new InputError(`claim ${JSON.stringify(claim.id)}: ${fault}`);
  return claim;
}
