// The result of a memoized function that gives a promise: which run a caller joins,
// and whose value is kept.

import { type Attempt, Attempts } from "../_attempts.ts";
import type { Home } from "./home.ts";
import type { OpenCall } from "./open_call.ts";
import { Shared } from "./shared.ts";
import { shared } from "./shared_promise.ts";

/** One run of the function. */
interface Run extends Attempt {
  promise: PromiseLike<unknown> | undefined;
  /** The call that started it, while its arguments can change under it. */
  call: OpenCall | undefined;
  /** The calls that have joined it meanwhile. */
  joined: OpenCall[] | undefined;
  readonly expiresAt: number;
}

/** @internal */
export class Promised extends Shared {
  readonly #home: Home;
  readonly #runs = new Attempts<Run>();
  /** When the entry expires. */
  #expiresAt = Infinity;

  constructor(home: Home) {
    super();
    this.#home = home;
  }

  /** Adds a run, for which the entry lives until `expiresAt`. Returns what its caller gets. */
  start(
    source: PromiseLike<unknown>,
    call: OpenCall | undefined,
    expiresAt: number,
  ): PromiseLike<unknown> {
    const run: Run = {
      promise: undefined,
      call,
      joined: undefined,
      expiresAt,
      startedAt: undefined,
      turn: 0,
    };
    run.promise = shared(source, {
      onStart: () => run.startedAt = this.#home.now(),
      onEnd: (isFulfilled) => this.#end(run, isFulfilled),
    });
    this.#runs.add(run);
    this.#expiresAt = expiresAt;
    return run.promise;
  }

  join(open: () => OpenCall): object | undefined {
    const run = this.#runs.toJoin(this.#home.now());
    if (!run || run.call?.hasChanged()) return undefined;
    // A lazy query may never start, and its callers must not pile up.
    if (run.call && run.startedAt !== undefined) {
      run.joined ??= [];
      run.joined.push(open());
    }
    return run.promise;
  }

  /** If the outcome is not that of the callers who joined, returns a call that has it. */
  #end(run: Run, isFulfilled: boolean): (() => unknown) | undefined {
    const { call, joined } = run;
    run.call = undefined;
    run.joined = undefined;
    const isSpoiled = call?.hasChanged();
    if (isFulfilled && !isSpoiled) this.#keep(run);
    this.#runs.end(run);
    if (!this.final && this.#runs.areOver) this.#home.remove();
    if (!isSpoiled) return undefined;
    return joined?.find((other) => !other.hasChanged())?.repeat;
  }

  #keep(run: Run): void {
    if (!this.#runs.mayStore(run)) return;
    if (run.expiresAt !== this.#expiresAt) {
      const lifetime = run.expiresAt - this.#home.now();
      // A value that has expired must not take a newer run with it.
      if (lifetime <= 0) return;
      this.#expiresAt = run.expiresAt;
      this.#home.expireIn(lifetime);
    }
    this.#runs.succeed(run);
    this.final = run.promise;
  }
}
