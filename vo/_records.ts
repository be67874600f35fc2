// How an interned plain object is hashed, compared and built.

import { Adopter } from "../core/_values/adopter.ts";
import { foldAtom } from "../core/_values/hash_atom.ts";
import { isSame } from "../core/_values/is.ts";
import { type Fields, withField } from "../core/_values/properties.ts";
import { foldPart } from "./_parts.ts";

/** The names of a plain object, and its interned values. */
export interface Properties {
  names: PropertyKey[];
  parts: unknown[];
}

/** A hash that does not depend on the order of the properties. */
export function hashProperties({ names, parts }: Properties): number {
  let hash = 0;
  for (let i = 0; i < names.length; i++) {
    hash = (hash + foldPart(foldAtom(0, names[i]), parts[i])) | 0;
  }
  return hash;
}

/** Whether an interned record has exactly these properties. */
export function hasProperties(record: Fields, properties: Properties): boolean {
  const { names, parts } = properties;
  if (Size.of(record) !== names.length) return false;
  for (let i = 0; i < names.length; i++) {
    const name = names[i]!;
    if (!isSame(record[name], parts[i])) return false;
    if (!Object.hasOwn(record, name)) return false;
  }
  return true;
}

/** Names are sorted, so their order does not depend on who made the record first. */
export function assemble({ names, parts }: Properties): Fields {
  const order = names.map((_, i) => i)
    .sort((a, b) => String(names[a]) < String(names[b]) ? -1 : 1);
  let record: Fields = {};
  for (const i of order) record = withField(record, names[i]!, parts[i]);
  new Size(record, names.length);
  return record;
}

/** How many properties a record has. Counting its symbols anew would be slow. */
class Size extends Adopter {
  readonly #size: number;

  constructor(record: Fields, size: number) {
    super(record);
    this.#size = size;
  }

  static of(record: object): number {
    return (record as Size).#size;
  }
}
