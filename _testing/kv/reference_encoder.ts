// docs/kv_format.md, transcribed for clarity rather than speed. It shares no code
// with the real encoder, so that the tests can hold each against the other.

import { HashMap } from "../../map/hash_map.ts";
import { HashSet } from "../../set/hash_set.ts";

const NAN_BITS: Record<string, number[]> = {
  Float16Array: [0, 0x7e],
  Float32Array: [0, 0, 0xc0, 0x7f],
  Float64Array: [0, 0, 0, 0, 0, 0, 0xf8, 0x7f],
};

/** Bytes as lower-case hexadecimal. */
export function toHex(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0"))
    .join("");
}

/** The bytes in hexadecimal text, which can have spaces. */
export function fromHex(hex: string): Uint8Array {
  return Uint8Array.from(hex.match(/\w\w/g) ?? [], (x) => parseInt(x, 16));
}

function invert(bytes: number[]): number[] {
  return bytes.map((byte) => byte ^ 0xff);
}

function magnitude(number: number): number[] {
  const [word] = new BigUint64Array(Float64Array.of(Math.abs(number)).buffer);
  const groups = word!.toString(2).padStart(63, "0").match(/.{7}/g)!;
  while (groups.length > 1 && groups.at(-1) === "0000000") groups.pop();
  return groups.map((bits, i) => parseInt(bits + +(i + 1 < groups.length), 2));
}

function digits(integer: bigint): number[] {
  const bytes = [];
  for (; integer; integer >>= 8n) bytes.unshift(Number(integer & 0xffn));
  return [...magnitude(bytes.length), ...bytes];
}

function text(string: string): number[] {
  const bytes = [...string].flatMap((character) => {
    const point = character.codePointAt(0)!;
    if (point <= 1) return [1, point + 1];
    return point >= 0xd800 && point <= 0xdfff
      ? [0xed, 0x80 | point >> 6 & 0x3f, 0x80 | point & 0x3f]
      : [...new TextEncoder().encode(character)];
  });
  return [...bytes, 0];
}

function binary(value: object, type: string, canonical: boolean): number[] {
  const view = ArrayBuffer.isView(value)
    ? value
    : new DataView(value as ArrayBuffer);
  let bytes = [
    ...new Uint8Array(view.buffer, view.byteOffset, view.byteLength),
  ];
  const nan = NAN_BITS[type];
  if (canonical && nan) {
    bytes = [...value as Float64Array].flatMap((element, i) =>
      Number.isNaN(element)
        ? nan
        : element === 0
        ? nan.map(() => 0)
        : bytes.slice(i * nan.length, (i + 1) * nan.length)
    );
  }
  return [0x42, ...text(type), ...magnitude(bytes.length), ...bytes];
}

/** The item for `value`, in canonical form or not. */
export function item(value: unknown, canonical: boolean): number[] {
  const items = (values: Iterable<unknown>) =>
    [...values].flatMap((part) => item(part, canonical));
  const container = (tag: number, members: Iterable<unknown[]>) => {
    const encoded = Array.from(members, (member) => toHex(items(member)));
    if (canonical) encoded.sort();
    return [tag, ...fromHex(encoded.join("")), 0];
  };

  if (value === undefined) return [0x10];
  if (value === null) return [0x11];
  if (typeof value === "boolean") return [value ? 0x13 : 0x12];
  if (typeof value === "string") return [0x30, ...text(value)];
  if (typeof value === "number") {
    if (Number.isNaN(value)) return [0x22];
    return value < 0 || Object.is(value, -0) && !canonical
      ? [0x20, ...invert(magnitude(value))]
      : [0x21, ...magnitude(value)];
  }
  if (typeof value === "bigint") {
    return value < 0
      ? [0x28, ...invert(digits(-value))]
      : [0x29, ...digits(value)];
  }
  if (Array.isArray(value)) return [0x50, ...items(value), 0];
  if (value instanceof Date) return [0x40, ...items([value.getTime()])];
  if (value instanceof Map) return container(0x52, value);
  if (value instanceof Set) return container(0x53, [...value].map((x) => [x]));
  if (value instanceof HashMap) return container(0x54, value);
  if (value instanceof HashSet) {
    return container(0x55, [...value].map((x) => [x]));
  }

  const type = Object.prototype.toString.call(value).slice(8, -1);
  if (type === "Object") return container(0x51, Object.entries(value));
  if (type === "ArrayBuffer" || ArrayBuffer.isView(value)) {
    return binary(value, type, canonical);
  }
  const description = type === "Temporal.ZonedDateTime"
    ? String(value).replace(
      /^[^[]*/,
      String((value as { toInstant(): object }).toInstant()),
    )
    : String(value);
  return [0x41, ...text(type), ...text(description)];
}
