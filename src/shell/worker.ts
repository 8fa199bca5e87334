// A thread of the pool: it prepares its task, and then does one item at a time.
import { parentPort, workerData } from "node:worker_threads";
import type { Claim } from "../claim/claim.js";
import { InputError } from "../input-error.js";
import { loadClaims } from "./load-claims.js";
import type { Job, Jobs, Message, Order, Task, ThreadSetup } from "./thread.js";

const [task, { settings, sources, pulse }] = await Promise.all([
  import(workerData as string) as Promise<{ default: Task }>,
  new Promise<ThreadSetup>((resolve) => parentPort?.once("message", resolve)),
]);

function send(message: Message): void {
  parentPort?.postMessage(message);
}

/** An error's class does not survive the trip between threads, so bad input travels as a message. */
function report(error: unknown): void {
  if (!(error instanceof InputError)) throw error;
  send({ kind: "fault", text: error.message });
}

/** Makes the claim leave a sign of life at each evaluation. It stays the same object, since proofs go by identity. */
function watch(claim: Claim, position: number): void {
  const evaluate = claim.evaluate.bind(claim);
  claim.evaluate = (context, inputs) => {
    pulse[0]++;
    pulse[1] = position;
    return evaluate(context, inputs);
  };
}

try {
  const known = await loadClaims(sources);
  known.forEach(watch);
  const jobs: Jobs = await task.default(settings as never, known);
  send({ kind: "ready", ids: known.map(({ id }) => id) });
  parentPort?.on("message", ({ job, item }: Order) => {
    try {
      const result = (jobs[job] as Job<unknown, unknown>)(item, (result) => {
        send({ kind: "result", result, isLast: false });
      });
      send({ kind: "result", result, isLast: true });
    } catch (error) {
      report(error);
    }
  });
} catch (error) {
  report(error);
}
