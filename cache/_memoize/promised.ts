// The result of a memoized function that gives a promise: which run a caller joins,
// and whose value is kept.

import { Attempts, type KeyAttempt } from "../_attempts.ts";
import type { OpenCall } from "./open_call.ts";
import { Shared } from "./shared.ts";
import { type Observer, shared } from "./shared_promise.ts";

/** One run of the function. */
class FunctionRun implements KeyAttempt, Observer {
  startedAt: number | undefined;
  turn = 0;
  /** The calls that have joined it, while its arguments can change. */
  joined: OpenCall[] | undefined;
  readonly promise: PromiseLike<unknown>;

  /** `call` is the one that started it, while its arguments can change under it. */
  constructor(
    readonly owner: Promised,
    source: PromiseLike<unknown>,
    public call: OpenCall | undefined,
    readonly expiresAt: number,
  ) {
    this.promise = shared(source, this);
  }

  onStart(): void {
    this.startedAt = this.owner.now();
  }

  /** If the outcome is not that of the callers who joined, returns a call that has it. */
  onEnd(isFulfilled: boolean): OpenCall | undefined {
    const { call, joined } = this;
    this.call = undefined;
    this.joined = undefined;
    const isSpoiled = call?.hasChanged();
    this.owner.end(this, isFulfilled && !isSpoiled);
    if (!isSpoiled) return undefined;
    return joined?.find((other) => !other.hasChanged());
  }
}

/** @internal */
export class Promised extends Shared {
  readonly #runs = new Attempts<FunctionRun>();
  /** The turn of the run whose time of expiry the entry has. */
  #timedTurn = 0;

  /** Adds a run, for which the entry lives until `expiresAt`. Returns what its caller gets. */
  start(
    source: PromiseLike<unknown>,
    call: OpenCall | undefined,
    expiresAt: number,
  ): PromiseLike<unknown> {
    const run = new FunctionRun(this, source, call, expiresAt);
    this.#runs.add(run);
    this.#timedTurn = run.turn;
    return run.promise;
  }

  join(open: () => OpenCall): object | undefined {
    const run = this.#runs.toJoin(this.now());
    if (!run || run.call?.hasChanged()) return undefined;
    // A lazy query may never start, and its callers must not pile up.
    if (run.call && run.startedAt !== undefined) {
      run.joined ??= [];
      run.joined.push(open());
    }
    return run.promise;
  }

  end(run: FunctionRun, hasValue: boolean): void {
    if (hasValue) this.#keep(run);
    this.#runs.end(run);
    if (!this.#runs.areOver) return;
    if (this.final) this.retire();
    else this.remove();
  }

  #keep(run: FunctionRun): void {
    if (!this.#runs.mayStore(run)) return;
    if (run.turn !== this.#timedTurn) {
      const lifetime = run.expiresAt - this.now();
      // A value that has expired must not take a newer run with it.
      if (lifetime <= 0) return;
      this.#timedTurn = run.turn;
      this.expireIn(lifetime);
    }
    this.#runs.succeed(run);
    this.final = run.promise;
  }
}
