// Building and walking trees. Neither recurses, so depth has no limit.

import { show } from "../../core/_checks/show.ts";
import { CycleGuard } from "../../core/_values/cycle_guard.ts";
import { isObject } from "../../core/_values/is.ts";
import {
  isNothing,
  type ItemCallback,
  settled,
  wrongItem,
} from "../_arguments/answers.ts";
import { duplicateKey, type Items } from "../_engine/items.ts";
import { KeyIndex } from "../_engine/key_index.ts";

/**
 * Walks depth first from `root`. `open` gives a node's children, or `undefined`
 * for a leaf. It yields what `visit` makes of every node, or else the leaves.
 */
export function* walk(
  root: unknown,
  action: string,
  open: (node: unknown, depth: number) => Iterable<unknown> | undefined,
  visit?: (node: unknown, depth: number, parent: unknown) => unknown,
): Generator<unknown> {
  const guard = new CycleGuard(action, Infinity);
  const parents: unknown[] = [];
  const levels: Iterator<unknown>[] = [[root].values()];
  try {
    while (levels.length) {
      const level = levels.pop()!;
      const { done, value: node } = level.next();
      if (done) {
        guard.leave(parents.pop());
        continue;
      }
      levels.push(level);
      if (visit) yield visit(node, parents.length, parents.at(-1));
      const children = open(node, parents.length);
      if (children) {
        guard.enter(node);
        parents.push(node);
        levels.push(children[Symbol.iterator]());
      } else if (!visit) yield node;
    }
  } finally {
    for (const level of levels.reverse()) level.return?.();
  }
}

interface Node {
  id: unknown;
  parentId: unknown;
  copy: object;
  children: object[];
  parent?: Node;
  /** The index of the node whose climb to a root first passed through this one. */
  climb?: number;
}

/** The roots of the trees that `rows` describe. */
export function buildTree(
  rows: Items,
  links: { id: ItemCallback; parentId: ItemCallback; childrenKey: string },
): object[] {
  const ids = new KeyIndex();
  const nodes = rows.entries().map(([key, row], position) => {
    if (!isObject(row)) throw wrongItem("nest", row, key, "an object");
    const children: object[] = [];
    const node: Node = {
      id: settled(links.id(row, key)),
      parentId: settled(links.parentId(row, key)),
      copy: { ...row, [links.childrenKey]: children },
      children,
    };
    if (isNothing(node.id)) throw wrongItem("nest", node.id, key, "an id");
    const isRepeat = ids.add(node.id) < position;
    if (isRepeat) throw duplicateKey(node.id, "build a tree");
    return node;
  });
  const roots: object[] = [];
  for (const node of nodes) {
    const position = ids.find(node.parentId);
    if (position >= 0) node.parent = nodes[position]!;
    (node.parent?.children ?? roots).push(node.copy);
  }
  nodes.forEach(assertRooted);
  return roots;
}

function assertRooted(start: Node, climb: number): void {
  let node: Node | undefined = start;
  for (; node && node.climb === undefined; node = node.parent) {
    node.climb = climb;
  }
  if (node?.climb !== climb) return;
  throw new TypeError(
    `Cannot build a tree: the row with id ${
      show(node.id)
    } is its own ancestor (a cycle)`,
  );
}
