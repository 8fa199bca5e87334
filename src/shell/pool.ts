import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import type { RunFlags } from "./flags.js";
import { note } from "./output.js";
import { doing } from "./progress.js";
import { stoppable } from "./signals.js";
import { Thread, type Task, type TaskSetup, type Ticket } from "./thread.js";

type JobsOf<T extends Task> = Awaited<ReturnType<T>>;
type ItemOf<J> = J extends (item: infer Item, tell: never) => unknown ? Item : never;
type ResultOf<J> = J extends (item: never, tell: never) => infer Result ? Result : never;

/** Enough to keep every thread busy while a slow item holds up the order. */
const QUEUED_PER_THREAD = 8;
/** Unless `--jobs` asks for them, more threads start only when the first has worked about as long as a start takes. */
const ALONE_MS = 300;
const TICK_MS = 100;
/** Showing progress costs a thread, which a short command is spared. */
const UNWATCHED_MS = 2000;
/** How long after a signal each method still waits for its items. The rest of two seconds is for the reports. */
const GRACE_MS = { stream: 300, settle: 700 };

/** Threads that run the jobs of one task. They are started as work waits for them. */
export class Pool<T extends Task> {
  /** What the progress line says. */
  status = "Starting";
  private readonly threads: Thread[] = [];
  private waiting: Ticket[] = [];
  private readonly sleepers: (() => void)[] = [];
  private readyAt = Infinity;
  private stoppedAt = Infinity;
  private readonly most: number;
  private readonly timer = setInterval(() => {
    const complaints = this.complaints();
    if (performance.now() > UNWATCHED_MS) doing([...complaints, this.status].join("; "));
    this.dispatch();
  }, TICK_MS);

  constructor(
    private readonly setup: TaskSetup,
    private readonly jobs: number | undefined,
    readonly stop: AbortSignal,
  ) {
    this.most = jobs ?? availableParallelism();
    stop.addEventListener("abort", () => {
      this.stoppedAt = performance.now();
      this.waiting = [];
      for (const complaint of this.complaints()) note(`${complaint}.`);
    });
  }

  /** Every result, in the order of the items, until a signal comes. Few are in hand at a time, so memory stays flat. */
  async *stream<K extends keyof JobsOf<T> & string>(
    job: K,
    items: Iterable<ItemOf<JobsOf<T>[K]>> | AsyncIterable<ItemOf<JobsOf<T>[K]>>,
  ): AsyncGenerator<ResultOf<JobsOf<T>[K]>> {
    const tickets: Ticket[] = [];
    const feed = { isOpen: true };
    // Items are read beside the results, since standard input may fall silent while there are results to show.
    const read = async (): Promise<void> => {
      for await (const item of items) {
        while (feed.isOpen && tickets.length > this.most * QUEUED_PER_THREAD) await this.change();
        if (!feed.isOpen || this.stop.aborted) return;
        tickets.push(this.submit(job, item));
      }
    };
    void read()
      .catch((error: unknown) => tickets.push({ job, item: null, results: [], isDone: true, error: error as Error }))
      .finally(() => {
        feed.isOpen = false;
        this.dispatch();
      });
    try {
      while (tickets.length > 0 || (feed.isOpen && !this.stop.aborted)) {
        const oldest = tickets.at(0);
        if (oldest?.results.length) yield oldest.results.shift() as ResultOf<JobsOf<T>[K]>;
        else if (oldest?.error) throw oldest.error;
        else if (oldest?.isDone) tickets.shift();
        else if (this.isPast(GRACE_MS.stream)) return;
        else await this.change();
        if (oldest && tickets[0] !== oldest) this.dispatch();
      }
    } finally {
      feed.isOpen = false;
    }
  }

  /** The last result of each item. After a signal, that is the last that it told, if it told any. */
  async settle<K extends keyof JobsOf<T> & string>(
    job: K,
    items: readonly ItemOf<JobsOf<T>[K]>[],
    label: string,
  ): Promise<(ResultOf<JobsOf<T>[K]> | undefined)[]> {
    const tickets = items.map((item) => this.submit(job, item));
    for (;;) {
      const error = tickets.find((ticket) => ticket.error)?.error;
      if (error) throw error;
      for (const { results } of tickets) results.splice(0, results.length - 1);
      const done = tickets.filter(({ isDone }) => isDone).length;
      if (done === items.length || this.isPast(GRACE_MS.settle)) break;
      this.status = `${label}: ${done} of ${items.length} done`;
      await this.change();
    }
    return tickets.map(({ results }) => results.at(0) as ResultOf<JobsOf<T>[K]> | undefined);
  }

  close(): void {
    clearInterval(this.timer);
    this.waiting = [];
    for (const thread of this.threads) thread.end();
  }

  private submit(job: string, item: unknown): Ticket {
    const ticket = { job, item, results: [], isDone: false };
    this.waiting.push(ticket);
    this.dispatch();
    return ticket;
  }

  /** Gives waiting items to free or new threads, and wakes whatever waits for a change. */
  private readonly dispatch = (): void => {
    const { threads } = this;
    if (this.readyAt === Infinity && threads.at(0)?.isReady) {
      this.readyAt = performance.now();
      tuneCompiler();
    }
    const isWorthMore = this.jobs !== undefined || performance.now() > this.readyAt + ALONE_MS;
    const room = isWorthMore && !this.stop.aborted ? this.most : 1;
    while (this.waiting.length > 0) {
      let free = threads.find(({ ticket }) => !ticket);
      if (!free && threads.length < room) threads.push((free = new Thread(this.setup, this.dispatch)));
      if (!free) break;
      free.start(this.waiting.splice(0, 1)[0]);
    }
    for (const wake of this.sleepers.splice(0)) wake();
  };

  private change(): Promise<void> {
    return new Promise((resolve) => this.sleepers.push(resolve));
  }

  private isPast(grace: number): boolean {
    return performance.now() > this.stoppedAt + grace;
  }

  private complaints(): string[] {
    return [...new Set(this.threads.flatMap((thread) => thread.complaint() ?? []))];
  }
}

/**
 * When Node 20 compiles `map` inline, its arrays change their hidden kind, and all code that reads them is compiled
 * again. That and generous inlining make the compiler half the cost of a short command. Later versions have other
 * heuristics. The flags are set only once a thread is ready, since they void the compiled code of Node's own modules.
 */
function tuneCompiler(): void {
  if (!process.versions.node.startsWith("20.")) return;
  setFlagsFromString("--no-turbo-inline-array-builtins");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=300");
}

/** Runs `work` with a pool for the task in that module. A signal cuts the pool's jobs short, and `work` goes on. */
export function withPool<T extends Task, Result>(
  task: URL,
  settings: Parameters<T>[0],
  { claims, claim, jobs }: Omit<RunFlags, "out">,
  work: (pool: Pool<T>) => Promise<Result>,
): Promise<Result> {
  return stoppable((stop) => {
    const pool = new Pool<T>({ module: task.href, settings, sources: { claims, claim } }, jobs, stop);
    return work(pool).finally(() => {
      pool.close();
    });
  });
}
