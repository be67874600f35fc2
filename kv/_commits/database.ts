// What all the maps on one store share, even those that are made per request.

import type { KvStore } from "../store.ts";
import { Computations } from "./computations.ts";
import { KeyQueues } from "./key_queue.ts";
import { Receipts } from "./receipts.ts";
import { Turns } from "./turns.ts";

let databases: WeakMap<KvStore, Database> | undefined;

/** A store, and the changes that this process has under way in it. */
export class Database {
  readonly store: KvStore;
  /** Stands for the store where other tools compare or clone a map. */
  readonly identity: symbol = Symbol("database");
  readonly receipts: Receipts;
  readonly queues: KeyQueues;
  readonly computations: Computations = new Computations();
  readonly turns: Turns = new Turns();

  private constructor(store: KvStore) {
    this.store = store;
    this.receipts = new Receipts(store);
    this.queues = new KeyQueues(store, this.receipts);
  }

  /** The one `Database` of `store`. */
  static of(store: KvStore): Database {
    databases ??= new WeakMap();
    if (!databases.has(store)) databases.set(store, new Database(store));
    return databases.get(store)!;
  }
}
