/** What `assertClaim` and `assertSolver` throw when they find a violation. */
export class CounterexampleError extends Error {
  override readonly name = "CounterexampleError";

  constructor(
    message: string,
    /** The shrunk case: a case file's content for a claim, and { A, b, v, x } for a solver. */
    readonly counterexample: object,
    readonly seed: number,
    options?: ErrorOptions,
  ) {
    super(`${message}\nRepeat this run with { seed: ${seed} }.`, options);
  }
}
