// Which folder may import which, and what published code must not touch.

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

/** What is wrong with the published file at `path`, a line each. */
export function violations(path: string, text: string): string[] {
  const code = text.replaceAll(/^\s*(\/\*[^]*?\*\/|\/\/.*)/gm, "");
  const folder = path.split("/")[0]!;
  const found = [];
  const imports = /^(?:(?:import|export)\b[^;"]*\bfrom|import) "([^"]+)"/gm;
  for (const [, specifier] of code.matchAll(imports)) {
    const target = specifier!.startsWith(".") &&
      new URL(specifier!, `file:///${path}`).pathname.split("/")[1]!;
    if (!target || ![folder, ...MAY_IMPORT[folder]!].includes(target)) {
      found.push(`${path} imports ${specifier}`);
    }
  }
  for (const [use] of code.replaceAll(/"[^"\n]*"/g, "").matchAll(FORBIDDEN)) {
    if (use === "new Proxy" && path === "core/indexed.ts") continue;
    found.push(`${path} uses ${use}`);
  }
  return found;
}

if (import.meta.main) {
  const { publishedFiles, root } = await import("./source_files.ts");
  const found = publishedFiles()
    .filter((path) => path.endsWith(".ts"))
    .flatMap((path) =>
      violations(path, Deno.readTextFileSync(new URL(path, root)))
    );
  console.log(found.join("\n") || "The import rules hold.");
  Deno.exit(found.length ? 1 : 0);
}
