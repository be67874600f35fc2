import { inspect } from "node:util";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { HashMap } from "../map/hash_map.ts";
import { indexed } from "./indexed.ts";

describe("indexed()", () => {
  it("treats every name as an entry", () => {
    for (const name of ["a", "7", "size", "get", "__proto__", "constructor"]) {
      const map = new HashMap<string, unknown>();
      const view = indexed(map);
      assertEquals([name in view, view[name]], [false, undefined]);
      view[name] = 0;
      assertEquals([name in view, view[name], [...map]], [true, 0, [[
        name,
        0,
      ]]]);
      assertEquals(JSON.stringify(view), `{"${name}":0}`);
      delete view[name];
      assertEquals([map.size, Object.hasOwn(view, name)], [0, false]);
    }
  });

  it("works on a user's class, and lets its refusals through", () => {
    class Shouts {
      #words = new Set<string>();
      get = (word: string) => this.has(word) ? word.toUpperCase() : undefined;
      has = (word: string) => this.#words.has(word);
      delete = (word: string) => this.#words.delete(word);
      set(word: string) {
        if (!word) throw new RangeError("no word");
        this.#words.add(word);
      }
    }
    const view = indexed(new Shouts());
    view.hey = "";
    assertEquals([view.hey, Object.keys(view)], ["HEY", []]);
    assertThrows(() => view[""] = "", RangeError, "no word");
  });

  it("passes a name as a number only if asked, and spelled as one", () => {
    const map = new Map<string | number, number>([["9", 9]]);
    const view = indexed(map, { numeric: true });
    for (const name of [7, -1.5, "07", "", "NaN"]) view[name] = 1;
    assertEquals([...map.keys()], ["9", 7, -1.5, "07", "", "NaN"]);
    assertEquals(Object.keys(view), ["7", "-1.5", "07", "", "NaN"]);
  });

  it("prints the store, and refuses what a store cannot do", () => {
    const view = indexed(new Map([["fig", 1]]));
    for (const print of [inspect, Deno.inspect]) {
      assertStringIncludes(print(view), "fig");
    }
    assertEquals(Object.defineProperty(view, "yam", { value: 2 }).yam, 2);
    assertThrows(
      () => Object.defineProperty(view, "x", { get: () => 1 }),
      TypeError,
    );
    assertThrows(() => Object.assign(view, { [Symbol()]: 1 }), TypeError);
    assertThrows(() => Object.freeze(view), TypeError);
    assertThrows(() => Object.setPrototypeOf(view, {}), TypeError);
    assertThrows(() => indexed(new Set() as never), TypeError, "get()");
    const misspelt = { numbers: true } as never;
    assertThrows(() => indexed(new Map(), misspelt), TypeError, '"numbers"');
  });
});
