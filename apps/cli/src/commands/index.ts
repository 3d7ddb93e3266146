import type { CommandDefinition } from "./definition.js";
import { evaluateCommand } from "./evaluate.js";
import { interpolateCommand } from "./interpolate.js";
import { ruleCommand } from "./rule.js";

/** The commands, in the order of the help. */
export const COMMANDS: readonly CommandDefinition[] = [
  interpolateCommand,
  evaluateCommand,
  ruleCommand,
];
