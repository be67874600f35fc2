import { assertEquals } from "@std/assert";
import {
  LEAF,
  leavesOf,
  type OrderNode,
  valueAt,
  WIDTH,
  withEntry,
} from "./order_trie.ts";

const span = LEAF * WIDTH ** 10;
const positions = [0, 17, 2 ** 31, 2 ** 32, 2 ** 32 + 17, 2 ** 53 - 1];

function filled(): OrderNode {
  return positions.reduceRight((node: OrderNode, position) => {
    const slot = { key: position, hash: 0, position, isPrivate: false };
    return withEntry(node, span, position, slot, position, undefined);
  }, undefined);
}

Deno.test("the order trie tells apart positions past 2^32", () => {
  assertEquals(positions.map((at) => valueAt(filled(), span, at)), positions);
});

Deno.test("the order trie drops each node that a delete empties", () => {
  let node = filled();
  for (const [i, position] of positions.entries()) {
    assertEquals([...leavesOf(node, span)].length, positions.length - i);
    node = withEntry(node, span, position, undefined, undefined, undefined);
  }
  assertEquals(node, undefined);
});
