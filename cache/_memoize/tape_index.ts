// Finds the tapes whose arguments are equal to those of a call, for `has` and `delete`.

import { isMiss } from "../../core/_containers/store.ts";
import { TrackingTable } from "../../core/_table/tracking_table.ts";
import { standInsOf, type Tape } from "./tape.ts";

/** The tapes of equal arguments, with any `this`, order and details. */
interface Group {
  readonly tapes: Set<Tape>;
  slot: number;
}

/** @internal */
export class TapeIndex {
  readonly #groups = new TrackingTable<unknown[], Group>({ copyKeys: false });
  readonly #groupsByTape = new Map<Tape, Group>();

  add(tape: Tape): void {
    const groups = this.#groups;
    const found = groups.locate(argumentsOn(tape));
    const slot = isMiss(found)
      ? groups.add(found, { tapes: new Set(), slot: -1 })
      : found;
    const group = groups.valueAt(slot);
    group.tapes.add(tape);
    this.#groupsByTape.set(tape, group);
  }

  /** It runs no code of the user's. */
  remove(tape: Tape): void {
    const group = this.#groupsByTape.get(tape);
    if (!group) return;
    this.#groupsByTape.delete(tape);
    group.tapes.delete(tape);
    if (!group.tapes.size) this.#groups.remove(group.slot);
  }

  equalTo(tape: Tape): Iterable<Tape> {
    const slot = this.#groups.find(argumentsOn(tape));
    return slot < 0 ? [] : this.#groups.valueAt(slot).tapes;
  }
}

function argumentsOn({ cells }: Tape): unknown[] {
  const [_receiver, ...args] = standInsOf(cells);
  return args;
}
