import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** A folder imports only from folders after it. */
const LAYERS = ["cli", "classroom", "workbook", "explorer", "figures", "io", "paper", "solver", "verify", "problem"];
const RUNS_IN_BROWSERS = ["explorer", "figures", "paper", "solver", "verify", "problem"];

function layerRules(layer, position) {
  const patterns = LAYERS.slice(0, position).map((above) => ({
    regex: `^(\\.\\./)+${above}/`,
    message: `${layer}/ sits below ${above}/.`,
  }));
  const portable = RUNS_IN_BROWSERS.includes(layer);
  if (portable) patterns.push({ regex: "^node:", message: `${layer}/ must run in a browser.` });
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": portable ? ["error", "process", "Buffer"] : "off",
    },
  };
}

export default typescript.config(
  { ignores: ["dist", "build", ".venv"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  LAYERS.map(layerRules),
);
