import type { Vector } from "../arithmetic/rational/vectors.js";
import type { Polytope } from "../barrier/polytope.js";
import { PreparedPolytope } from "../certify/prepared-polytope.js";
import { polytopeToJson, vectorToJson, type CaseJson } from "../formats/cases/case-json.js";
import { parseJson } from "../formats/json/json.js";
import { polytopeFromJson } from "../formats/json/polytope-json.js";
import { readVector } from "../formats/json/values.js";

/** A user's polytope and the point from which its centre is sought, as plain data for files and threads. */
export interface StoredPolytope {
  readonly polytope: CaseJson["polytope"];
  readonly interior: readonly (number | string)[];
}

export function storePolytope(polytope: Polytope, interior: Vector): StoredPolytope {
  return { polytope: polytopeToJson(polytope), interior: vectorToJson(interior) };
}

export function revivePolytope({ polytope, interior }: StoredPolytope): PreparedPolytope {
  return new PreparedPolytope(
    polytopeFromJson(parseJson(JSON.stringify(polytope)), "polytope"),
    readVector(parseJson(JSON.stringify(interior)), "interior"),
  );
}
