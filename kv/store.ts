/**
 * What a {@linkcode KvMap} needs of a database. The result of `Deno.openKv()` is
 * one. Any other must keep to the key order and the limits of Deno KV.
 * Only {@linkcode KvMap.prototype.watch} needs the method `watch`.
 */
export interface KvStore {
  /** Reads one entry. Its `versionstamp` is `null` if it is absent. */
  get(
    key: readonly (string | number | Uint8Array)[],
    options?: { consistency?: "strong" | "eventual" },
  ): Promise<{ value: unknown; versionstamp: string | null }>;
  /** Reads up to 10 entries. */
  getMany(
    keys: readonly (readonly (string | number | Uint8Array)[])[],
    options?: { consistency?: "strong" | "eventual" },
  ): Promise<readonly { value: unknown; versionstamp: string | null }[]>;
  /** Writes one entry. */
  set(
    key: readonly (string | number | Uint8Array)[],
    value: Uint8Array,
    options?: { expireIn?: number },
  ): Promise<{ ok: boolean }>;
  /** Reads the entries from `start` up to, but without, `end`. */
  list(
    selector: {
      start: readonly (string | number | Uint8Array)[];
      end: readonly (string | number | Uint8Array)[];
    },
    options: {
      reverse: boolean;
      batchSize: number;
      consistency?: "strong" | "eventual";
    },
  ): AsyncIterable<
    { key: readonly unknown[]; value: unknown; versionstamp: string }
  >;
  /** Starts an operation whose writes all happen, or none if a check fails. */
  atomic(): {
    check(check: {
      key: readonly (string | number | Uint8Array)[];
      versionstamp: string | null;
    }): unknown;
    set(
      key: readonly (string | number | Uint8Array)[],
      value: Uint8Array,
      options?: { expireIn?: number },
    ): unknown;
    delete(key: readonly (string | number | Uint8Array)[]): unknown;
    commit(): Promise<{ ok: boolean }>;
  };
  /** Reports the entry under a key whenever it may have changed. */
  watch?(
    keys: readonly [readonly (string | number | Uint8Array)[]],
    options: { raw: boolean },
  ): {
    getReader(): {
      read(): Promise<{
        done: boolean;
        value?:
          | readonly { value: unknown; versionstamp: string | null }[]
          | undefined;
      }>;
      cancel(): Promise<void>;
    };
  };
}
