import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A layer may import only those before it. */
const LAYERS = [
  "arithmetic",
  "barrier",
  "cases",
  "certify",
  "generators",
  "claims",
  "formats",
  "campaigns",
  "library",
  "report",
  "cli",
];
const PORTABLE = LAYERS.slice(0, LAYERS.indexOf("formats"));

function layerRules(layer, position) {
  const later = LAYERS.slice(position + 1);
  const patterns = [{ regex: `^(\\.\\./)+(${later.join("|")})/`, message: `${layer} may import only earlier layers.` }];
  if (PORTABLE.includes(layer)) patterns.push({ regex: "^node:", message: `${layer} must not depend on Node.` });
  return {
    files: [`src/${layer}/**/*.ts`],
    ignores: ["**/*.test.ts"],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-console": "error",
      "no-restricted-properties": [
        "error",
        ...["exit", "exitCode", "stdout", "stderr"].map((property) => ({ object: "process", property })),
      ],
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "reports"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    ignores: ["**/*.test.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  LAYERS.slice(0, -1).map(layerRules),
);
