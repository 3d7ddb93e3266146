import { defineConfig } from "vitepress";

const section = (text, pages) => ({
  text,
  items: Object.entries(pages).map(([page, title]) => ({ text: title, link: `/guide/${page}` })),
});

export default defineConfig({
  title: "barykit",
  description: "Interpolation, calculus and integral equations, with error estimates",
  markdown: { math: true },
  themeConfig: {
    search: { provider: "local" },
    nav: [
      { text: "Guide", link: "/guide/barycentric" },
      { text: "Speed", link: "/guide/benchmarks" },
    ],
    sidebar: [
      section("Command line", {
        cli: "Commands",
        "data-files": "Data files",
        formula: "Formulas",
        equations: "Equations",
      }),
      section("Interpolation", {
        barycentric: "Interpolants",
        accuracy: "Accuracy",
        evaluation: "Evaluation",
        hermite: "Hermite",
        trigonometric: "Trigonometric",
        tensor: "Grids",
        "number-types": "Other number types",
      }),
      section("Calculus", {
        "finite-differences": "Finite differences",
        quadrature: "Quadrature",
        "integrating-functions": "Integrating functions",
        nodes: "Nodes and Gauss rules",
      }),
      section("Integral equations", {
        volterra: "Volterra equations",
        "volterra-methods": "Their methods",
      }),
      section("Reference", {
        conventions: "Conventions",
        linalg: "Linear algebra",
        benchmarks: "Benchmarks",
      }),
    ],
  },
});
