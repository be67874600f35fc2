// The shape of a B+ tree: where entries lie, and how nodes split and merge.
// Nothing here compares keys, so no user's code can run or throw halfway through
// a change.
//
// A branch holds the greatest key of each child. It is always a key that is still
// stored: a removed one would stay alive, and its owner is free to change it.
//
// Each node counts the entries below it, which gives an entry's rank: the number
// of entries that come before it.
//
// An entry's slot is its leaf's number and its index there, packed in one integer.
// So a look-up allocates nothing and leaves no state behind, and a write needs no
// second search. A slot can also name the gap before that index.

/** The most keys in a node. It is below `1 << INDEX_BITS`. */
export const NODE_SIZE = 64;
/** Stands for no slot. */
export const NONE = -1;
/** The gap before every entry. Leaf 0 stays the first: a merge drops the right one. */
export const FIRST_GAP = 0;

const INDEX_BITS = 7;
const INDEX_MASK = 2 ** INDEX_BITS - 1;
const BRANCH = -1;
/** A loop moves up to this many entries of a leaf more quickly than `splice`. */
const FEW_MOVES = 20;

/** A leaf, whose items are values, or a branch, whose items are nodes. */
export class TreeNode<K> {
  /** A leaf's place in `leaves`. A branch has none. */
  id = BRANCH;
  /** The number of entries in a leaf, or in all the leaves below a branch. */
  size = 0;
  parent: TreeNode<K> | undefined;
  /** The neighbours on the same level. */
  previous: TreeNode<K> | undefined;
  next: TreeNode<K> | undefined;
  /** Per key of a leaf, the frozen copy that was handed out, once any has been. */
  shown: (K | undefined)[] | undefined;

  constructor(public keys: K[], public items: unknown[]) {}

  get isLeaf(): boolean {
    return this.id !== BRANCH;
  }

  /** Puts an entry at `index` in a leaf. */
  insert(index: number, key: K, item: unknown): void {
    const { keys, items } = this;
    this.shown?.splice(index, 0, undefined);
    if (keys.length - index > FEW_MOVES) {
      keys.splice(index, 0, key);
      items.splice(index, 0, item);
      return;
    }
    for (let i = keys.length; i > index; i--) {
      keys[i] = keys[i - 1]!;
      items[i] = items[i - 1];
    }
    keys[index] = key;
    items[index] = item;
  }

  /** Takes `count` entries out of a leaf, from `index` on. */
  remove(index: number, count: number): void {
    const { keys, items } = this;
    this.shown?.splice(index, count);
    if (count > 1 || keys.length - index > FEW_MOVES) {
      keys.splice(index, count);
      items.splice(index, count);
      return;
    }
    for (let i = index + 1; i < keys.length; i++) {
      keys[i - 1] = keys[i]!;
      items[i - 1] = items[i];
    }
    keys.pop();
    items.pop();
  }

  /** Returns `shown`, after making it if need be. */
  ensureShown(): (K | undefined)[] {
    this.shown ??= Array(this.keys.length);
    return this.shown;
  }
}

/** The slot of the entry at `index` in a leaf. */
export function slotOf(leaf: TreeNode<unknown>, index: number): number {
  return (leaf.id << INDEX_BITS) | index;
}

/** The index in its leaf of the entry in a slot. */
export function indexOf(slot: number): number {
  return slot & INDEX_MASK;
}

/** Entries in order, addressed by slot. */
export class TreeNodes<K, V> {
  /** Changes whenever a key is added or removed, which ends every slot's validity. */
  version = 0;
  root!: TreeNode<K>;
  /** Every leaf, in no order. Only the root can be empty. */
  leaves!: TreeNode<K>[];
  readonly #most: number;
  readonly #fewest: number;

  /** `nodeSize` is from 3 to {@link NODE_SIZE}. */
  constructor(nodeSize: number) {
    this.#most = nodeSize;
    // Well under half, so that one key coming and going does not split and merge.
    this.#fewest = Math.max(2, Math.floor(nodeSize / 4));
    this.clear();
  }

  /** The number of entries. */
  get size(): number {
    return this.root.size;
  }

  /** Removes every entry. */
  clear(): void {
    this.root = new TreeNode<K>([], []);
    this.root.id = 0;
    this.leaves = [this.root];
    this.version++;
  }

  /** The leaf that a slot is in. */
  leafAt(slot: number): TreeNode<K> {
    return this.leaves[slot >> INDEX_BITS]!;
  }

  /** The key in a slot. Not a copy. Do not change it. */
  peek(slot: number): K {
    return this.leafAt(slot).keys[indexOf(slot)]!;
  }

