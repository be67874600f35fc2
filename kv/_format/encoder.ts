// Turns a key or a value into bytes. It sorts objects with core's `kindOf`, so
// two keys get the same bytes exactly when `equals` holds.

import { outline, show } from "../../core/_checks/show.ts";
import type { ContentKind } from "../../core/_values/content_kind.ts";
import { CycleGuard } from "../../core/_values/cycle_guard.ts";
import { areEqual } from "../../core/_values/equal.ts";
import { checkedEquivalence } from "../../core/_values/key_rule.ts";
import { HASHABLE, isBuiltIn, kindOf, PLAIN } from "../../core/_values/kind.ts";
import { symbolsOf } from "../../core/_values/properties.ts";
import {
  type AnyCollection,
  isCollection,
} from "../../core/_values/protocol.ts";
import { byValue, type Equivalence } from "../../core/equivalence.ts";
import { MAX_KEY_BYTES, MAX_VALUE_BYTES } from "../_limits.ts";
import type { KvCodec } from "../options.ts";
import { decode } from "./decoder.ts";
import * as tags from "./tags.ts";
import { Writer } from "./writer.ts";

/**
 * A key is written in the one form that all equal keys share. A value keeps
 * what equality ignores: the order of its entries, and the sign of zero.
 */
export type Role = "key" | "value";

type Bag = Map<unknown, unknown> | Set<unknown>;

/** The two highest bytes of the one `NaN` in keys, by the size of an element. */
const QUIET_NAN: Record<number, number> = { 2: 0x7e00, 4: 0x7fc0, 8: 0x7ff8 };

/** Writes the bytes of one key or one value. */
export class Encoder extends Writer {
  /** The first value object that was written as its `toJSON()`, if any was. */
  flattened: object | undefined;
  readonly #isKey: boolean;
  readonly #flattens: boolean;
  readonly #subject: unknown;
  readonly #position: number | undefined;
  /** Made at the first container, since many keys and values have none. */
  #ancestors: CycleGuard | undefined;

  /**
   * Errors name `subject`, and its `position` in a bulk call. With `flattens`, a
   * value object is written as its `toJSON()`.
   */
  constructor(
    role: Role,
    subject: unknown,
    position?: number,
    flattens = false,
  ) {
    super(role === "key" ? MAX_KEY_BYTES : MAX_VALUE_BYTES);
    this.#isKey = role === "key";
    this.#flattens = flattens;
    this.#subject = subject;
    this.#position = position;
  }

  /** Appends `value`, or throws if it could not be read back as it is. */
  write(value: unknown): void {
    if (typeof value === "string") {
      this.byte(tags.STRING);
      this.text(value);
    } else if (typeof value === "number") {
      this.number(value === 0 && this.#isKey ? 0 : value);
    } else if (typeof value === "object") {
      if (value === null) this.byte(tags.NULL);
      else this.#object(value);
    } else if (typeof value === "boolean") {
      this.byte(value ? tags.TRUE : tags.FALSE);
    } else if (value === undefined) {
      this.byte(tags.UNDEFINED);
    } else if (typeof value === "bigint") {
      this.bigint(value);
    } else {
      throw this.unsupported(value);
    }
    this.reserve(0);
  }

  #object(value: object): void {
    if (Array.isArray(value)) return this.#array(value);
    const kind = kindOf(value);
    if (kind === PLAIN) return this.#record(value as Record<string, unknown>);
    if (typeof kind === "number" || kind.isWrapper) {
      return this.#instance(value);
    }
    if (isCollection(value)) return this.#collection(value, kind);
    this.#builtIn(value, kind);
  }

