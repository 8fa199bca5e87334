import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { center } from "../commands/center/center.js";
import { centerCommand } from "../commands/center/command.js";
import { lpCommand } from "../commands/lp/command.js";
import { lp } from "../commands/lp/lp.js";
import { InputError } from "../input-error.js";
import { loadPolyhedron } from "../shell/read-input.js";

/** One entry of an expected.json: a command's arguments, and what it must answer. */
export interface Expected {
  args: string[];
  status?: string;
  /** Words that a refusal must hold. */
  cause?: string;
  center?: string[];
  objective?: string;
  variables?: string[];
}

export const expectations = (folder: string): Expected[] =>
  JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));

/** Runs center or lp in this process, with the command's own flags and defaults. Files are those of `folder`. */
export async function answer(folder: string, [name, ...args]: string[]) {
  const command = name === "lp" ? lpCommand() : centerCommand();
  const [file] = command.parseOptions(args.map((arg) => (/\.[a-z]+$/.test(arg) ? join(folder, arg) : arg))).operands;
  const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const polyhedron = await loadPolyhedron(file, command.opts()).finally(() => stderr.mockRestore());
  const result = name === "lp" ? lp(polyhedron, command.opts()) : center(polyhedron, command.opts());
  return { ...(result as Omit<Expected, "args">), variables: polyhedron.variables };
}

export function expectClose(found: string | undefined, wanted: string, tolerance: number): void {
  expect(Math.abs(Number(found) - Number(wanted))).toBeLessThanOrEqual(
    tolerance * Math.max(1, Math.abs(Number(wanted))),
  );
}

/** Where an entry would also take a message, we ask for the answer all the same. */
export async function expectAnswer(folder: string, { args, status, objective, ...wanted }: Expected): Promise<void> {
  if (status === "refused") {
    const refusal = { name: InputError.name, message: expect.stringContaining(wanted.cause ?? "") };
    return expect(answer(folder, args)).rejects.toMatchObject(refusal);
  }
  const found = await answer(folder, args);
  if (status) expect(found.status).toBe(status);
  if (objective) expectClose(found.objective, objective, 1e-7);
  if (wanted.variables) expect(found.variables).toEqual(wanted.variables);
  if (wanted.center) expect(found.center).toHaveLength(wanted.center.length);
  wanted.center?.forEach((coordinate, j) => expectClose(found.center?.[j], coordinate, 1e-13));
}
