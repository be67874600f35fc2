// Which folder may import which, what published code must not touch, and how many
// files may import one another in a circle.

const MAY_IMPORT: Record<string, string[]> = {
  "mod.ts": ["core", "map", "set", "weak", "vo", "collection"],
  core: [],
  // `KvMap` makes a `HashSet` when it reads one.
  map: ["core", "set"],
  set: ["core"],
  weak: ["core"],
  vo: ["core", "weak"],
  collection: ["core", "map", "set"],
};

const FORBIDDEN =
  /\bDeno\.|\beval\(|\bnew Function\(|\bimport\(|\bnew Proxy\b/g;

const MAY_USE_PROXY = ["core/indexed.ts", "weak/_shared_promise.ts"];

/** Room for a few files that define one thing, such as the four fluent classes. */
const LARGEST_CIRCLE = 6;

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

/** Each group of over `limit` files that all lead to one another, a line each. */
export function largeCircles(
  texts: Map<string, string>,
  limit = LARGEST_CIRCLE,
): string[] {
  const imported = new Map([...texts].map(([path, text]) => [
    path,
    importsOf(path, text).flatMap(({ target }) => target ?? []),
  ]));
  const paths = [...texts.keys()].sort();
  const reached = new Map(paths.map((path) => {
    const found = new Set([path]);
    for (const from of found) {
      imported.get(from)?.forEach((to) => found.add(to));
    }
    return [path, found];
  }));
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
  const folder = path.split("/")[0]!;
  const allowed = [folder, ...MAY_IMPORT[folder]!];
  const found = [];
  for (const { specifier, target } of importsOf(path, text)) {
    if (!target || !allowed.includes(target.split("/")[0]!)) {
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
  console.log(found.join("\n") || "The import rules hold.");
  Deno.exit(found.length ? 1 : 0);
}
