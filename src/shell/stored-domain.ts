import type { Vector } from "../arithmetic/rational/vectors.js";
import type { Polytope } from "../barrier/polytope.js";
import { Domain } from "../certify/domain.js";
import { polytopeToJson, vectorToJson, type CaseJson } from "../formats/cases/case-json.js";
import { parseJson } from "../formats/json/json.js";
import { polytopeFromJson } from "../formats/json/polytope-json.js";
import { readVector } from "../formats/json/values.js";

/** A user's polytope and the point from which its centre is sought, as plain data for files and threads. */
export interface StoredDomain {
  readonly polytope: CaseJson["polytope"];
  readonly interior: readonly (number | string)[];
}

export function storeDomain(polytope: Polytope, interior: Vector): StoredDomain {
  return { polytope: polytopeToJson(polytope), interior: vectorToJson(interior) };
}

export function reviveDomain({ polytope, interior }: StoredDomain): Domain {
  return new Domain(
    polytopeFromJson(parseJson(JSON.stringify(polytope)), "polytope"),
    readVector(parseJson(JSON.stringify(interior)), "interior"),
  );
}
