// The property names of the records in keys. The keys of a program have few
// shapes, so what follows from one is worked out once.

/** The names of a record, in its own order. */
export class Shape {
  /** The positions of the names, when sorted. */
  readonly sorted: number[];
  /** The same for all the orders of these names. */
  readonly signature: string;
  /** A guess at the id of the signature: the one in the table that asked last. */
  lastId = 0;
  /** The layout of a key in which this is the only record. */
  readonly alone: Layout = new Layout([this]);

  constructor(readonly names: string[]) {
    this.sorted = [...names.keys()].sort((i, j) =>
      names[i]! < names[j]! ? -1 : 1
    );
    this.signature = JSON.stringify(this.sorted.map((i) => names[i]));
  }
}

/** The shapes of all the records in a key, in the order in which its row has them. */
export class Layout {
  #extended: Layout | undefined;

  constructor(readonly shapes: Shape[]) {}

  /** This layout, and then one more record. */
  with(shape: Shape): Layout {
    const { shapes } = this;
    if (!shapes.length) return shape.alone;
    return this.#extended?.shapes[shapes.length] === shape
      ? this.#extended
      : this.#extended = new Layout([...shapes, shape]);
  }
}

/** The layout of a key that has no record in it. */
export const NO_RECORDS: Layout = /* @__PURE__ */ new Layout([]);

/** The shapes met lately, under their last names, which differ more than the first. */
let known: Map<string | undefined, Shape[]> | undefined;
let count = 0;

/** The shape with these names. */
export function shapeOf(names: string[]): Shape {
  const { length } = names;
  const last = names.at(-1);
  const shapes = known?.get(last) ?? [];
  for (const shape of shapes) {
    const other = shape.names;
    if (other.length !== length) continue;
    let i = 0;
    while (i < length && other[i] === names[i]) i++;
    if (i === length) return shape;
  }
  const shape = new Shape(names);
  // Names can come from users, so only so many are kept.
  if (count++ % 256 === 0) known = new Map().set(last, [shape]);
  else known!.set(last, [...shapes, shape]);
  return shape;
}
