import { readFileSync } from "node:fs";

const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");

/** The package's version. */
export const RELEASE = (JSON.parse(manifest) as { version: string }).version;
