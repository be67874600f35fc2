// Watches and disturbs what passes between a map and a real database.

import type { KvStore } from "../../kv/store.ts";
import { newRemoteDatabase } from "./store.ts";

type Entry = Awaited<ReturnType<KvStore["get"]>>;
type Reply = { ok: boolean };

/** What to do in place of a call. Each gets a function that makes the real one. */
export interface Hooks {
  get?(read: () => Promise<Entry>, options: unknown): Promise<Entry>;
  /** `calls` are those that built the operation, as `[method, ...arguments]`. */
  commit?(send: () => Promise<Reply>, calls: unknown[][]): Promise<Reply>;
}

/** A store without `watch` that passes its calls on to `kv`, through `hooks`. */
export function observed(kv: KvStore, hooks: Hooks): KvStore {
  const { get = (read) => read(), commit = (send) => send() } = hooks;
  return {
    get: (key, options) => get(() => kv.get(key, options), options),
    getMany: (keys, options) => kv.getMany(keys, options),
    set: (key, value, options) => kv.set(key, value, options),
    list: (selector, options) => kv.list(selector, options),
    atomic() {
      const calls: ["check" | "set" | "delete", ...unknown[]][] = [];
      const send = () => {
        const atomic = kv.atomic();
        for (const [name, ...args] of calls) {
          Reflect.apply(atomic[name], atomic, args);
        }
        return atomic.commit();
      };
      return {
        check: (...args) => calls.push(["check", ...args]),
        set: (...args) => calls.push(["set", ...args]),
        delete: (...args) => calls.push(["delete", ...args]),
        commit: () => commit(send, calls),
      };
    },
  };
}

/** How a commit goes wrong. With "gateway", the reply is replaced by a 503. */
export type Loss = "request" | "reply" | "gateway";

/**
 * Runs `call`, whose first commit suffers `loss`. A `rival` runs after the loss,
 * before the client knows of it.
 */
export type Lose = <T>(
  loss: Loss,
  call: () => Promise<T>,
  rival?: () => Promise<unknown>,
) => Promise<T>;

/**
 * Declares a test on a database whose commits can be lost. The server really loses
 * them. A local database is put behind a client that resends as Deno's does.
 */
export function lossyTest(
  name: string,
  test: (store: KvStore, lose: Lose) => Promise<void>,
): void {
  Deno.test(name, async () => {
    const url = newRemoteDatabase();
    using kv = await Deno.openKv(url ?? ":memory:");
    await (url ? test(kv, losingOnServer(url)) : test(...losingLocally(kv)));
  });
}

/** Makes the server lose the reply to every `nth` write to the database at `url`. */
export function loseEvery(url: string, nth: number): Promise<void> {
  return control(`${url}/lose-every?nth=${nth}`);
}

function losingLocally(kv: KvStore): [KvStore, Lose] {
  let next: { loss: Loss; rival?: () => Promise<unknown> } | undefined;
  const store = observed(kv, {
    async commit(send) {
      const fault = next;
      next = undefined;
      if (fault && fault.loss !== "request") await send();
      await fault?.rival?.();
      return await send();
    },
  });
  return [store, async (loss, call, rival = async () => {}) => {
    next = { loss, rival };
    const result = await call();
    if (next) throw new Error("The call made no commit to lose");
    return result;
  }];
}

function losingOnServer(url: string): Lose {
  return async (loss, call, rival) => {
    await control(`${url}/hold-next?loss=${loss}`);
    const interfere = async () => {
      await control(`${url}/await-held`);
      await rival?.();
      await control(`${url}/drop-held`);
    };
    return (await Promise.all([call(), interfere()]))[0];
  };
}

async function control(url: string): Promise<void> {
  const response = await fetch(url, { method: "POST" });
  const text = await response.text();
  if (!response.ok) throw new Error(text);
}
