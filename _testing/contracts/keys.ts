// Keys for the contract suites, of every shape that the table treats differently.

/** An instance that is compared by identity. */
export class Entity {
  constructor(readonly id: number) {}
}

/** A `Hashable` whose instances all collide. */
export class Colliding {
  constructor(readonly id: number) {}
  hashCode(): number {
    return 1;
  }
  equals(other: unknown): boolean {
    return other instanceof Colliding && other.id === this.id;
  }
}

/** A `Hashable` that cannot be hashed. */
export const unhashable = new class extends Colliding {
  override hashCode(): number {
    throw new Error("no hash");
  }
}(0);

const entities: Entity[] = [];

const shapes: ((n: number) => unknown)[] = [
  (n) => n,
  (n) => `key ${n}`,
  (n) => [n, "x"],
  (n) => ({ n, tags: [n] }),
  (n) => String(n),
  (n) => entities[n] ??= new Entity(n),
  (n) => new Colliding(n),
  (n) => [new Date(n)],
  (n) => n + 0.5,
  (n) => BigInt(n),
];

/** A new key each time. Two are equal exactly when their ids are. */
export function freshKey(id: number): unknown {
  return shapes[id % shapes.length]!(Math.floor(id / shapes.length));
}

/** A new key each time, of several types. The standard order is that of the ids. */
export function orderedKey(id: number): unknown {
  if (id < 4) return id % 2 ? BigInt(id) : id;
  if (id < 10) return `key ${id}`;
  if (id < 15) return new Date(id);
  const tail = [[], [0.5], ["x"], [new Date(0)], [[1]], [null]][id % 6]!;
  return [Math.floor(id / 6), ...tail];
}
