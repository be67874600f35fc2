import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { freshKey } from "../_testing/contracts/keys.ts";
import { mapContract } from "../_testing/contracts/map_contract.ts";
import { idsFrom, scripts } from "../_testing/contracts/script.ts";
import { seeded } from "../_testing/property.ts";
import { LinkedHashMap } from "./linked_hash_map.ts";

mapContract("LinkedHashMap", {
  create: (entries, options) => new LinkedHashMap(entries, options),
  fromJSON: LinkedHashMap.fromJSON,
});

/** Entries sorted by rank. Each one put at an end gets a rank beyond all before. */
class Model {
  items: { id: number; value: number; rank: number }[] = [];
  clock = 0;

  find(id: number) {
    return this.items.find((item) => item.id === id);
  }
  delete(id: number) {
    this.items = this.items.filter((item) => item.id !== id);
  }
  put(id: number, value: number, front: boolean) {
    const end = this.items.at(front ? 0 : -1);
    if (end?.id === id) return void (end.value = value);
    this.delete(id);
    if (front) this.items.unshift({ id, value, rank: -++this.clock });
    else this.items.push({ id, value, rank: ++this.clock });
  }
  /** Starts at once, not at the first `next()` as a generator would. */
  walk(fromFront: boolean) {
    const sign = fromFront ? 1 : -1;
    let passed = -this.clock - 1;
    return () => {
      const items = fromFront ? this.items : this.items.toReversed();
      const item = items.find(({ rank }) => rank * sign > passed);
      passed = item ? item.rank * sign : Infinity;
      return entryOf(item);
    };
  }
}

const entryOf = (item?: { id: number; value: number }) =>
  item && [freshKey(item.id), item.value];

describe("LinkedHashMap", () => {
  it("follows a list through random operations, with iterators under way", async () => {
    const end = fc.constantFrom("front" as const, "back" as const);
    const script = scripts({
      set: 4,
      prepend: 4,
      move: 6,
      take: 5,
      delete: 3,
      clear: 1,
      iterate: 1,
      next: 6,
    });
    await fc.assert(
      fc.property(script, end, end, (steps, insertAt, iterateFrom) => {
        const options = { insertAt, iterateFrom };
        const map = new LinkedHashMap<unknown, unknown>(null, options);
        const model = new Model();
        const walks: [Iterator<unknown>, () => unknown][] = [];
        for (const [name, id, amount] of steps) {
          const front = amount % 2 === 0;
          for (const each of idsFrom(id, amount > 30 ? amount : 1)) {
            const [key, item] = [freshKey(each), model.find(each)];
            if (name === "set") {
              map.set(key, amount);
              if (item) item.value = amount;
              else model.put(each, amount, insertAt === "front");
            } else if (name === "prepend") {
              map.prepend(key, amount);
              model.put(each, amount, true);
            } else if (name === "move") {
              assertEquals(
                map[front ? "moveToFront" : "moveToBack"](key),
                !!item,
              );
              if (item) model.put(each, item.value, front);
            } else if (name === "take") {
              const take = front ? "shift" : "pop";
              assertEquals<unknown>(map[take](), entryOf(model.items[take]()));
            } else if (name === "delete") {
              map.delete(key);
              model.delete(each);
            }
          }
          if (name === "clear") {
            map.clear();
            model.items = [];
          } else if (name === "iterate") {
            walks.push([
              front ? map.entries() : map.reversed(),
              model.walk(front === (iterateFrom === "front")),
            ]);
          } else if (name === "next" && walks.length) {
            const [actual, expected] = walks[id % walks.length]!;
            assertEquals(actual.next().value, expected());
          }
          assertEquals<unknown>(
            [map.size, map.first(), map.last()],
            [
              model.items.length,
              ...[0, -1].map((i) => entryOf(model.items.at(i))),
            ],
          );
        }
        const expected = model.items.map(entryOf);
        if (iterateFrom === "back") expected.reverse();
        assertEquals<unknown>([...map], expected);
        assertEquals<unknown>([...map.clone()], expected);
      }),
      seeded(100),
    );
  });

  it("prints and writes JSON in the order of iteration, and reads it back", () => {
    for (const insertAt of ["front", "back"] as const) {
      for (const iterateFrom of ["front", "back"] as const) {
        const options = { insertAt, iterateFrom };
        const map = new LinkedHashMap([["a", 1], ["b", 2]], options);
        assertEquals(map.toJSON(), [...map]);
        assertEquals(
          Deno.inspect(map),
          `LinkedHash${Deno.inspect(new Map(map))}`,
        );
        const copy = LinkedHashMap.fromJSON(map.toJSON(), options);
        assertEquals([copy.first(), ...copy], [map.first(), ...map]);
      }
    }
  });

  it("appends under one more than the highest whole key ever used", () => {
    const map = new LinkedHashMap<unknown, string>();
    for (const key of [-5, 9.5, "70", 80n, [1], [2], [3]]) {
      map.set(key, "other");
    }
    assertEquals([map.append("a"), map.append("b")], [0, 1]);
    map.prepend(40, "c").clear();
    assertEquals(map.clone().append("d"), 41);
    map.setAll([[50, "e"]]);
    assertEquals(map.append("f"), 51);
    map.set(Number.MAX_SAFE_INTEGER, "g");
    assertThrows(() => map.append("h"), RangeError, "no safe integer");
  });

  it("appends at the back even where set inserts at the front", () => {
    const map = new LinkedHashMap([[3, "a"]], { insertAt: "front" });
    map.append("b");
    assertEquals(map.last(), [4, "b"]);
    // @ts-expect-error A map with string keys has no place for a number.
    new LinkedHashMap<string, string>().append("c");
  });

  it("refuses an option that it does not know", () => {
    assertThrows(
      () => new LinkedHashMap(null, { insertAt: "start" as never }),
      TypeError,
      'insertAt: found "start", expected "back" or "front"',
    );
  });
});
