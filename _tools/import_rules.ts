// Which folder may import which, what published code must not touch, which
// products an entry point may load, and how many files may form a circle.

/**
 * What each folder may import, apart from itself. A folder that is not named
 * counts as the one above it. CONTRIBUTING.md draws this.
 */
export const MAY_IMPORT: Record<string, string[]> = {
  "core": [],
  "set": ["core"],
  "map": ["core"],
  "cache": ["core", "weak"],
  // `KvMap` makes a `HashMap` or a `HashSet` when it reads one.
  "kv": ["core", "map", "set"],
  "weak": ["core"],
  "vo": ["core", "weak"],
  "vo/regex": ["core", "vo"],
  "collection": ["core", "map"],
};

/** The files of each product that a user could want without the others. */
const PRODUCTS = {
  table: /^core\/_table\//,
  "collection class": /^(core\/_containers\/container|map\/|set\/_set_methods)/,
  tree: /^core\/_tree\//,
  trie: /^core\/_persistent\//,
  cache: /^cache\//,
  KV: /^kv\//,
  weak: /^weak\//,
  interning: /^vo\/(?!regex\/)/,
  regex: /^vo\/regex\//,
  fluent: /^collection\//,
};

type Product = keyof typeof PRODUCTS;

/** The entry points that may load each product. A `mod.ts` may load any. */
const LOADED_BY: Record<Product, RegExp> = {
  table:
    /^(hash-|linked-|typed-|bi-|indexed-|multi-|priority-|kv-|weak-value-|object-storage|lru-|batcher|memoize|collect$|lazy|mutable-|fixed-|signature-|distinct|union|intersect|without-all)/,
  "collection class": /^(?!distinct|union|intersect|without-all)/,
  tree: /^sorted-/,
  trie: /^persistent-/,
  cache: /^(lru-cache|batcher|memoize)$/,
  KV: /^kv-map$/,
  weak:
    /^(iterable-weak-|weak-value-|identity-map|object-id|memoize|intern|value-object|maybe|duration|regex)/,
  interning: /^(intern|value-object|maybe|duration|regex)/,
  regex: /^regex$/,
  fluent: /^(collect$|lazy|mutable-|fixed-|typed-list|signature-)/,
};

const FORBIDDEN =
  /\bDeno\.|\beval\(|\bnew Function\(|\bimport\(|\bnew Proxy\b/g;

const MAY_USE_PROXY = [
  "collection/_formats/export.ts",
  "core/indexed.ts",
  "cache/_memoize/shared_promise.ts",
];

/** Room for a few files that define one thing, such as the four fluent classes. */
const LARGEST_CIRCLE = 5;

function withoutComments(text: string): string {
  return text.replaceAll(/^\s*(\/\*[^]*?\*\/|\/\/.*)/gm, "");
}

/** What a file imports, types included. Only a relative import has a `target`. */
function importsOf(
  path: string,
  text: string,
): { specifier: string; target: string | undefined }[] {
  const imports = /^(?:(?:import|export)\b[^;"]*\bfrom|import) "([^"]+)"/gm;
  return [...withoutComments(text).matchAll(imports)].map(([, specifier]) => ({
    specifier: specifier!,
    target: specifier!.startsWith(".")
      ? new URL(specifier!, `file:///${path}`).pathname.slice(1)
      : undefined,
  }));
}

/** For each file, all the files that it loads, itself included. */
export function reachedFrom(
  texts: Map<string, string>,
): Map<string, Set<string>> {
  const imported = new Map([...texts].map(([path, text]) => [
    path,
    importsOf(path, text).flatMap(({ target }) => target ?? []),
  ]));
  return new Map([...texts.keys()].map((path) => {
    const found = new Set([path]);
    for (const from of found) {
      imported.get(from)?.forEach((to) => found.add(to));
    }
    return [path, found];
  }));
}

/** The products that an entry point loads and should not, a line each. */
export function otherProducts(
  entry: string,
  files: Iterable<string>,
): string[] {
  return Object.entries(PRODUCTS).flatMap(([product, pattern]) => {
    const file = [...files].find((path) => pattern.test(path));
    const isAllowed = LOADED_BY[product as Product].test(entry);
    return file && !isAllowed ? `/${entry} loads ${product} code: ${file}` : [];
  });
}

function folderOf(path: string): string {
  return Object.keys(MAY_IMPORT).findLast((name) =>
    path.startsWith(`${name}/`)
  ) ?? "";
}

/** Each group of over `limit` files that all lead to one another, a line each. */
export function largeCircles(
  texts: Map<string, string>,
  limit = LARGEST_CIRCLE,
): string[] {
  const paths = [...texts.keys()].sort();
  const reached = reachedFrom(texts);
  return paths.flatMap((path) => {
    const circle = paths.filter((other) =>
      reached.get(path)!.has(other) && reached.get(other)!.has(path)
    );
    return circle.length > limit && circle[0] === path
      ? `${circle.length} files import one another: ${circle.join(", ")}`
      : [];
  });
}

/** Whether a file deals in rows, shapes or buckets, which only the table may know of. */
function isInsideOfTable(path: string): boolean {
  return /^core\/_table\/(?!(table|tracking_table|iterator|operand)\.ts)/.test(
    path,
  );
}

/** What is wrong with the published file at `path`, a line each. */
export function violations(path: string, text: string): string[] {
  const code = withoutComments(text);
  const folder = folderOf(path);
  const allowed = [folder, ...MAY_IMPORT[folder] ?? []];
  // A `mod.ts` gathers the folders below it.
  const below = /(^|\/)mod\.ts$/.test(path) && path.slice(0, -"mod.ts".length);
  const found = [];
  for (const { specifier, target } of importsOf(path, text)) {
    if (below !== false && target?.startsWith(below)) continue;
    if (!target || !allowed.includes(folderOf(target))) {
      found.push(`${path} imports ${specifier}`);
    } else if (isInsideOfTable(target) && !path.startsWith("core/_table/")) {
      found.push(`${path} looks inside the table: ${specifier}`);
    }
  }
  for (const [use] of code.matchAll(/\["_\w+"\]/g)) {
    found.push(`${path} goes round protected with ${use}`);
  }
  for (const [use] of code.replaceAll(/"[^"\n]*"/g, "").matchAll(FORBIDDEN)) {
    if (use === "new Proxy" && MAY_USE_PROXY.includes(path)) continue;
    found.push(`${path} uses ${use}`);
  }
  return found;
}

if (import.meta.main) {
  const { publishedFiles, root } = await import("./source_files.ts");
  const texts = new Map(
    publishedFiles()
      .filter((path) => path.endsWith(".ts"))
      .map((path) => [path, Deno.readTextFileSync(new URL(path, root))]),
  );
  const found = [...texts].flatMap(([path, text]) => violations(path, text))
    .concat(largeCircles(texts));
  const { default: config } = await import("../deno.json", {
    with: { type: "json" },
  });
  const reached = reachedFrom(texts);
  for (const [name, file] of Object.entries(config.exports)) {
    if (file.endsWith("mod.ts")) continue;
    found.push(...otherProducts(name.slice(2), reached.get(file.slice(2))!));
  }
  console.log(found.join("\n") || "The import rules hold.");
  Deno.exit(found.length ? 1 : 0);
}
