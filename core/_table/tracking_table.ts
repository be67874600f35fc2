import { Table } from "./table.ts";

/**
 * A table whose values each have a `slot`, which it sets when one is inserted
 * and again whenever it moves. So an entry can be removed without its key.
 *
 * @internal
 */
export class TrackingTable<K, V> extends Table<K, V> {
  protected override occupied(slot: number, value: unknown): void {
    (value as { slot: number }).slot = slot;
  }
}