  /** The value in a slot. */
  valueAt(slot: number): V {
    return this.leafAt(slot).items[indexOf(slot)] as V;
  }

  /** Replaces the value in a slot. */
  setValueAt(slot: number, value: V): void {
    this.leafAt(slot).items[indexOf(slot)] = value;
  }

  /** The slot of the least key, or `NONE`. */
  first(): number {
    return this.after(FIRST_GAP);
  }

  /** The slot of the greatest key, or `NONE`. */
  last(): number {
    let node = this.root;
    while (!node.isLeaf) node = node.items.at(-1) as TreeNode<K>;
    return this.before(slotOf(node, node.keys.length));
  }

  /** The slot of the entry after a gap, or `NONE`. */
  after(gap: number): number {
    const { keys, next } = this.leafAt(gap);
    if (indexOf(gap) < keys.length) return gap;
    return next ? slotOf(next, 0) : NONE;
  }

  /** The slot of the entry before a gap, or `NONE`. */
  before(gap: number): number {
    if (indexOf(gap) > 0) return gap - 1;
    const { previous } = this.leafAt(gap);
    return previous ? slotOf(previous, previous.keys.length - 1) : NONE;
  }

  /** The rank of the entry in a slot, or -1 if the slot is negative. */
  rankOf(slot: number): number {
    if (slot < 0) return -1;
    let rank = indexOf(slot);
    for (let node = this.leafAt(slot); node.parent; node = node.parent) {
      for (const sibling of node.parent.items as TreeNode<K>[]) {
        if (sibling === node) break;
        rank += sibling.size;
      }
    }
    return rank;
  }

  /** The slot of the entry with a rank, or `NONE`. A negative rank counts from the end. */
  slotAt(rank: number): number {
    let node = this.root;
    if (rank < 0) rank += node.size;
    if (!Number.isInteger(rank) || rank < 0 || rank >= node.size) return NONE;
    while (!node.isLeaf) {
      node = node.items[0] as TreeNode<K>;
      for (; rank >= node.size; node = node.next!) rank -= node.size;
    }
    return slotOf(node, rank);
  }

  /** The slots of the entries, in order. */
  slots(): number[] {
    const slots = Array<number>(this.size);
    let rank = 0;
    let leaf: TreeNode<K> | undefined;
    for (leaf = this.leaves[0]; leaf; leaf = leaf.next) {
      for (let i = 0; i < leaf.size; i++) slots[rank++] = slotOf(leaf, i);
    }
    return slots;
  }

  /** Fills this empty tree with keys that are in order, and their values. It keeps the arrays. */
  protected load(keys: K[], values: V[]): void {
    this.#buildOn(this.#nodesOf(keys, values));
  }

  /** Fills this empty tree with the entries of one that has the same node size. */
  protected loadLeavesOf(source: TreeNodes<K, V>): void {
    const leaves = [];
    let leaf: TreeNode<K> | undefined;
    for (leaf = source.leaves[0]; leaf; leaf = leaf.next) {
      leaves.push(new TreeNode(leaf.keys.slice(), leaf.items.slice()));
    }
    this.#buildOn(leaves);
  }

  /** Deals keys and their items out evenly to as few nodes as can hold them. */
  #nodesOf(keys: K[], items: unknown[]): TreeNode<K>[] {
    if (keys.length <= this.#most) return [new TreeNode(keys, items)];
    const count = Math.ceil(keys.length / this.#most);
    const startOf = (i: number) => Math.floor(i * keys.length / count);
    return Array.from({ length: count }, (_, i) => {
      const [start, end] = [startOf(i), startOf(i + 1)];
      return new TreeNode(keys.slice(start, end), items.slice(start, end));
    });
  }

  /** Makes the branches above `leaves`, which are in order. */
  #buildOn(leaves: TreeNode<K>[]): void {
    leaves.forEach((leaf, id) => {
      leaf.id = id;
      leaf.size = leaf.keys.length;
    });
    let level = leaves;
    while (level.length > 1) {
      for (let i = 1; i < level.length; i++) link(level[i - 1]!, level[i]);
      const greatest = level.map((node) => node.keys.at(-1)!);
      level = this.#nodesOf(greatest, level.slice());
      level.forEach(adoptItems);
    }
    this.root = level[0]!;
    this.leaves = leaves;
    this.version++;
  }

