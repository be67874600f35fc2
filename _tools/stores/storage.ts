// The storage of the test server: Deno KV's own engine, from the native module of
// `@deno/kv`. It takes and gives the protocol's messages as bytes, and has the
// limits of a self-hosted server.

import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

interface Engine {
  open(path: string, inMemory: undefined, debug: false): number;
  snapshotRead(db: number, body: Uint8Array, debug: false): Promise<Uint8Array>;
  atomicWrite(db: number, body: Uint8Array, debug: false): Promise<Uint8Array>;
  startWatch(db: number, body: Uint8Array, debug: false): Promise<number>;
  dequeueNextWatchMessage(
    db: number,
    watch: number,
    debug: false,
  ): Promise<Uint8Array | undefined>;
  endWatch(db: number, watch: number, debug: false): void;
}

// The bundle lies beside the installed package, which does not export this file.
const engine: Engine = createRequire(import.meta.url)(
  fileURLToPath(
    new URL("node_modules/@deno/kv/esm/_napi_index.cjs", import.meta.url),
  ),
);

/** One database in memory. */
export class Storage {
  readonly #db = engine.open(":memory:", undefined, false);

  read(request: Uint8Array): Promise<Uint8Array> {
    return engine.snapshotRead(this.#db, request, false);
  }

  write(request: Uint8Array): Promise<Uint8Array> {
    return engine.atomicWrite(this.#db, request, false);
  }

  /** The messages of a watch, until `closed` resolves. */
  async *watch(
    request: Uint8Array,
    closed: Promise<unknown>,
  ): AsyncGenerator<Uint8Array> {
    const watch = await engine.startWatch(this.#db, request, false);
    closed.then(() => engine.endWatch(this.#db, watch, false));
    for (;;) {
      const message = await engine.dequeueNextWatchMessage(
        this.#db,
        watch,
        false,
      );
      if (!message) return;
      yield message;
    }
  }
}
