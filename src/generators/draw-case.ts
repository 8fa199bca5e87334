import type { Random } from "fast-check";
import type { Case } from "../cases/case.js";
import type { Fields } from "../cases/fields.js";
import { Domain } from "../certify/domain.js";
import { drawPolytope, type Family, type PolytopeOptions } from "./families.js";
import { drawInputs } from "./inputs.js";

export interface CaseOptions extends PolytopeOptions {
  /** Keep to this polytope: only the inputs are generated and shrunk. */
  readonly domain?: Domain;
}

export function drawDomain(random: Random, options?: PolytopeOptions): { domain: Domain; family: Family } {
  const { A, b, interior, family } = drawPolytope(random, options);
  return { domain: new Domain({ A, b }, interior), family };
}

export function drawCase(random: Random, fields: Fields, options: CaseOptions = {}): Case {
  const domain = options.domain ?? drawDomain(random, options).domain;
  return { polytope: domain.polytope, inputs: drawInputs(random, fields, domain) };
}
