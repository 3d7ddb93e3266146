import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  // Tests see the sources, so an edit needs no rebuild. test/packaging.test.ts covers the builds.
  resolve: {
    alias: [{ find: /^@barykit\/([a-z-]+)$/, replacement: `${packages}/$1/src/index.ts` }],
  },
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    // Only a guard against hangs: speed is measured in bench/.
    testTimeout: 120_000,
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
  },
});
