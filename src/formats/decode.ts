import { isUtf8 } from "node:buffer";
import { gunzipSync, type Gunzip } from "node:zlib";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { Warn } from "./assemble.js";
import { FOREIGN } from "./detect.js";

const GZIP = "\x1f\x8b";
const UTF8_MARK = "\xef\xbb\xbf";

/** Files that people take for text, by their first bytes. */
const NOT_TEXT = [
  ["PK\x03\x04", "a zip archive or a workbook; unpack it, or save the sheet as CSV"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"],
  ["MATLAB 5.0 MAT", FOREIGN.matlab],
  ["MATLAB 7.3 MAT", FOREIGN.matlab],
  ["\x93NUMPY", "a NumPy array; save it as a table with numpy.savetxt"],
  ["BZh9", "compressed with bzip2; unpack it, or use gzip"],
  ["\xfd7zXZ", "compressed with xz; unpack it, or use gzip"],
  ["\xff\xfe\0\0", "in UTF-32; save it as UTF-8"],
  ["\0\0\xfe\xff", "in UTF-32; save it as UTF-8"],
];

const [NEWLINE, RETURN] = Buffer.from("\n\r");

export function fileTooLarge(subject = "the file"): InputError {
  return new InputError(`${subject} is past the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`);
}

function startsWith(bytes: Buffer, signature: string): boolean {
  return bytes.toString("latin1", 0, signature.length) === signature;
}

export function damagedGzip(cause: string): InputError {
  return new InputError(`the gzip data is damaged (${cause})`);
}

/** Gunzip stops at a zero byte between two members, and says nothing. What it left must hold no data. */
export function checkPadding(unread: Uint8Array): void {
  if (unread.some((byte) => byte !== 0)) throw damagedGzip("more follows the zeros that pad it; gzip its parts anew");
}

function gunzip(bytes: Buffer): Buffer {
  let unzipped: { buffer: Buffer; engine: Gunzip };
  try {
    // Node's types do not know that `info` changes the result.
    unzipped = gunzipSync(bytes, { maxOutputLength: LIMITS.fileBytes, info: true }) as unknown as typeof unzipped;
  } catch (error) {
    throw error instanceof RangeError ? fileTooLarge("after gunzip, the file") : damagedGzip((error as Error).message);
  }
  checkPadding(bytes.subarray(unzipped.engine.bytesWritten));
  return unzipped.buffer;
}

/** Our formats are mostly ASCII, which in UTF-16 has a zero in every other byte. */
export function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (startsWith(bytes, "\xff\xfe")) return "utf-16le";
  if (startsWith(bytes, "\xfe\xff")) return "utf-16be";
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (Math.abs(zeros[1] - zeros[0]) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function characters(bytes: Buffer, warn: Warn): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  if (isUtf8(bytes)) return bytes.toString("utf8");
  if (!bytes.includes(0)) {
    warn("the file is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as UTF-8");
  }
  const unmarked = bytes.subarray(startsWith(bytes, UTF8_MARK) ? UTF8_MARK.length : 0);
  // Unless it streams, Node 20 takes a shortcut through Latin-1 and loses dashes, quotes and the euro sign.
  return new TextDecoder("windows-1252").decode(unmarked, { stream: true });
}

/** Works on bytes, because a regular expression needs memory for every match. */
function withUnixLines(text: string): string {
  if (!text.includes("\r")) return text;
  const bytes = Buffer.from(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== RETURN) bytes[length++] = bytes[at];
    else if (bytes[at + 1] !== NEWLINE) bytes[length++] = NEWLINE;
  }
  return bytes.toString("utf8", 0, length);
}

/** The text of a file, however it was saved: unzipped, without byte-order marks, and with "\n" between lines. */
export function decodeText(bytes: Uint8Array, warn: Warn): string {
  if (bytes.length > LIMITS.fileBytes) throw fileTooLarge();
  const stored = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const plain = startsWith(stored, GZIP) ? gunzip(stored) : stored;
  const other = NOT_TEXT.find(([signature]) => startsWith(plain, signature));
  if (other) throw new InputError(`the file is ${other[1]}`);
  const text = characters(plain, warn);
  if (text.includes("\0")) throw new InputError("the file is not text: it has zero bytes");
  // Joined files have marks in the middle too, and DOS ends a file with Ctrl-Z.
  return withUnixLines(text.endsWith("\x1a") ? text.slice(0, -1) : text).replaceAll("\ufeff", "");
}
