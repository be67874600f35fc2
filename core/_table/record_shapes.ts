// The shapes of the records in one table. Records with the same names in the same
// order share a shape, which saves memory and the sorting of their names.
//
// A shape is known for just as long as a stored key uses it. So a look-up keeps
// nothing, and shapes do not pile up as keys come and go.

import { foldText } from "../_values/hash_text.ts";
import { toSmallInteger } from "../_values/mix.ts";
import { Shape } from "./shape.ts";

/** How many shapes are tried by their names alone, which is quicker than hashing those. */
const MOST_RECENT = 8;

const NO_SHAPES: readonly Shape[] = [];

interface Usage {
  readonly shape: Shape;
  count: number;
}

/** @internal */
export class RecordShapes {
  /** By the hash of the names. Of two shapes with one hash, the second goes unshared. */
  #usages: Map<number, Usage> | undefined;
  /** The shapes that came into use last, newest first. */
  #recent = NO_SHAPES;

  /** Whether any stored key has a record. */
  get areInUse(): boolean {
    return this.#usages !== undefined;
  }

  /** The best guess at the shape of the next record. */
  get newest(): Shape | undefined {
    return this.#recent.length ? this.#recent[0] : undefined;
  }

  /** The shape of a record with these names: a known one, or else a new one. */
  shapeFor(names: string[]): Shape {
    for (const shape of this.#recent) if (hasNames(shape, names)) return shape;
    const namesHash = toSmallInteger(names.reduce(foldText, 0));
    const known = this.#usages?.get(namesHash)?.shape;
    return known && hasNames(known, names) ? known : newShape(names, namesHash);
  }

  /** Counts one more use of a shape, and returns the shape to store in its place. */
  retain(shape: Shape): Shape {
    if (!isShareable(shape)) return shape;
    const { names, namesHash } = shape.layout!;
    this.#usages ??= new Map();
    const usage = this.#usages.get(namesHash);
    if (!usage) {
      this.#usages.set(namesHash, { shape, count: 1 });
      this.#recent = [shape, ...this.#recent.slice(0, MOST_RECENT - 1)];
      return shape;
    }
    if (usage.shape !== shape && !hasNames(usage.shape, names)) return shape;
    usage.count++;
    return usage.shape;
  }

  /** Counts one use less of a shape that {@link retain} returned. */
  release(shape: Shape): void {
    const usage = shape.layout && this.#usages?.get(shape.layout.namesHash);
    if (usage?.shape !== shape) return;
    usage.count--;
    if (usage.count > 0) return;
    this.#usages!.delete(shape.layout!.namesHash);
    this.#recent = this.#recent.filter((other) => other !== shape);
    if (!this.#usages!.size) this.clear();
  }

  clear(): void {
    this.#usages = undefined;
    this.#recent = NO_SHAPES;
  }
}

/** The shape of an interned record stands for that record, and for no other. */
function isShareable(shape: Shape): boolean {
  return shape.form === "record" && !shape.interned;
}

function hasNames(shape: Shape, names: readonly string[]): boolean {
  const own = shape.layout!.names;
  return own.length === names.length &&
    names.every((name, i) => name === own[i]);
}

function newShape(names: string[], namesHash: number): Shape {
  const sorted = [...names].sort();
  const places = names.map((name) => sorted.indexOf(name));
  const signature = JSON.stringify(sorted);
  const layout = { names, namesHash, places, signature };
  return new Shape("record", names.length, foldText(0, signature), layout);
}
