// A shape is what a key is, apart from its parts. Its form says how the table keeps it:
//
//     Form        Keys                                         Cells
//     array       an array                                     its items
//     record      a plain object                               its values, by sorted name
//     date        a date                                       its time
//     native      most strings, and an instance                the key, found by a native Map
//     atom        any other primitive                          the key
//     hashable    a Hashable                                   the key, whole
//     custom      any key under a user's own rule              the key, whole
//     byContent   the rest, such as a Set or a huge array      a copy of the key, whole
//
// The first three are flattened: the table has their parts, and not the key itself.

import { foldText } from "../_values/hash_text.ts";

type Form =
  | "array"
  | "record"
  | "date"
  | "native"
  | "atom"
  | "hashable"
  | "custom"
  | "byContent";

/** Where the values of a record go. */
export interface RecordLayout {
  /** The names, in the record's own order, and a hash of them in that order. */
  readonly names: readonly string[];
  readonly namesHash: number;
  /** For each name, its place among the sorted names. */
  readonly places: readonly number[];
  /** The sorted names, as one text. */
  readonly signature: string;
}

/** @internal */
export class Shape {
  /** Whether the table has the parts of such a key, and must build the key from them. */
  readonly isFlattened: boolean;
  /** Whether two such keys can be equal although their cells differ. */
  readonly isKeptWhole: boolean;
  /** Whether such a key is neither copied nor built, so that its cell is the key. */
  readonly isStoredAsGiven: boolean;

  constructor(
    readonly form: Form,
    /** The number of parts. */
    readonly length: number,
    /** The same for all shapes that match. */
    readonly hash: number = 0,
    readonly layout?: RecordLayout,
    /** The container itself if it is interned, since it must come back as it is. */
    readonly interned?: object,
  ) {
    this.isFlattened = form === "array" || form === "record" || form === "date";
    this.isKeptWhole = form === "hashable" || form === "custom" ||
      form === "byContent";
    this.isStoredAsGiven = !this.isFlattened && form !== "byContent";
  }

  /** Whether two keys with these shapes and equal parts are equal. */
  matches(other: Shape): boolean {
    return this.form === other.form && this.length === other.length &&
      this.layout?.signature === other.layout?.signature;
  }

  /** The shape of one interned container. */
  ofInterned(container: object): Shape {
    return new Shape(this.form, this.length, this.hash, this.layout, container);
  }
}

export const NATIVE: Shape = /* @__PURE__ */ new Shape("native", 1);
export const ATOM: Shape = /* @__PURE__ */ new Shape("atom", 1);
export const HASHABLE_KEY: Shape = /* @__PURE__ */ new Shape("hashable", 1);
export const CUSTOM_KEY: Shape = /* @__PURE__ */ new Shape("custom", 1);
export const BY_CONTENT: Shape = /* @__PURE__ */ new Shape("byContent", 1);

/** Whether a cell stands for a nested container, and not for an atom. */
export function isShape(cell: unknown): cell is Shape {
  return typeof cell === "object" && cell instanceof Shape;
}

// These are made on first use, because a hash needs the secret.
const arrayShapes: Shape[] = [];
let shapeOfDates: Shape | undefined;

/** The one shape of all arrays of this length, which must fit in a row. */
export function arrayShape(length: number): Shape {
  return arrayShapes[length] ?? newArrayShape(length);
}

function newArrayShape(length: number): Shape {
  const shape = new Shape("array", length, foldText(0, `Array ${length}`));
  arrayShapes[length] = shape;
  return shape;
}

/** The one shape of all dates. */
export function dateShape(): Shape {
  shapeOfDates ??= new Shape("date", 1, foldText(0, "Date"));
  return shapeOfDates;
}
