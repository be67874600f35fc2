// Binds a map's options to its database: where its keys lie, and how its values
// are checked and converted.

import { type Admit, admitter } from "../core/_checks/admit.ts";
import { assertOptions, assertSize } from "../core/_checks/options.ts";
import { show } from "../core/_checks/show.ts";
import { assertCodec, assertStore } from "./_arguments.ts";
import { Database } from "./_commits/database.ts";
import type { Decide } from "./_commits/key_queue.ts";
import {
  batches,
  commit,
  type Mutation,
  type Reply,
} from "./_commits/requests.ts";
import { retry } from "./_commits/retry.ts";
import { type Envelope, NEVER, seal } from "./_format/envelope.ts";
import {
  bytesIn,
  dataIn,
  KeySpace,
  type StoreKey,
} from "./_format/key_space.ts";
import { compareBytes } from "./_format/writer.ts";
import { KvConflictError } from "./conflict_error.ts";
import type { KvCodec, KvMapOptions } from "./options.ts";
import type { KvStore } from "./store.ts";

/** The inside of one `KvMap`. */
export class Binding<K, V> {
  readonly database: Database;
  readonly store: KvStore;
  readonly space: KeySpace;
  readonly maxAttempts: number;
  readonly codec: KvCodec<V> | undefined;
  readonly keyCodec: KvCodec<K> | undefined;
  readonly #admit: Admit<V> | undefined;
  readonly #hasSchema: boolean;

  constructor(
    store: KvStore,
    options: KvMapOptions<V, unknown, K>,
  ) {
    assertStore(store);
    assertOptions(
      options,
      "prefix",
      "guard",
      "codec",
      "keyCodec",
      "maxAttempts",
    );
    this.space = new KeySpace(options?.prefix, options?.keyCodec);
    const { guard, codec, keyCodec, maxAttempts = 100 } = options;
    assertCodec("codec", codec);
    assertCodec("keyCodec", keyCodec);
    assertSize("maxAttempts", maxAttempts);
    this.database = Database.of(store);
    this.store = store;
    this.maxAttempts = maxAttempts;
    this.#admit = guard === undefined
      ? undefined
      : admitter(guard, "store", "in KvMap");
    this.#hasSchema = guard !== undefined && "~standard" in guard;
    this.codec = codec;
    this.keyCodec = keyCodec;
  }

  /** A new copy of the key that is stored as `at`. */
  keyAt(at: StoreKey): K {
    const data = dataIn(bytesIn(at));
    if (!this.keyCodec) return data as K;
    try {
      return this.keyCodec.decode(data);
    } catch (cause) {
      throw this.#undecodable(at, "keyCodec", cause);
    }
  }

  /** A new copy of the value in the `envelope` at `at`, or `undefined` if there is none. */
  valueIn(envelope: Envelope, at: StoreKey): V;
  valueIn(envelope: Envelope | undefined, at: StoreKey): V | undefined;
  valueIn(envelope: Envelope | undefined, at: StoreKey): V | undefined {
    if (!envelope) return undefined;
    const data = envelope.open();
    if (!this.codec) return data as V;
    try {
      return this.codec.decode(data);
    } catch (cause) {
      throw this.#undecodable(at, "codec", cause);
    }
  }

  // The codec's own error may be a `GuardError`, which would blame the caller.
  #undecodable(at: StoreKey, option: string, cause: unknown): TypeError {
    const key = show(dataIn(bytesIn(at)));
    return new TypeError(
      `Cannot read the entry with the key ${key} in the KvMap ${this.space.name}: the ${option} could not decode what is stored`,
      { cause },
    );
  }

  /** What the guard makes of `input`, which has `position` in a bulk call. */
  admitted(input: unknown, position?: number): V {
    return this.#admit ? this.#admit(input, position) : input as V;
  }

  /**
   * A function like {@link admitted}, for what a callback is about to make of the
   * `stored` value. That value is a schema's output already, so the schema is
   * skipped if it comes back unchanged.
   */
  readmitter(stored: V): (input: unknown) => V {
    // Not the stored bytes, since a codec may read an older form than it writes.
    const before = this.#hasSchema ? this.#bytesOf(stored) : undefined;
    const isUnchanged = (input: unknown) => {
      if (!before || !Object.is(input, stored)) return false;
      const after = this.#bytesOf(stored);
      return after !== undefined && compareBytes(before, after) === 0;
    };
    return (input) => isUnchanged(input) ? stored : this.admitted(input);
  }

  #bytesOf(value: V): Uint8Array | undefined {
    try {
      return seal(value, NEVER, this.codec);
    } catch {
      // The callback or the schema may yet turn it into a value that can be stored.
      return undefined;
    }
  }

  /** The mutation that stores a value which has been admitted. */
  writing(
    key: StoreKey,
    value: V,
    expiresAt: number,
    position?: number,
  ): Required<Mutation> {
    const bytes = seal(value, expiresAt, this.codec, position);
    return { key, value: bytes, expiresAt };
  }

  /** Commits what `decide` makes of the entry at `at`, atomically and once. */
  change<T>(at: StoreKey, decide: Decide<T>): Promise<T> {
    return this.database.queues.enqueue(this, this.space.idOf(at), at, decide);
  }

  /** Makes `mutations` in order, in as few commits as the limits allow. */
  async writeAll(mutations: Mutation[]): Promise<void> {
    for (const batch of batches(this.space, mutations)) {
      await this.insist(batch[0]!.key, () => commit(this.store, batch));
    }
  }

  /** Repeats a `write` without checks for as long as the database is locked. */
  async insist(at: StoreKey, write: () => Promise<Reply>): Promise<void> {
    if (await retry(this.maxAttempts, async () => (await write()).ok)) return;
    throw this.conflict(at);
  }

  /** The error for giving up on the entry at `at`. */
  conflict(at: StoreKey, attempts = this.maxAttempts): KvConflictError {
    return new KvConflictError(this.keyAt(at), attempts);
  }
}
