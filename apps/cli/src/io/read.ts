import { createReadStream, statSync } from "node:fs";
import { BarykitError } from "@barykit/core";
import { LIMITS, checkSize } from "../limits.js";
import { fileFailure } from "./failure.js";
import type { Host } from "./host.js";

/** The bytes of a file, and its name for messages. */
export interface Input {
  readonly name: string;
  readonly bytes: Buffer;
}

/** Reads a file, or standard input for `-`. */
export async function readInput(path: string, host: Host): Promise<Input> {
  const name = path === "-" ? "standard input" : path;
  const checkBytes = (size: number): void =>
    checkSize(`The number of bytes in ${name}`, size, LIMITS.fileBytes, "Split or thin the data.");
  try {
    if (path !== "-") checkBytes(statSync(path).size);
    const stream: AsyncIterable<Uint8Array> = path === "-" ? host.stdin : createReadStream(path);
    const chunks: Uint8Array[] = [];
    let size = 0;
    // A pipe has no size to ask for, so it is counted as it comes.
    for await (const chunk of stream) {
      size += chunk.length;
      checkBytes(size);
      chunks.push(chunk);
    }
    return { name, bytes: Buffer.concat(chunks) };
  } catch (error) {
    throw fileFailure("read", name, error);
  }
}

/** Runs `read`, and puts the file's name before any refusal. */
export async function naming<Result>(input: Input, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof BarykitError)) throw error;
    throw new BarykitError(error.code, `${input.name}: ${error.message}`, { cause: error });
  }
}
