// Writes the tape of a call, and gathers its anchors.

import {
  type Bag,
  type ContentKind,
  isMapBag,
  isUnordered,
} from "../../core/_values/content_kind.ts";
import { identityOf } from "../../core/_values/identity.ts";
import { isReference } from "../../core/_values/is.ts";
import type { KeyRule } from "../../core/_values/key_rule.ts";
import {
  HASHABLE,
  IDENTITY,
  isLiteral,
  PLAIN,
} from "../../core/_values/kind.ts";
import { type Fields, namesOf } from "../../core/_values/properties.ts";
import type { Anchors } from "./anchors.ts";
import {
  DETAIL,
  END,
  INSTANCE,
  LIST,
  MAP,
  RECORD,
  SET,
  standInsOf,
  Tape,
  TYPED,
  Whole,
} from "./tape.ts";

/** Arguments within these bounds are far from the limits on a key, and need no check. */
const SAFE_DEPTH = 32;
const SAFE_LENGTH = 10_000;

/** The rules of one memoized function. */
export interface Rules {
  readonly forArguments: KeyRule<unknown>;
  readonly standard: KeyRule<unknown>;
  readonly anchors: Anchors;
  /** Whether `equals` alone decides, so that order and details do not count. */
  readonly goesByEquals: boolean;
}

/** @internal */
export class TapeWriter {
  readonly tape: Tape;
  readonly anchors: object[] = [];
  hasContainers = false;
  /** Whether each part gave the same value when it was read again. */
  hasStableGetters = true;
  readonly #values: unknown[];
  readonly #cells: unknown[] = [];
  readonly #rules: Rules;
  #hasUnorderedParts = false;
  #isWithinLimits = false;
  #integerCount = 0;

  constructor(receiver: unknown, values: unknown[], rules: Rules) {
    this.#values = values;
    this.#rules = rules;
    const cells = this.#cells;
    this.#writeReceiver(receiver);
    const start = cells.length;
    for (let i = 0; i < values.length; i++) this.#writeArgument(values[i]);
    const partCount = cells.length + this.#integerCount;
    if (rules.goesByEquals && this.#hasUnorderedParts) {
      cells.push(new Whole(standInsOf(cells.splice(start)), rules.standard));
      this.anchors.sort((a, b) => identityOf(a) - identityOf(b));
    }
    this.tape = new Tape(cells, partCount);
  }

