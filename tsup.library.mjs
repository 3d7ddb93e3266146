/** How every library is built: ESM, CJS and types, from the entries that its script names. */
export default {
  format: ["esm", "cjs"],
  dts: true,
  clean: true,
  target: "es2022",
  platform: "neutral",
};
