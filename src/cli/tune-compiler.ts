import { setFlagsFromString } from "node:v8";

/**
 * Node 20 optimises our small kernels so early that it must do most of it twice, and on one core a check of a few
 * thousand cases then spends half its time compiling. Later versions have other heuristics, and no such flag.
 */
export function tuneCompiler(): void {
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=1000000");
}