  #writeArgument(value: unknown): void {
    const rule = this.#rules.forArguments;
    if (rule.isByValue) this.#write(value, 0);
    else if (rule.isCustom) this.#cells.push(new Whole(value, rule));
    else this.#writeByIdentity(value);
  }

  #writeReceiver(receiver: unknown): void {
    if (!isReference(receiver)) return this.#writePrimitive(receiver);
    this.#writeInstance(receiver, this.#rules.anchors.codeOfReceiver(receiver));
  }

  #writeByIdentity(value: unknown): void {
    if (!isReference(value)) return this.#writePrimitive(value);
    this.#writeInstance(value, this.#rules.anchors.codeOfArgument(value));
  }

  #writePrimitive(value: unknown): void {
    this.#cells.push(this.#rules.goesByEquals && value === 0 ? 0 : value);
  }

  #writeInstance(instance: object, code: number | undefined): void {
    if (code === undefined) {
      // An interned value that is collected is made again, so the tape holds it.
      this.#cells.push(INSTANCE, identityOf(instance), instance, END);
    } else {
      this.#cells.push(INSTANCE, code, END);
      this.anchors.push(instance);
    }
  }

  #write(value: unknown, depth: number): void {
    if (isReference(value)) this.#writeReference(value, depth);
    else this.#writePrimitive(value);
  }

  #writeReference(value: object, depth: number): void {
    if (typeof value === "function") return this.#writeByIdentity(value);
    if (Array.isArray(value)) {
      if (value.constructor !== Array) this.#writeClassOf(value);
      return this.#writeList(value, depth);
    }
    if (isLiteral(value)) return this.#writeRecord(value as Fields, depth);
    const rule = this.#rules.forArguments;
    const kind = rule.kindOf!(value);
    if (kind === IDENTITY) this.#writeByIdentity(value);
    else if (kind === HASHABLE) this.#cells.push(new Whole(value, rule));
    else if (kind !== PLAIN) this.#writeContent(value, kind, depth);
    else this.#writeRecord(value as Fields, depth, namesOf(value));
  }

  #writeList(list: ArrayLike<unknown>, depth: number): void {
    const { length } = list;
    this.#enter(length, depth);
    this.#cells.push(LIST);
    for (let i = 0; i < length; i++) {
      const item = list[i];
      if (item === undefined && !(i in list)) this.#writeDetail("hole");
      if (item !== list[i]) this.hasStableGetters = false;
      this.#write(item, depth + 1);
    }
    this.#cells.push(END);
  }

  /** `names` are those of a record that is no literal. */
  #writeRecord(record: Fields, depth: number, names?: PropertyKey[]): void {
    this.#enter(0, depth);
    this.#hasUnorderedParts = true;
    this.#cells.push(RECORD);
    if (names) {
      for (const name of names) {
        this.#writeField(name, record[name], record[name], depth);
      }
    } else {
      // V8 reads `record[name]` without a look-up inside `for...in`.
      for (const name in record) {
        if (!Object.prototype.hasOwnProperty.call(record, name)) break;
        this.#writeField(name, record[name], record[name], depth);
      }
    }
    this.#cells.push(END);
  }

  #writeField(
    name: PropertyKey,
    part: unknown,
    partAgain: unknown,
    depth: number,
  ): void {
    if (part !== partAgain) this.hasStableGetters = false;
    this.#cells.push(name);
    this.#write(part, depth + 1);
  }

  #writeBag(bag: Bag, depth: number): void {
    const isMap = isMapBag(bag);
    this.#enter(bag.size, depth);
    this.#hasUnorderedParts = true;
    this.#cells.push(isMap ? MAP : SET);
    for (const [key, value] of bag.entries()) {
      this.#write(key, depth + 1);
      if (isMap) this.#write(value, depth + 1);
    }
    this.#cells.push(END);
  }

  #writeContent(value: object, kind: ContentKind, depth: number): void {
    // A `Buffer` equals a `Uint8Array`, but has other methods.
    if (ArrayBuffer.isView(value)) this.#writeClassOf(value);
    const parts = kind.parts(value as never);
    this.#cells.push(TYPED, kind.type);
    if (isUnordered(parts)) this.#writeBag(parts, depth);
    else if (isIntegers(parts, kind)) this.#writeIntegers(parts, depth);
    else this.#writeList(parts, depth);
    this.#cells.push(END);
  }

  /** A copy of bytes takes an eighth of the room that their cells would. */
  #writeIntegers(integers: ArrayLike<unknown>, depth: number): void {
    this.#enter(integers.length, depth);
    this.#integerCount += integers.length;
    const { standard } = this.#rules;
    this.#cells.push(new Whole(standard.ownUnverified(integers), standard));
  }

  #writeClassOf(value: object): void {
    const name = value.constructor?.name;
    // An array of another realm is as good as one of this.
    if (name !== "Array") this.#writeDetail(name);
  }

  #writeDetail(detail: string): void {
    if (!this.#rules.goesByEquals) this.#cells.push(DETAIL, detail, END);
  }

  /** Steps into a container of `count` parts, and throws if the arguments pass a limit. */
  #enter(count: number, depth: number): void {
    this.hasContainers = true;
    if (this.#isWithinLimits) return;
    if (depth > SAFE_DEPTH || this.#cells.length + count > SAFE_LENGTH) {
      this.#rules.forArguments.hash(this.#values);
      this.#isWithinLimits = true;
    }
  }
}

/** Whether the parts are a typed array that cannot have a `-0`. */
function isIntegers(parts: ArrayLike<unknown>, { type }: ContentKind): boolean {
  return ArrayBuffer.isView(parts) && !type.startsWith("Float");
}
