// `deno task reference [folder]`: builds the reference as JSR does, and fails if a
// public member has no page, summary or example there, or if a private one shows.

import { fileURLToPath } from "node:url";
import ts from "typescript";
import { root } from "../source_files.ts";
import { inScratch, run } from "./shell.ts";

interface Member {
  /** The exported class that has it, and the class that declares it. */
  holder: string;
  owner: string;
  page: string;
  needsExample: boolean;
  hasSummary: boolean;
}

/** The public members of the exported classes, as the compiler sees them. */
function publicMembers(): Member[] {
  const entry = fileURLToPath(new URL("mod.ts", root));
  const program = ts.createProgram([entry], {
    allowImportingTsExtensions: true,
    module: ts.ModuleKind.ESNext,
    target: ts.ScriptTarget.ESNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(entry)!)!;
  return checker.getExportsOfModule(module).flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias
      ? checker.getAliasedSymbol(exported)
      : exported;
    if (!(symbol.flags & ts.SymbolFlags.Class)) return [];
    return [
      ...checker.getDeclaredTypeOfSymbol(symbol).getProperties(),
      ...checker.getTypeOfSymbol(symbol).getProperties(),
    ].flatMap((member): Member[] => {
      const node = member.declarations?.[0];
      if (!node || !ts.isClassElement(node) || isPrivate(node)) return [];
      if (node.getSourceFile().isDeclarationFile) return [];
      const owner = (node.parent as ts.ClassDeclaration).name!.text;
      // Its members are protocols of the language, which nobody calls by name.
      if (owner === "Container") return [];
      const isStatic = ts.getCombinedModifierFlags(node) &
        ts.ModifierFlags.Static;
      return [{
        holder: exported.name,
        owner,
        page: [owner, ...isStatic ? [] : ["prototype"], node.name!.getText()]
          .join("."),
        needsExample: !ts.isPropertyDeclaration(node),
        hasSummary: member.getDocumentationComment(checker).length > 0,
      }];
    });
  }).filter(({ page }) => !page.includes("Symbol.for("));
}

function isPrivate(node: ts.ClassElement): boolean {
  return !node.name || ts.isPrivateIdentifier(node.name) ||
    !!(ts.getCombinedModifierFlags(node) &
      (ts.ModifierFlags.NonPublicAccessibilityModifier |
        ts.ModifierFlags.Abstract));
}

/** What is wrong with the reference in `folder`, a line each. */
function faultsIn(folder: string, members: Member[]): string[] {
  const pages = new Map<string, string>();
  for (const { name } of Deno.readDirSync(`${folder}/~`)) {
    const html = Deno.readTextFileSync(`${folder}/~/${name}`);
    pages.set(name.replace(/\.html$/, ""), html.replaceAll("&#x2F;", "/"));
  }
  const links = (from: string, to: string) =>
    !!pages.get(from)?.includes(`/${to}.html"`);
  const faults = new Set<string>();
  for (const { holder, owner, page, needsExample, hasSummary } of members) {
    const html = pages.get(page);
    if (!html) faults.add(`${page} has no page`);
    else if (needsExample && !html.includes('id="example_0"')) {
      faults.add(`${page} has no example`);
    }
    if (!hasSummary) faults.add(`${page} has no summary`);
    // A topic's own base classes are for the compiler; readers start from a class.
    if (holder !== owner && !/Methods$/.test(holder) && !links(holder, owner)) {
      faults.add(`${holder} has no link to ${owner}`);
    }
  }
  for (const [name, html] of pages) {
    if (/\.[_#]/.test(name)) faults.add(`${name} is private, but has a page`);
    else if (/id="(method|property)__/.test(html)) {
      faults.add(`${name} shows a private member`);
    }
  }
  return [...faults];
}

await inScratch(async (scratch) => {
  const folder = Deno.args[0] ?? `${scratch}/reference`;
  await run([
    Deno.execPath(),
    "doc",
    "--html",
    "--name=@keyed/collections",
    `--output=${folder}`,
    "mod.ts",
  ], { cwd: root });
  const members = publicMembers();
  const faults = faultsIn(folder, members);
  const count = new Set(members.map(({ page }) => page)).size;
  console.log(
    faults.join("\n") ||
      `The reference shows all ${count} public members of the classes.`,
  );
  if (faults.length) Deno.exitCode = 1;
});
