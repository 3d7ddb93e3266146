import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Timing } from "./timing.js";

const BENCH = fileURLToPath(new URL("..", import.meta.url));
/** One thread, and whichever kernels OpenBLAS finds best for this processor. */
const ONE_THREAD = {
  ...process.env,
  OPENBLAS_NUM_THREADS: "1",
  OMP_NUM_THREADS: "1",
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
};

/** Another library, run as a program on the same arrays. */
export interface Peer {
  readonly name: string;
  /** Its version, or how to install it. */
  readonly status: string;
  /** Returns `undefined` where the peer is missing. */
  time(inputs: Record<string, Float64Array>, ...args: (string | number)[]): Timing | undefined;
}

function missingPeer(name: string, cure: string): Peer {
  return { name, status: `${name} is missing (${cure})`, time: () => undefined };
}

/** A peer's program prints its version when it gets no arguments. */
function programPeer(name: string, program: string, leading: string[]): Peer | undefined {
  const version = spawnSync(program, leading, { encoding: "utf8" });
  if (version.status !== 0) return undefined;
  const time: Peer["time"] = (inputs, ...args) => {
    const folder = mkdtempSync(join(tmpdir(), "barykit-bench-"));
    try {
      for (const [file, numbers] of Object.entries(inputs)) {
        writeFileSync(join(folder, file), numbers);
      }
      const printed = execFileSync(program, [...leading, folder, ...args.map(String)], {
        env: ONE_THREAD,
      });
      const result = new Float64Array(new Uint8Array(readFileSync(join(folder, "result"))).buffer);
      return { seconds: Number(printed.toString()), result };
    } finally {
      rmSync(folder, { recursive: true });
    }
  };
  return { name, status: version.stdout.trim(), time };
}

export function buildBoost(): Peer {
  const program = join(BENCH, "build", "boost");
  mkdirSync(join(BENCH, "build"), { recursive: true });
  const flags = ["-O3", "-march=native", "-DNDEBUG", "-o", program];
  const { status } = spawnSync("g++", [...flags, join(BENCH, "peers", "boost.cpp")]);
  const peer = status === 0 ? programPeer("Boost", program, []) : undefined;
  return peer ?? missingPeer("Boost", "apt-get install g++ libboost-math-dev");
}

export function findSciPy(): Peer {
  const script = join(BENCH, "peers", "scipy_jobs.py");
  // Debian's packages serve its own interpreter, which need not be the first on the path.
  return (
    programPeer("SciPy", process.env.PYTHON ?? "/usr/bin/python3", [script]) ??
    programPeer("SciPy", "python3", [script]) ??
    missingPeer("SciPy", "apt-get install python3-scipy")
  );
}

export interface Peers {
  readonly boost: Peer;
  readonly scipy: Peer;
}
