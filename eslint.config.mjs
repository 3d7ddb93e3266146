import javascript from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["**/dist", "**/generated", "**/.vitepress/cache", "bench/build"] },
  javascript.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["**/*.mjs"],
    languageOptions: { globals: { console: "readonly", process: "readonly", URL: "readonly" } },
  },
  {
    files: ["{packages,apps}/*/src/**/*.ts", "bench/src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      curly: ["error", "multi-line"],
      eqeqeq: "error",
      "one-var": ["error", "never"],
    },
  },
  {
    // Libraries run in browsers too, and never print.
    files: ["packages/*/src/**/*.ts"],
    rules: {
      "no-console": "error",
      "no-restricted-globals": ["error", "process", "Buffer", "require"],
      "no-restricted-imports": ["error", { patterns: ["node:*"] }],
    },
  },
  {
    // Reference values keep every digit that their source gives.
    files: ["**/test/**"],
    rules: { "no-loss-of-precision": "off" },
  },
);
