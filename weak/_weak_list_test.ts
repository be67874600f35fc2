import { assert, assertEquals, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { bytesInUse, collectGarbage } from "../_testing/gc.ts";
import { seeded } from "../_testing/property.ts";
import { isCollected } from "../_testing/weak/lifetime.ts";
import { Link, WeakList } from "./_weak_list.ts";

function append(list: WeakList<object>, target: object): Link<object> {
  const link = new Link(new WeakRef(target));
  list.add(link);
  return link;
}

const newList = () => new WeakList<object>("WeakList", () => {});
const objects = (count: number) => Array.from({ length: count }, () => ({}));

describe("WeakList", () => {
  it("iterates as a Set does, while its links are removed and moved", async () => {
    const verb = fc.constantFrom("add", "add", "remove", "next", "clear");
    const steps = fc.array(fc.tuple(verb, fc.nat(60)), { size: "+1" });
    await fc.assert(
      fc.property(steps, (steps) => {
        const list = newList();
        const model = new Map<object, Link<object>>();
        const open = () => [list.iterate((x) => x), model.keys()] as const;
        let [ours, theirs] = open();
        for (const [verb, count] of steps) {
          if (verb === "add") {
            for (const x of objects(count)) model.set(x, append(list, x));
          } else if (verb === "remove") {
            for (const [x, link] of [...model].slice(count % 3, 2 * count)) {
              list.remove(link);
              model.delete(x);
            }
          } else if (verb === "next") {
            for (let i = 0; i < count % 9; i++) {
              assert(ours.next().value === theirs.next().value);
            }
          } else if (count < 15) [list, model].forEach((each) => each.clear());
          else [ours, theirs] = open();
          assertEquals(list.size, model.size);
        }
      }),
      seeded(60),
    );
  });

  it("reports each dead link once, whether it died young or old", async () => {
    const collected: number[] = [];
    const list = new WeakList<object>("WeakList", ({ serial }) => {
      collected.push(serial);
    });
    const kept = objects(3);
    (() => {
      append(list, {});
      kept.forEach((target) => append(list, target));
    })();
    await collectGarbage();
    assertEquals([collected, list.size], [[1], 3]);
    kept.length = 1;
    await collectGarbage();
    assertEquals([collected.sort(), list.size], [[1, 3, 4], 1]);
  });

  it("drops the dead of a short list when it grows", async () => {
    let collected = 0;
    const list = new WeakList<object>("WeakList", () => collected++, 100);
    for (const expected of [0, 5, 10]) {
      (() => objects(5).forEach((target) => append(list, target)))();
      assertEquals(collected, expected);
      await collectGarbage();
    }
  });

  it("keeps no finaliser for the removed, and still watches the rest", async () => {
    const list = newList();
    const targets = objects(20_000);
    const last = objects(1);
    await collectGarbage(1);
    const before = bytesInUse();
    const links = targets.map((target) => append(list, target));
    (() => append(list, last[0]!))();
    await collectGarbage(1);
    (() => links.splice(0).forEach((link) => list.remove(link)))();
    last.pop();
    await collectGarbage();
    assertLess(bytesInUse() - before, 5e5);
    assertEquals([list.size, targets.length], [0, 20_000]);
  });

  it("leaves nothing on live targets once it is dropped or cleared", async () => {
    const targets = objects(20_000);
    for (const isDropped of [true, false]) {
      const lists = [newList()];
      await collectGarbage(1);
      const before = bytesInUse();
      targets.forEach((target) => append(lists[0]!, target));
      await collectGarbage(1);
      if (isDropped) assert(await isCollected(() => lists.pop()!));
      else lists[0]!.clear();
      await collectGarbage(1);
      assertLess(bytesInUse() - before, 5e5);
      assertEquals(lists.length, isDropped ? 0 : 1);
    }
  });
});
