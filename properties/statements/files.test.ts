import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { claims } from "../../src/index.js";
import { ROOT } from "../../src/testing/cli.js";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

test("each statement has a file of its name, which tests that statement", () => {
  const files = readdirSync(join(ROOT, "properties/statements"));
  const tested = files.filter((file) =>
    read(`properties/statements/${file}`).includes(`id = "${file.replace(".test.ts", "")}";`),
  );
  expect(tested.sort()).toEqual(claims.map(({ id }) => `${id}.test.ts`).sort());
});

test("the README shows one such file as it is, and the command that runs it alone", () => {
  const [, path, shown, filter] =
    /`(properties\/statements\/.*?)`[^`]*```ts\n([^`]*)```\n\n```sh\nnpm test -- (.*)/.exec(read("README.md"));
  expect(read(path).replace(/^import .*\n+/gm, "")).toBe(shown);
  const all = ["src", "properties"].flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true }).map((file) => `${top}/${file}`),
  );
  expect(all.filter((file) => file.includes(filter))).toEqual([path]);
});
