import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { scratch } from "../testing/cli.js";
import { loadPolyhedron, readBytes } from "./read-input.js";

test("loads a file in the sense asked for", async () => {
  const path = join(scratch(), "segment.csv");
  writeFileSync(path, "1,5\n-1,0\n");
  expect((await loadPolyhedron(path, { sense: "le" })).b.join()).toBe("-5,0");
});

test("names a missing file, a folder and a file that is too large", async () => {
  const folder = scratch();
  const path = join(folder, "p.ine");
  await expect(readBytes(path)).rejects.toThrow(new InputError(`${path}: no such file or directory`));
  await expect(readBytes(folder)).rejects.toThrow(new InputError(`${folder}: this is a folder, not a file`));
  writeFileSync(path, "");
  truncateSync(path, LIMITS.fileBytes + 1);
  await expect(readBytes(path)).rejects.toThrow(/p.ine: the file is past the limit of \d+ MiB/);
});
