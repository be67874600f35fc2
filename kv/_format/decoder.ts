// Turns the bytes of a key or a value back into what was stored.

import { show } from "../../core/_checks/show.ts";
import { MAX_DEPTH } from "../../core/_values/limits.ts";
import { HashSet } from "../../set/hash_set.ts";
import { HashMap } from "../../map/hash_map.ts";
import { Reader, unreadable } from "./reader.ts";
import * as tags from "./tags.ts";

/** Reads what `Encoder` wrote. */
export class Decoder extends Reader {
  /** Reads the next value, which has `depth` containers above it. */
  read(depth = 0): unknown {
    if (depth > MAX_DEPTH) throw unreadable("it is nested too deeply");
    const tag = this.byte();
    switch (tag) {
      case tags.STRING:
        return this.text();
      case tags.POSITIVE:
        return this.magnitude(0);
      case tags.NEGATIVE:
        return -this.magnitude(0xff);
      case tags.NAN:
        return NaN;
      case tags.UNDEFINED:
        return undefined;
      case tags.NULL:
        return null;
      case tags.FALSE:
        return false;
      case tags.TRUE:
        return true;
      case tags.POSITIVE_BIGINT:
        return this.bigint(0);
      case tags.NEGATIVE_BIGINT:
        return -this.bigint(0xff);
      case tags.ARRAY:
        return this.#list(depth + 1);
      case tags.RECORD:
        return this.#record(depth + 1);
      case tags.SET:
        return new Set(this.#list(depth + 1));
      case tags.MAP:
        return this.#fill(new Map(), depth + 1);
      case tags.HASH_MAP:
        return this.#fill(new HashMap(), depth + 1);
      case tags.HASH_SET:
        return new HashSet(this.#list(depth + 1));
      case tags.DATE:
        return new Date(this.number());
      case tags.TEXTUAL:
        return revive(tags.textReviver, this.text(), this.text());
      case tags.BINARY:
        return revive(
          tags.binaryReviver,
          this.text(),
          new Uint8Array(this.counted(0)).buffer,
        );
    }
    throw unreadable(`it has the unknown tag ${tag}`);
  }

  /** Reads the next value, which has to be a number. */
  number(): number {
    const tag = this.byte();
    if (tag === tags.POSITIVE) return this.magnitude(0);
    if (tag === tags.NEGATIVE) return -this.magnitude(0xff);
    if (tag === tags.NAN) return NaN;
    throw unreadable(`it has the tag ${tag} in place of a number`);
  }

  #list(depth: number): unknown[] {
    const list = [];
    while (!this.closes()) list.push(this.read(depth));
    return list;
  }

  #record(depth: number): object {
    const record: Record<string, unknown> = {};
    while (!this.closes()) {
      if (this.byte() !== tags.STRING) {
        throw unreadable("a name is not a string");
      }
      const name = this.name();
      const value = this.read(depth);
      if (name === "__proto__") {
        Object.defineProperty(record, name, {
          value,
          writable: true,
          enumerable: true,
          configurable: true,
        });
      } else {
        record[name] = value;
      }
    }
    return record;
  }

  #fill(map: Map<unknown, unknown>, depth: number): object {
    while (!this.closes()) map.set(this.read(depth), this.read(depth));
    return map;
  }
}

/** The one value that fills `bytes` from `start` on. */
export function decode(bytes: Uint8Array, start: number): unknown {
  const decoder = new Decoder(bytes, start);
  const value = decoder.read();
  decoder.finish();
  return value;
}

function revive<T>(
  reviverOf: (type: string) => ((content: T) => unknown) | undefined,
  type: string,
  content: T,
): unknown {
  const reviver = reviverOf(type);
  if (!reviver) throw unreadable(`this runtime has no type ${show(type)}`);
  try {
    return reviver(content);
  } catch (cause) {
    throw unreadable(`it holds an invalid ${type}`, { cause });
  }
}
