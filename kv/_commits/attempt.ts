// One attempt at a transaction: what it has read, and what it would write.

import { isThenable } from "../../core/_values/is.ts";
import type { Binding } from "../_binding.ts";
import { type Envelope, liveEnvelope } from "../_format/envelope.ts";
import type { StoreKey } from "../_format/key_space.ts";
import {
  MAX_ATOMIC_BYTES,
  MAX_ATOMIC_KEY_BYTES,
  MAX_CHECKS,
  MAX_MUTATIONS,
} from "../_limits.ts";
import type { Decide } from "./key_queue.ts";
import { needsReceiptCheck, RECEIPT_BYTES } from "./receipts.ts";
import {
  type Check,
  envelopeAfter,
  type Mutation,
  weightOf,
} from "./requests.ts";
import type { Claim } from "./turns.ts";

/** How often a decision is redone because the transaction wrote its key meanwhile. */
const MAX_REDOS = 1000;

/** A transaction's own copy of one entry. */
export class PendingEntry {
  readonly binding: Binding<unknown, unknown>;
  readonly key: StoreKey;
  /** Present once the store's entry has been read. */
  check: Check | undefined;
  write: Mutation | undefined;
  #envelope: Envelope | undefined;
  #loading: Promise<void> | undefined;

  constructor(binding: Binding<unknown, unknown>, key: StoreKey) {
    this.binding = binding;
    this.key = key;
  }

  /** Carries out what `decide` makes of the entry. */
  async apply<T>(decide: Decide<T>): Promise<T> {
    if (!this.write) this.#loading ??= this.#load();
    if (this.#loading) await this.#loading;
    for (let redos = 0; redos < MAX_REDOS; redos++) {
      const { write: before } = this;
      const decision = decide(this.#envelope);
      const { result, write } = isThenable(decision)
        ? await decision
        : decision;
      if (this.write !== before) continue;
      if (write) this.#put(write);
      return result;
    }
    throw this.binding.conflict(this.key, MAX_REDOS);
  }

  /** Makes `write` without a read, after the calls that already wait for one. */
  async overwrite(write: Mutation): Promise<void> {
    if (this.#loading) await this.#loading;
    this.#put(write);
  }

  #put(write: Mutation): void {
    this.write = { ...write, key: this.key };
    this.#envelope = envelopeAfter(write);
  }

  async #load(): Promise<void> {
    const entry = await this.binding.store.get(this.key);
    this.check = { key: this.key, versionstamp: entry.versionstamp };
    this.#envelope = liveEnvelope(entry);
  }
}

/** A promise that knows whether anyone has asked for its result. */
class WatchedPromise<T> extends Promise<T> {
  awaited = false;

  override then<A = T, B = never>(
    onResult?: ((result: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.awaited = true;
    return super.then(onResult, onError);
  }
}

/** The entries that one run of a transaction's callback has touched. */
export class Attempt {
  /** By the id of the key. */
  readonly entries: Map<string, PendingEntry> = new Map();
  readonly #running: Promise<unknown>[] = [];
  readonly #failures: { call: WatchedPromise<unknown>; error: unknown }[] = [];
  #ended = false;

  /** Makes a call of a view, which `use` carries out on the entry under `key`. */
  call<T>(
    binding: Binding<unknown, unknown>,
    key: unknown,
    use: (entry: PendingEntry) => Promise<T>,
  ): Promise<T> {
    if (this.#ended) {
      return Promise.reject(
        new TypeError(
          "Cannot use a view of KvMap: its transaction has ended. Await every call inside the callback, and use the map itself outside it",
        ),
      );
    }
    const call = new WatchedPromise<T>((resolve) =>
      resolve(use(this.#entryOf(binding, key)))
    );
    this.#running.push(
      call.then(undefined, (error) => this.#failures.push({ call, error })),
    );
    call.awaited = false;
    return call;
  }

  /**
   * Waits for the calls that the callback left running, and refuses later ones.
   * Returns the failure of one that nobody awaited, which fails the whole.
   */
  async end(): Promise<{ error: unknown } | undefined> {
    while (this.#running.length) await Promise.all(this.#running.splice(0));
    this.#ended = true;
    return this.#failures.find(({ call }) => !call.awaited);
  }

  checks(): Check[] {
    return [...this.entries.values()].flatMap(({ check }) => check ?? []);
  }

  mutations(): Mutation[] {
    return [...this.entries.values()].flatMap(({ write }) => write ?? []);
  }

  claims(): Claim[] {
    return Array.from(
      this.entries,
      ([id, { write }]) => ({ id, writes: !!write }),
    );
  }

  /** What is over a limit of one commit, with its receipt, if anything is. */
  excess(): string | undefined {
    const [mutations, checks] = [this.mutations(), this.checks()];
    const maxReads = mutations.length && needsReceiptCheck(mutations, checks)
      ? MAX_CHECKS - 1
      : MAX_CHECKS;
    if (checks.length > maxReads) {
      return `it reads ${checks.length} keys, and the limit is ${maxReads}`;
    }
    if (mutations.length >= MAX_MUTATIONS) {
      return `it writes ${mutations.length} keys, and the limit is ${
        MAX_MUTATIONS - 1
      }`;
    }
    let keyBytes = RECEIPT_BYTES;
    let bytes = RECEIPT_BYTES;
    for (const { binding, key, check, write } of this.entries.values()) {
      const size = binding.space.sizeOf(key);
      if (check) bytes += size;
      if (!write) continue;
      keyBytes += size;
      bytes += weightOf(write, size);
    }
    if (keyBytes > MAX_ATOMIC_KEY_BYTES) {
      return "the keys that it writes take over 80 KiB";
    }
    if (bytes > MAX_ATOMIC_BYTES) return "it takes over 800 KiB";
  }

  #entryOf(binding: Binding<unknown, unknown>, key: unknown): PendingEntry {
    const at = binding.space.encode(key);
    const id = binding.space.idOf(at);
    let entry = this.entries.get(id);
    if (!entry) {
      entry = new PendingEntry(binding, at);
      this.entries.set(id, entry);
    }
    return entry;
  }
}
