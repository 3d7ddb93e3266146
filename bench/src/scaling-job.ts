// Runs in a process of its own, so that its peak memory is that of one interpolation.
import { floaterHormann } from "@barykit/barycentric";
import { runge, rungeJob } from "./samples.js";
import { bestSeconds, largestError } from "./timing.js";

const size = Number(process.argv[2]);
const { nodes, values, points } = rungeJob(size, size);
const job = (): Float64Array => floaterHormann(nodes, values, { degree: 3 }).evaluateMany(points);

const error = largestError(job(), (index) => runge(points[index]));
const megabytes = process.resourceUsage().maxRSS / 1000;
console.log(JSON.stringify({ seconds: bestSeconds(job).seconds, megabytes, error }));
