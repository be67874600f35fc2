// Which folder may import which, what published code must not touch, how many
// modules an entry point may load, and how many files may form a circle.

/**
 * What each folder may import, apart from itself. A folder that is not named
 * counts as the one above it. CONTRIBUTING.md draws this.
 */
export const MAY_IMPORT: Record<string, string[]> = {
  "core": [],
  "set": ["core"],
  "map": ["core"],
  "map/cache": ["core"],
  // `KvMap` makes a `HashMap` or a `HashSet` when it reads one.
  "map/kv": ["core", "map", "set"],
  "weak": ["core"],
  "vo": ["core", "weak"],
  "vo/regex": ["core", "vo"],
  "collection": ["core", "map"],
};

/** The most modules that an entry point may load, those with only types included. */
const MOST_MODULES: Record<string, number> = {
  "./hash-map": 25,
  "./hash-set": 25,
  "./iterable-weak-map": 25,
  "./typed-set": 30,
  "./persistent-map": 30,
  "./persistent-set": 30,
  "./sorted-map": 30,
  "./lru-cache": 32,
  "./kv-map": 60,
};

const FORBIDDEN =
  /\bDeno\.|\beval\(|\bnew Function\(|\bimport\(|\bnew Proxy\b/g;

const MAY_USE_PROXY = ["core/indexed.ts", "weak/_shared_promise.ts"];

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
    }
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
  for (const [name, most] of Object.entries(MOST_MODULES)) {
    const { size } = reached.get(config.exports[name as "."].slice(2))!;
    if (size > most) {
      found.push(`${name} loads ${size} modules, expected at most ${most}`);
    }
  }
  console.log(found.join("\n") || "The import rules hold.");
  Deno.exit(found.length ? 1 : 0);
}
