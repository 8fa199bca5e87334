import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { InputError } from "../input-error.js";

/**
 * Node 20 optimises our small kernels so early that it must do most of it twice, and on one core a check of a few
 * thousand cases then spends half its time compiling. Later versions have other heuristics, and no such flag.
 */
export function tuneCompiler(): void {
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=1000000");
}

/** The default export of a command's `task.ts`. Settings, items and results are plain data, to pass between threads. */
export type Task<Settings, Item, Result> = (settings: Settings) => Promise<(item: Item) => Result>;

export interface WorkerSetup {
  readonly module: string;
  readonly settings: unknown;
}

export type Reply<Result> = { readonly result: Result } | { readonly fault: string };

export interface Pool<Item, Result> {
  /** Results in the order of the items. Only a few are in hand at a time, so memory stays flat. */
  map(items: Iterable<Item>): AsyncGenerator<Result>;
  close(): Promise<void>;
}

/** Enough to keep every thread busy while a slow item holds up the order. */
const QUEUED_PER_THREAD = 8;

async function inThisThread<Item, Result>({ module, settings }: WorkerSetup): Promise<Pool<Item, Result>> {
  const { default: prepare } = (await import(module)) as { default: Task<unknown, Item, Result> };
  const work = await prepare(settings);
  return {
    async *map(items) {
      for (const item of items) {
        yield work(item);
        // Signals and closed pipes are noticed only between turns of the event loop.
        await nextTurn();
      }
    },
    close: () => Promise.resolve(),
  };
}

async function inWorkers<Item, Result>(workerData: WorkerSetup, threads: number): Promise<Pool<Item, Result>> {
  const { Piscina } = await import("piscina");
  const filename = new URL("./worker.js", import.meta.url).href;
  const workers = new Piscina<Item, Reply<Result>>({
    filename,
    workerData,
    minThreads: threads,
    maxThreads: threads,
    recordTiming: false,
  });
  const unwrap = (reply: Reply<Result>): Result => {
    if ("fault" in reply) throw new InputError(reply.fault);
    return reply.result;
  };
  return {
    async *map(items) {
      const running: Promise<Reply<Result>>[] = [];
      for (const item of items) {
        const reply = workers.run(item);
        // It is awaited in its turn, or never if the caller stops early.
        reply.catch(() => undefined);
        const oldest = running.push(reply) > threads * QUEUED_PER_THREAD ? running.shift() : undefined;
        if (oldest) yield unwrap(await oldest);
      }
      for (const reply of running) yield unwrap(await reply);
    },
    close: () => workers.destroy(),
  };
}

/** Runs the task in that module on `jobs` threads, by default one a core, but on no more than `most`. */
export function openPool<Item, Result>(
  task: URL,
  settings: unknown,
  jobs: number | undefined,
  most: number,
): Promise<Pool<Item, Result>> {
  tuneCompiler();
  const setup = { module: task.href, settings };
  const threads = Math.min(jobs ?? availableParallelism(), most);
  return threads > 1 ? inWorkers(setup, threads) : inThisThread(setup);
}