  #instance(value: { toJSON?(): unknown }): void {
    const type = value.constructor as { fromJSON?: unknown } | undefined;
    if (!this.#flattens || !type?.fromJSON || !value.toJSON) {
      throw this.unsupported(value);
    }
    this.flattened ??= value;
    this.#enter(value);
    this.write(value.toJSON());
    this.#ancestors!.leave(value);
  }

  #array(array: unknown[]): void {
    if (array.constructor !== Array) {
      // Of any realm, `Array.prototype` is itself an array. That of a subclass is not.
      const isSubclass = !Array.isArray(Object.getPrototypeOf(array));
      if (isSubclass && !this.#isKey) throw this.unsupported(array);
    }
    this.#open(tags.ARRAY, array);
    for (let i = 0; i < array.length; i++) this.write(array[i]);
    this.#close(array);
  }

  #record(record: Record<string, unknown>): void {
    const symbols = symbolsOf(record);
    if (symbols.length) throw this.unsupported(symbols[0]);
    this.#open(tags.RECORD, record);
    const starts: number[] | undefined = this.#isKey ? [] : undefined;
    for (const name of Object.keys(record)) {
      starts?.push(this.at);
      this.byte(tags.STRING);
      this.text(name);
      this.write(record[name]);
    }
    if (starts) this.sortRuns(starts);
    this.#close(record);
  }

  // Of the package's collections, only these two can be made again from their
  // contents: the others hold more, such as a guard or an equivalence.
  #collection(
    value: AnyCollection,
    { type, parts }: ContentKind,
  ): void {
    if (
      (type !== "HashMap" && type !== "HashSet") ||
      checkedEquivalence(value.equivalence as Equivalence<unknown>) !== byValue
    ) {
      throw this.unsupported(value);
    }
    const tag = type === "HashMap" ? tags.HASH_MAP : tags.HASH_SET;
    this.#bag(tag, value, parts(value as never) as Bag);
  }

  #builtIn(value: object, kind: ContentKind): void {
    const { type } = kind;
    if (type === "Map") {
      this.#bag(tags.MAP, value, value as Bag);
    } else if (type === "Set") {
      this.#bag(tags.SET, value, value as Bag);
    } else if (type === "Date") {
      this.byte(tags.DATE);
      this.number((value as Date).getTime());
    } else if (tags.textReviver(type)) {
      this.#assertClass(value, type);
      this.byte(tags.TEXTUAL);
      this.text(type);
      this.text(tags.textOf(type, value));
    } else if (tags.binaryReviver(type)) {
      this.#assertClass(value, type);
      this.#binary(type, kind.parts(value as never) as Uint8Array);
    } else {
      throw this.unsupported(value);
    }
  }

  #bag(tag: number, owner: object, bag: Bag): void {
    this.#open(tag, owner);
    const starts: number[] | undefined = this.#isKey ? [] : undefined;
    for (const [key, item] of bag.entries()) {
      starts?.push(this.at);
      this.write(key);
      if (tag === tags.MAP || tag === tags.HASH_MAP) this.write(item);
    }
    if (starts) this.sortRuns(starts);
    this.#close(owner);
  }

  #binary(type: string, elements: Uint8Array): void {
    const { buffer, byteOffset, byteLength } = elements;
    this.byte(tags.BINARY);
    this.text(type);
    this.magnitude(byteLength, 0);
    const start = this.at;
    this.raw(new Uint8Array(buffer, byteOffset, byteLength));
    if (!this.#isKey || !type.startsWith("Float")) return;
    // Zero and `NaN` each have several bit patterns, all of them equal.
    const size = elements.BYTES_PER_ELEMENT;
    const view = new DataView(this.bytes.buffer);
    elements.forEach((element, i) => {
      if (element) return;
      const end = start + (i + 1) * size;
      this.bytes.fill(0, end - size, end);
      if (element !== 0) view.setUint16(end - 2, QUIET_NAN[size]!, true);
    });
  }

  #open(tag: number, container: object): void {
    this.#enter(container);
    this.byte(tag);
  }

  #enter(container: object): void {
    this.#ancestors ??= new CycleGuard(() => this.#action());
    this.#ancestors.enter(container);
  }

  #close(container: object): void {
    this.#ancestors!.leave(container);
    this.byte(tags.END);
  }

  // An instance of a subclass comes back as one of the built-in. That is an
  // equal key, but as a value it has lost its methods. A `Buffer` is let
  // through, since it is how Node.js hands out bytes.
  #assertClass(value: object, type: string): void {
    if (this.#isKey) return;
    const isSubclass = isBuiltIn(Object.getPrototypeOf(value), type as never);
    const isBuffer = "isBuffer" in value.constructor;
    if (isSubclass && !isBuffer) throw this.unsupported(value);
  }

  // This leaves the subject out, which can be too large even to describe.
  override tooLarge(): RangeError {
    const reason = this.#isKey
      ? "with the map's prefix it takes over 2,048 bytes, the limit of a Deno KV key"
      : "it takes over 65,536 bytes (64 KiB), the limit of a Deno KV value";
    return new RangeError(`Cannot ${this.#action("")}: ${reason}`);
  }

  /** The error for a `part` that cannot be stored. */
  unsupported(part: unknown): TypeError {
    const found = typeof part === "object"
      ? `an instance of ${part!.constructor?.name || "a class"}`
      : show(part);
    const option = this.#isKey ? "keyCodec" : "codec";
    let advice =
      "which would not come back as it is. Convert it with the codec option";
    if (this.#flattens) {
      advice =
        `which the ${option} does not convert. Make its encode return plain data, and its decode make the original again`;
    } else if (this.#isKey) {
      advice = `${
        adviceOnKey(part)
      }, or convert the key with the keyCodec option`;
    }
    return this.refusal(`found ${found}, ${advice}`);
  }

  /** The error for a subject that cannot be stored, for this `reason`. */
  refusal(reason: string): TypeError {
    return new TypeError(`Cannot ${this.#action()}: ${reason}`);
  }

  #action(
    subject = ` ${(this.#isKey ? show : outline)(this.#subject)}`,
  ): string {
    const verb = this.#isKey ? "use the key" : "store the value";
    const position = this.#position;
    const at = position === undefined ? "" : ` at position ${position}`;
    return `${verb}${subject}${at} in KvMap`;
  }
}

