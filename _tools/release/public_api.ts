// The public classes and types, as the compiler sees them.

import { fileURLToPath } from "node:url";
import ts from "typescript";
import { root } from "../source_files.ts";

/** One public member of an exported class. */
export interface Member {
  /** The exported class that has it, and the class that declares it. */
  holder: ts.ClassDeclaration;
  owner: string;
  name: string;
  /** The name of its page in the reference. */
  page: string;
  declarations: ts.ClassElement[];
  summary: string;
}

const entry = fileURLToPath(new URL("mod.ts", root));
const program = ts.createProgram([entry], {
  allowImportingTsExtensions: true,
  module: ts.ModuleKind.ESNext,
  target: ts.ScriptTarget.ESNext,
  types: [],
});
const checker = program.getTypeChecker();

function original(symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : symbol;
}

const exported = checker.getExportsOfModule(
  checker.getSymbolAtLocation(program.getSourceFile(entry)!)!,
).map(original);

function isPrivate(node: ts.ClassElement): boolean {
  return !node.name || /^[#_]/.test(node.name.getText()) ||
    !!(ts.getCombinedModifierFlags(node) &
      (ts.ModifierFlags.NonPublicAccessibilityModifier |
        ts.ModifierFlags.Abstract));
}

/** The public members of the exported classes, inherited ones included. */
export const members: Member[] = exported.flatMap((symbol) => {
  const holder = symbol.declarations?.find(ts.isClassDeclaration);
  if (!holder) return [];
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
    const name = node.name!.getText();
    const isStatic = ts.getCombinedModifierFlags(node) &
      ts.ModifierFlags.Static;
    return [{
      holder,
      owner,
      name,
      page: [owner, ...isStatic ? [] : ["prototype"], name].join("."),
      declarations: member.declarations as ts.ClassElement[],
      summary: ts.displayPartsToString(member.getDocumentationComment(checker)),
    }];
  });
}).filter(({ name }) => !name.includes("Symbol.for("));

/** The declarations that a caller sees: an overloaded one has no implementation. */
export function signaturesOf<T extends ts.Declaration>(all: T[]): T[] {
  const overloads = all.filter((node) =>
    ts.isFunctionLike(node) && !("body" in node && node.body)
  );
  return overloads.length ? overloads : all;
}

/** The package's own types that the public methods and functions name, with their files. */
export function typesInSignatures(): Map<string, string> {
  const found = new Map<string, string>();
  function visit(node: ts.Node): void {
    if (ts.isBlock(node) || ts.isExpression(node) && !ts.isIdentifier(node)) {
      return;
    }
    if (ts.isTypeReferenceNode(node)) {
      const symbol = original(checker.getSymbolAtLocation(node.typeName)!);
      const file = symbol.declarations?.[0]?.getSourceFile();
      if (
        file && !file.isDeclarationFile &&
        !(symbol.flags & ts.SymbolFlags.TypeParameter)
      ) {
        found.set(symbol.name, file.fileName);
      }
    }
    ts.forEachChild(node, visit);
  }
  for (const { declarations } of members) {
    signaturesOf(declarations).forEach(visit);
  }
  for (const { declarations = [] } of exported) {
    signaturesOf(declarations.filter(ts.isFunctionDeclaration)).forEach(visit);
  }
  return found;
}
