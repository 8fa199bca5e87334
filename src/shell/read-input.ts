import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { getSystemErrorMap } from "node:util";
import { fileTooLarge } from "../formats/decode.js";
import { InputError, located } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { Polyhedron } from "../polyhedra/polyhedron.js";
import { counted, printable } from "../text.js";
import { warn } from "./output.js";
import type { ReaderFlags } from "./flags.js";

const CHUNK_BYTES = 2 ** 20;
const MOST_NAMES = 6;
const LONGEST_NAME = 24;

/** What messages call the file. */
export function displayName(path: string): string {
  return path === "-" ? "standard input" : printable(path);
}

/** Pipes and devices have no size to ask for, so bytes are counted as they come. */
async function collect(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > LIMITS.fileBytes) throw fileTooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}

/** An error met while reading, with the file's name and a plain cause. */
export function cannotRead(path: string, error: unknown): unknown {
  const { code, errno = 0 } = error as NodeJS.ErrnoException;
  const cause = code === "EISDIR" ? "this is a folder, not a file" : getSystemErrorMap().get(errno)?.[1];
  return located(displayName(path), cause ? new InputError(cause) : error);
}

/** The bytes of a file, or of standard input for "-". */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if (path === "-") return await collect(process.stdin);
    const file = await stat(path);
    if (file.isDirectory()) throw new InputError("this is a folder, not a file");
    if (file.size > LIMITS.fileBytes) throw fileTooLarge();
    if (file.isFile() && file.size > 0) return await readFile(path);
    return await collect(createReadStream(path, { highWaterMark: CHUNK_BYTES }));
  } catch (error) {
    throw cannotRead(path, error);
  }
}

/** Reads a polyhedron in any format, with its warnings on stderr. */
export async function loadPolyhedron(path: string, flags: ReaderFlags = {}): Promise<Polyhedron> {
  const { sense, relax } = flags;
  if (path === "-" && flags.rhs === "-") throw new InputError("standard input cannot hold both the table and --rhs");
  const bytes = await readBytes(path);
  const rhs = flags.rhs === undefined ? undefined : { name: displayName(flags.rhs), bytes: await readBytes(flags.rhs) };
  const goal = flags.maximize ? "maximize" : flags.minimize ? "minimize" : undefined;
  // Loaded late, so that commands that read only cases do not pay for the readers.
  const { readPolyhedron } = await import("../formats/read-polyhedron.js");
  return readPolyhedron(bytes, { name: displayName(path), sense, rhs, relax, goal, warn });
}

/** The first line of readable output, by which a user sees at once that a row or a column went astray. */
export function whatWasRead(path: string, { variables, b, beq }: Polyhedron): string {
  const shown = variables.length > MOST_NAMES ? [...variables.slice(0, 2), "…", ...variables.slice(-1)] : variables;
  const names = shown.map((name) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name));
  const counts = [
    `${counted(variables.length, "variable")} (${names.join(", ")})`,
    counted(b.length, "inequality", "inequalities"),
    counted(beq.length, "equality", "equalities"),
  ];
  return `Read ${displayName(path)}: ${counts.join(", ")}.`;
}