function adviceOnKey(part: unknown): string {
  const kind = typeof part === "object" && kindOf(part!);
  if (kind === HASHABLE) {
    return "whose equals() the store cannot call. Use the data that it compares";
  }
  if (typeof kind !== "object") {
    return "which is compared by identity. Use data that identifies it, such as an id";
  }
  if (kind.isWrapper) return "which the store cannot give back. Use its value";
  if (!isCollection(part)) {
    return "which this runtime cannot make again. Use its text";
  }
  const contents = kind.parts(part as never);
  const substitute = Array.isArray(contents)
    ? "an array"
    : "get" in contents
    ? "a Map, or a HashMap with the default equivalence"
    : "a Set, or a HashSet with the default equivalence";
  return `which the store cannot give back. Use ${substitute}`;
}

/**
 * Appends what `codec` makes of `subject`, and finishes the encoder.
 *
 * The codec's data can have value objects in it. The encoder writes each as its
 * `toJSON()`, which is right only if the codec revives them.
 */
export function writeConverted(
  encoder: Encoder,
  subject: unknown,
  codec: KvCodec<unknown> | undefined,
): Uint8Array {
  const start = encoder.at;
  const data = codec ? codec.encode(subject) : subject;
  encoder.write(data);
  const bytes = encoder.finish();
  if (encoder.flattened && !revives(codec!, decode(bytes, start), data)) {
    throw encoder.unsupported(encoder.flattened);
  }
  return bytes;
}

function revives(
  codec: KvCodec<unknown>,
  flat: unknown,
  original: unknown,
): boolean {
  try {
    return areEqual(codec.encode(codec.decode(flat)), original);
  } catch {
    return false;
  }
}
