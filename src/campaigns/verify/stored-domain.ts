import type { Vector } from "../../arithmetic/rational-vectors.js";
import type { Polytope } from "../../barrier/polytope.js";
import { Domain } from "../../certify/domain.js";
import { polytopeToJson, vectorToJson } from "../../formats/case-json.js";
import { parseJson } from "../../formats/json.js";
import { readVector } from "../../formats/json-values.js";
import { polytopeFromJson } from "../../formats/polytope-json.js";
import type { StoredDomain } from "./state.js";

export function storeDomain(polytope: Polytope, interior: Vector): StoredDomain {
  return { polytope: polytopeToJson(polytope), interior: vectorToJson(interior) };
}

export function reviveDomain({ polytope, interior }: StoredDomain): Domain {
  return new Domain(
    polytopeFromJson(parseJson(JSON.stringify(polytope)), "polytope"),
    readVector(parseJson(JSON.stringify(interior)), "interior"),
  );
}
