import type { Polyhedron } from "../barrier/polyhedron.js";
import { within } from "../input-error.js";
import type { Sense, Warn } from "./assemble.js";
import { decodeText } from "./decode.js";
import { parseJson } from "./json.js";
import { polyhedronFromJson } from "./polytope-json.js";

export interface ReadOptions {
  /** The file's name, for its extension and for messages. */
  readonly name: string;
  readonly sense?: Sense;
  readonly warn: Warn;
}

/** Reads a polyhedron, exactly, from the bytes of a file. */
export function readPolyhedron(bytes: Uint8Array, { name, sense, warn }: ReadOptions): Polyhedron {
  return within(name, () => polyhedronFromJson(parseJson(decodeText(bytes, warn)), { sense, warn }));
}
