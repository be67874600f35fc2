// Marks the arrays and plain objects that are deeply frozen and canonical, so
// that a table stores them as they are. The mark is a private field: nothing
// can see it, and unlike a WeakSet entry it is free for the garbage collector.

/** A subclass of this adds its private fields to the object that it is given. */
export class Adopter {
  constructor(target: object) {
    return target;
  }
}

class Mark extends Adopter {
  #interned: undefined;
  static has(value: object): boolean {
    return #interned in value;
  }
}

/** Marks a value that the package made itself. Call it before freezing. */
export function markInterned(value: object): void {
  new Mark(value);
}

/** Whether {@link markInterned} was called on the value. */
export function isInterned(value: object): boolean {
  return Mark.has(value);
}
