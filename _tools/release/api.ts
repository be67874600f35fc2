// `deno task api`: fails if the public API differs from `api.txt`.
// `deno task api --update` writes that file.
//
// The snapshot has the names of each export path, then every declaration that
// they lead to, without comments or members that users cannot reach. It also
// has what another copy of the package relies on: see `core/_values/protocol.ts`.

import ts from "typescript";
import type { AnyCollection } from "../../core/_values/protocol.ts";
import { MARK, markOf } from "../../core/_values/rule_mark.ts";
import * as published from "../../mod.ts";
import { build } from "./build.ts";
import { inScratch, run } from "./shell.ts";
import config from "../../deno.json" with { type: "json" };

const SNAPSHOT = new URL("api.txt", import.meta.url);

/** The members by which another copy of the package knows a collection. */
const PROTOCOL = [
  "_type",
  "_contents",
  "_copy",
  "equivalence",
  "_keyRule",
  "_rule",
];

/** The names and marks that another copy reads, as the running code has them. */
function describeProtocol(): string {
  const classes = Object.entries(published).flatMap(([name, value]) => {
    const { prototype = {} } = value as { prototype?: Partial<AnyCollection> };
    const members = PROTOCOL.filter((member) => member in prototype);
    return members.length
      ? `${name} is "${prototype._type!()}": ${members.join(", ")}`
      : [];
  });
  return [
    "# what other copies of the package read",
    ...classes.sort(),
    `Own properties of a collection: ${Object.keys(new published.HashMap())}`,
    `Maybe has _copyMaybe: ${"_copyMaybe" in published.Maybe.prototype}`,
    `The mark of a rule: ${Symbol.keyFor(MARK)}`,
    `byValue is marked "${markOf(published.byValue)}"`,
    `byIdentity is marked "${markOf(published.byIdentity)}"`,
    `byValueWith is marked with a ${typeof markOf(
      published.byValueWith(URL, String),
    )}`,
  ].join("\n");
}

function isHidden(node: ts.Node): boolean {
  const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier;
  return ts.isClassElement(node) &&
    (!!(ts.getCombinedModifierFlags(node) & hidden) ||
      node.getFullText().includes("@ignore") ||
      ts.isConstructorDeclaration(node) &&
        (node.getFullText().includes("@internal") ||
          !!(ts.getCombinedModifierFlags(node.parent) &
            ts.ModifierFlags.Abstract)));
}

/** A declaration file also offers what it only declares for its own use. */
function isExported({ declarations = [] }: ts.Symbol): boolean {
  return declarations.some((node) =>
    ts.isExportSpecifier(node) ||
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export
  );
}

function isTopLevel(node: ts.Node): boolean {
  return ts.isVariableDeclaration(node) ||
    ts.isSourceFile(node.parent ?? node) && !ts.isSourceFile(node);
}

function describeApi(folder: string): string {
  const entries = Object.entries(config.exports)
    .map(([path, file]) =>
      [path, `${folder}/${file.slice(2, -3)}.d.ts`] as const
    );
  const program = ts.createProgram(entries.map(([, file]) => file), {
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const seen = new Set<ts.Symbol>();
  const blocks: [name: string, text: string][] = [];

  function follow(symbol: ts.Symbol | undefined): void {
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) {
      symbol = checker.getAliasedSymbol(symbol);
    }
    if (!symbol || seen.has(symbol)) return;
    seen.add(symbol);
    const texts = (symbol.declarations ?? [])
      .filter((node) =>
        node.getSourceFile().fileName.startsWith(folder) && isTopLevel(node)
      )
      .map(print);
    if (texts.length) blocks.push([symbol.name, texts.join("\n")]);
  }

  function visit(node: ts.Node): void {
    if (ts.isIdentifier(node)) follow(checker.getSymbolAtLocation(node));
    else if (!isHidden(node)) ts.forEachChild(node, visit);
  }

  function print(node: ts.Declaration): string {
    visit(node);
    const shown = ts.isClassDeclaration(node)
      ? ts.factory.updateClassDeclaration(
        node,
        node.modifiers,
        node.name,
        node.typeParameters,
        node.heritageClauses,
        node.members.filter((member) => !isHidden(member)),
      )
      : node;
    return printer.printNode(
      ts.EmitHint.Unspecified,
      shown,
      node.getSourceFile(),
    )
      .replace(/^(export )?(declare )?/, "")
      // The printer gives each element of a tuple a line.
      .replaceAll(/(?<=\[)\n\s*|\n\s*(?=\])/g, "")
      .replaceAll(/,\n\s*/g, ", ");
  }

  const lists = entries.map(([path, file]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
    const exports = checker.getExportsOfModule(module).filter(isExported);
    exports.forEach(follow);
    return [`# ${path}`, ...exports.map(({ name }) => name).sort()].join("\n");
  });
  const tasks = ["# tasks", ...Object.keys(config.tasks).sort()].join("\n");
  return [
    ...lists,
    tasks,
    describeProtocol(),
    "# declarations",
    ...blocks.sort().map(([, text]) => text),
  ].join("\n\n") + "\n";
}

await inScratch(async (folder) => {
  await build(folder);
  const api = describeApi(folder);
  if (Deno.args.includes("--update")) {
    return Deno.writeTextFileSync(SNAPSHOT, api);
  }
  if (api === Deno.readTextFileSync(SNAPSHOT)) {
    return console.log("The public API is unchanged.");
  }
  Deno.writeTextFileSync(`${folder}/api.txt`, api);
  await run([
    "git",
    "diff",
    "--no-index",
    SNAPSHOT.pathname,
    `${folder}/api.txt`,
  ])
    .catch(({ message }) => console.error(message));
  console.error(
    "The public API changed. Put each break in CHANGELOG.md, and run `deno task api --update`.",
  );
  Deno.exitCode = 1;
});