  /**
   * Puts an entry in a gap. The gap may date from before other entries were
   * placed, if none of them went ahead of it.
   */
  place(gap: number, key: K, value: V): void {
    let leaf = this.leafAt(gap);
    let index = indexOf(gap);
    // A split moves the end of a leaf to the next one.
    for (; index > leaf.keys.length; leaf = leaf.next!) {
      index -= leaf.keys.length;
    }
    const isLast = index === leaf.keys.length;
    leaf.insert(index, key, value);
    if (isLast) passUpGreatest(leaf);
    grow(leaf, 1);
    this.#splitIfFull(leaf);
    this.version++;
  }

  /** Removes `count` entries from a slot on. They must not empty a leaf, unless it is the root. */
  remove(slot: number, count: number = 1): void {
    const leaf = this.leafAt(slot);
    const index = indexOf(slot);
    leaf.remove(index, count);
    if (index === leaf.keys.length) passUpGreatest(leaf);
    grow(leaf, -count);
    this.#mergeIfSparse(leaf);
    this.version++;
  }

  /** Removes `count` entries from a rank on, most of a leaf at a time. */
  removeRanks(rank: number, count: number): void {
    while (count > 0) {
      const slot = this.slotAt(rank);
      const rest = this.leafAt(slot).size - Math.max(1, indexOf(slot));
      const taken = Math.min(count, rest || 1);
      this.remove(slot, taken);
      count -= taken;
    }
  }

  #splitIfFull(node: TreeNode<K>): void {
    const { keys, items, shown } = node;
    if (keys.length <= this.#most) return;
    // Slices, unlike arrays that are cut short, keep no spare room.
    const half = Math.floor(keys.length / 2);
    const right = new TreeNode(keys.slice(half), items.slice(half));
    right.shown = shown?.slice(half);
    node.keys = keys.slice(0, half);
    node.items = items.slice(0, half);
    node.shown = shown?.slice(0, half);
    link(right, node.next);
    link(node, right);
    if (!node.isLeaf) adoptItems(right);
    else {
      right.id = this.leaves.push(right) - 1;
      right.size = right.keys.length;
    }

    if (!node.parent) {
      this.root = new TreeNode(keys.slice(-1), [node]);
      adoptItems(this.root);
    }
    const parent = node.parent!;
    right.parent = parent;
    node.size -= right.size;
    const at = parent.items.indexOf(node);
    parent.keys.splice(at, 0, node.keys.at(-1)!);
    parent.items.splice(at + 1, 0, right);
    this.#splitIfFull(parent);
  }

  /** Merges a sparse node with a sibling, and splits them anew if that is too much. */
  #mergeIfSparse(node: TreeNode<K>): void {
    const { parent } = node;
    if (!parent) {
      if (!node.isLeaf && node.items.length === 1) {
        this.root = node.items[0] as TreeNode<K>;
        this.root.parent = undefined;
      }
      return;
    }
    if (node.keys.length >= this.#fewest) return;
    const at = Math.max(0, parent.items.indexOf(node) - 1);
    const left = parent.items[at] as TreeNode<K>;
    const right = left.next!;
    if (left.shown || right.shown) {
      left.shown = left.ensureShown().concat(right.ensureShown());
    }
    left.keys = left.keys.concat(right.keys);
    left.items = left.items.concat(right.items);
    link(left, right.next);
    if (!left.isLeaf) adoptItems(left);
    else {
      left.size += right.size;
      this.#dropLeaf(right);
    }
    parent.keys.splice(at, 1);
    parent.items.splice(at + 1, 1);
    this.#splitIfFull(left);
    this.#mergeIfSparse(parent);
  }

  #dropLeaf(leaf: TreeNode<K>): void {
    const moved = this.leaves.pop()!;
    if (moved === leaf) return;
    moved.id = leaf.id;
    this.leaves[leaf.id] = moved;
  }
}

function link<K>(left: TreeNode<K>, right: TreeNode<K> | undefined): void {
  left.next = right;
  if (right) right.previous = left;
}

/** Makes a branch the parent of its items, and counts their entries. */
function adoptItems<K>(branch: TreeNode<K>): void {
  branch.size = 0;
  for (const child of branch.items as TreeNode<K>[]) {
    child.parent = branch;
    branch.size += child.size;
  }
}

/** Adds to the size of a node, and of the branches above it. */
function grow<K>(node: TreeNode<K> | undefined, count: number): void {
  for (; node; node = node.parent) node.size += count;
}

/** Tells the branches above a node that its greatest key has changed. */
function passUpGreatest<K>(node: TreeNode<K>): void {
  const { parent } = node;
  if (!parent) return;
  parent.keys[parent.items.indexOf(node)] = node.keys.at(-1)!;
  passUpGreatest(parent);
}
