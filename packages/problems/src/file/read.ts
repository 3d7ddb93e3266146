import { BarykitError, describeValue } from "@barykit/core";
import type { Problem } from "../types.js";

/** Room for the longest formulas with their comments, and still parsed in a moment. */
const MOST_CHARACTERS = 200_000;

/**
 * Reads the text of a problem file, in YAML or JSON. Its formulas are checked when it is solved.
 * The libraries that it needs load on the first call.
 */
export async function readProblem(text: string): Promise<Problem> {
  if (typeof text !== "string") {
    const message = `text must be a string, but it is ${describeValue(text)}.`;
    throw new BarykitError("invalid-argument", message);
  }
  if (text.length > MOST_CHARACTERS) {
    const message = `A problem file can have at most ${MOST_CHARACTERS} characters. Check that this is the right file.`;
    throw new BarykitError("too-large", message);
  }
  const [{ readDocument }, { checkProblem }] = await Promise.all([
    import("./document.js"),
    import("./check.js"),
  ]);
  return checkProblem(readDocument(text));
}
