import { existsSync, realpathSync, statSync } from "node:fs";
import { extname } from "node:path";
import { pathToFileURL } from "node:url";
import type { Claim } from "../claim/claim.js";
import { formulas } from "../claim/formula/formula.js";
import type { Claim as UserClaim } from "../claim/guard/claim-types.js";
import { blamed, guardClaim, type Origin } from "../claim/guard/guard-claim.js";
import { decodeText } from "../formats/decode.js";
import { InputError, within } from "../input-error.js";
import { printable } from "../text.js";
import { divertLogs, warnOnce } from "./output.js";
import { readBytes } from "./read-input.js";

/** Wide enough that a claim with a field missing is reported, and not passed over. */
function isMeantAsClaim(value: unknown): value is UserClaim {
  if (typeof value !== "object" || value === null) return false;
  const has = (key: string): boolean => key in value;
  return ["id", "statement", "expected", "inputs"].filter(has).length >= (has("evaluate") ? 1 : 3);
}

/** An export may be a claim, or an array or object of claims, as the default export of a CommonJS module is. */
function claimsIn(exported: unknown, depth = 2): UserClaim[] {
  if (isMeantAsClaim(exported)) return [exported];
  const isContainer = typeof exported === "object" && exported !== null && depth > 0;
  return isContainer ? Object.values(exported).flatMap((value) => claimsIn(value, depth - 1)) : [];
}

function hintFor(error: unknown): string {
  const { code, message } = Object(error) as Partial<NodeJS.ErrnoException>;
  if (code === "ERR_UNKNOWN_FILE_EXTENSION") return "; give a JavaScript file, compiling TypeScript first";
  if (!code?.endsWith("MODULE_NOT_FOUND") || !message?.includes("'centercheck'")) return "";
  return "; install centercheck beside it, or export default a function that takes the library and returns the claims";
}

async function exportedClaims(origin: Origin): Promise<UserClaim[]> {
  try {
    const module = (await import(origin.url)) as Record<string, unknown>;
    // A file outside any project cannot import the library, so it may ask for it instead.
    const factory = typeof module.default === "function" ? (module.default as (library: object) => unknown) : undefined;
    const made: unknown = factory && (await factory(await import("../index.js")));
    return [...new Set([made, ...Object.values(module)].flatMap((exported) => claimsIn(exported)))];
  } catch (error) {
    throw new InputError(blamed(error, origin).message + hintFor(error));
  }
}

/** Runs a user's module, and returns its claims with every slip in them turned into an InputError. */
async function moduleClaims(path: string, name: string): Promise<Claim[]> {
  const origin = { name, url: pathToFileURL(realpathSync(path)).href };
  divertLogs();
  const found = await exportedClaims(origin);
  if (found.length === 0) throw new InputError(`${name}: it exports no claim; export what defineClaim returns`);
  return within(name, () => found.map((claim) => guardClaim(claim, origin)));
}

/** The claims of a JavaScript module, or of a file of formulas under any other name. */
export async function importClaims(path: string): Promise<Claim[]> {
  const name = printable(path);
  if (path !== "-" && !existsSync(path)) throw new InputError(`${name}: no such file or directory`);
  const file = path === "-" ? undefined : statSync(path);
  if (file?.isDirectory()) throw new InputError(`${name}: this is a folder, not a file of claims`);
  if (!file?.isFile()) throw new InputError(`${name}: each thread reads the claims, so give a file, or use --claim`);
  if (/\.([cm]?[jt]s|json)$/i.test(path)) return moduleClaims(path, name);
  const bytes = await readBytes(path);
  const text = within(name, () => decodeText(bytes, warnOnce(name)));
  // Node also runs a module that has no extension.
  if (extname(path) === "" && /^(export\s|(module\.)?exports\b)/m.test(text)) return moduleClaims(path, name);
  return within(name, () => formulas(text, undefined, warnOnce(name)));
}
