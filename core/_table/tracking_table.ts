import { Table } from "./table.ts";

/**
 * A table that keeps the `slot` of each of its values up to date. So an entry can be
 * removed without its key.
 *
 * @internal
 */
export class TrackingTable<K, V extends { slot: number }> extends Table<K, V> {
  protected override onFilled(slot: number): void {
    this.valueAt(slot).slot = slot;
  }

  protected override onRenumbered(): void {
    for (const slot of this.slots()) this.valueAt(slot).slot = slot;
  }
}
