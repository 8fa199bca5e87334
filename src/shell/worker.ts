import { workerData } from "piscina";
import { InputError } from "../input-error.js";
import type { Reply, Task, WorkerSetup } from "./pool.js";

const { module, settings } = workerData as WorkerSetup;
const { default: prepare } = (await import(module)) as { default: Task<unknown, unknown, unknown> };
const work = await prepare(settings);

/** An error's class does not survive the trip between threads, so bad input travels as a reply. */
export default function reply(item: unknown): Reply<unknown> {
  try {
    return { result: work(item) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message };
    throw error;
  }
}
