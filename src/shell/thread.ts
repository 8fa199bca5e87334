import { Worker } from "node:worker_threads";
import type { Claim } from "../claim/claim.js";
import { InputError } from "../input-error.js";
import type { ClaimSources } from "./flags.js";
import { builtFile } from "./release.js";

/** One kind of work. `tell` sends a result ahead of the last, so that it is kept if the thread is ended first. */
export type Job<Item, Result> = (item: Item, tell: (result: Result) => void) => Result;
export type Jobs = Readonly<Record<string, (item: never, tell: (result: unknown) => void) => unknown>>;

/** The default export of a command's `task.ts`. Settings, items and results are plain data, to pass between threads. */
export type Task = (settings: never, known: readonly Claim[]) => Jobs | Promise<Jobs>;

export interface TaskSetup {
  readonly module: string;
  readonly settings: unknown;
  readonly sources: ClaimSources;
}

export interface ThreadSetup extends TaskSetup {
  /** Shared memory: a count of evaluations, and the position of the claim that was evaluated last. */
  readonly pulse: Int32Array;
}

export interface Order {
  readonly job: string;
  readonly item: unknown;
}

export type Message =
  | { readonly kind: "ready"; readonly ids: readonly string[] }
  | { readonly kind: "result"; readonly result: unknown; readonly isLast: boolean }
  | { readonly kind: "fault"; readonly text: string };

/** An order, and what has come of it so far. */
export interface Ticket extends Order {
  readonly results: unknown[];
  isDone: boolean;
  error?: Error;
}

/** A claim is named once a single case has taken it this long. */
const STUCK_SECONDS = 2;

/** A worker that loads a task's module, and then waits for its setup. */
function startWorker(module: string): Worker {
  return new Worker(builtFile("cli/worker.js"), { workerData: module });
}

const spares = new Map<string, Worker>();

/** Starts the first thread for a task, so that it loads its code while the main thread loads its own. */
export function startEarly(task: URL): void {
  const worker = startWorker(task.href);
  const drop = (): boolean => spares.delete(task.href);
  spares.set(task.href, worker.on("error", drop).on("exit", drop));
  worker.unref();
}

/** A worker, as the main thread sees it. Work never runs in the main thread, which must stay free to hear signals. */
export class Thread {
  /** What it is working on. */
  ticket?: Ticket;
  /** Why it can do no more. */
  private broken?: Error;
  private ids?: readonly string[];
  private readonly pulse = new Int32Array(new SharedArrayBuffer(8));
  private lastBeat = { count: 0, at: performance.now() };
  private readonly worker: Worker;

  constructor(
    private readonly setup: TaskSetup,
    private readonly onChange: () => void,
  ) {
    this.worker = spares.get(setup.module) ?? startWorker(setup.module);
    spares.delete(setup.module);
    this.worker.ref();
    this.worker.postMessage({ ...setup, pulse: this.pulse } satisfies ThreadSetup);
    this.worker
      .on("message", (message: Message) => {
        if (message.kind === "ready") this.ids = message.ids;
        else if (message.kind === "result") this.ticket?.results.push(message.result);
        if (message.kind === "fault") this.fail(new InputError(message.text));
        else if (message.kind === "result" && message.isLast) this.finish();
        else onChange();
      })
      .on("error", (error: NodeJS.ErrnoException) => {
        const isFull = error.code === "ERR_WORKER_OUT_OF_MEMORY";
        this.fail(isFull ? new InputError(`${this.culprit ?? "a thread"} ran out of memory`) : error);
      })
      .on("exit", () => {
        this.fail(new InputError(`${this.culprit ?? "a module of claims"} ended its thread before it had an answer`));
      });
  }

  get isReady(): boolean {
    return this.ids !== undefined;
  }

  start(ticket: Ticket): void {
    this.ticket = ticket;
    this.pulse[1] = -1;
    this.lastBeat.at = performance.now();
    if (this.broken) this.finish();
    else this.worker.postMessage({ job: ticket.job, item: ticket.item } satisfies Order);
  }

  /** Names what is stuck, if something is. It must be asked every so often. */
  complaint(): string | undefined {
    const count = Atomics.load(this.pulse, 0);
    if (count !== this.lastBeat.count) this.lastBeat = { count, at: performance.now() };
    const seconds = Math.floor((performance.now() - this.lastBeat.at) / 1000);
    if (!this.ticket || !this.culprit || seconds < STUCK_SECONDS) return undefined;
    return `${this.culprit} ${this.ids ? "may be stuck: one case has taken" : "is still loading, after"} ${seconds} s`;
  }

  end(): void {
    void this.worker.terminate();
  }

  /** The claim that was running last, or else the user's files if they are still loading. */
  private get culprit(): string | undefined {
    if (!this.ids) return this.setup.sources.claims?.join(" or ");
    const position = Atomics.load(this.pulse, 1);
    return position < 0 ? undefined : `claim "${this.ids[position]}"`;
  }

  private fail(error: Error): void {
    this.broken ??= error;
    this.finish();
  }

  private finish(): void {
    if (this.ticket) Object.assign(this.ticket, { isDone: true, error: this.broken });
    this.ticket = undefined;
    this.onChange();
  }
}
