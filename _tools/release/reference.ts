// `deno task reference [folder]`: builds the reference as JSR does, and checks that it
// shows the whole public API, with real signatures, and nothing private.
// `deno task reference --update` first rewrites each class's list of inherited members.

import { existsSync } from "node:fs";
import ts from "typescript";
import { root } from "../source_files.ts";
import { writeInheritedLists } from "./inherited_lists.ts";
import { members, signaturesOf, typesInSignatures } from "./public_api.ts";
import { inScratch, run } from "./shell.ts";

/** What is wrong with the reference in `folder`, a line each. */
function faultsIn(folder: string): string[] {
  const pages = new Map<string, string>();
  for (const { name } of Deno.readDirSync(`${folder}/~`)) {
    const html = Deno.readTextFileSync(`${folder}/~/${name}`);
    pages.set(name.replace(/\.html$/, ""), html.replaceAll("&#x2F;", "/"));
  }
  const links = (from: string, to: string) =>
    !!pages.get(from)?.includes(`/${to}.html"`);
  const faults = new Set<string>();
  for (const { holder, page, declarations, summary } of members) {
    const html = pages.get(page);
    if (!html) faults.add(`${page} has no page`);
    else if (
      !ts.isPropertyDeclaration(declarations[0]!) &&
      !html.includes('id="example_0"')
    ) {
      faults.add(`${page} has no example`);
    }
    if (!summary) faults.add(`${page} has no summary`);
    const signatures = signaturesOf(declarations);
    for (const node of declarations) {
      const comment = node.getFullText().slice(0, node.getLeadingTriviaWidth());
      if (/\/\*\*[\s*]*The same\b/.test(comment)) {
        faults.add(`${page} has a summary that does not stand alone`);
      }
      // The page shows the last declaration that is not ignored.
      if (!signatures.includes(node) && !comment.includes("@ignore")) {
        faults.add(`${page} shows its implementation's signature`);
      }
    }
    // A topic's own base classes are for the compiler; readers start from a class.
    const name = holder.name!.text;
    if (!/Methods$/.test(name) && !links(name, page) && !page.includes("[")) {
      faults.add(`${name} does not list ${page}`);
    }
  }
  for (const name of typesInSignatures().keys()) {
    if (
      !pages.has(name) &&
      !existsSync(`${folder}/signature-types/~/${name}.html`)
    ) {
      faults.add(`The type ${name} has no page`);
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
  const updates = Deno.args[0] === "--update";
  if (updates) writeInheritedLists(members);
  const folder = Deno.args[+updates] ?? `${scratch}/reference`;
  await run([
    Deno.execPath(),
    "doc",
    "--html",
    "--name=@keyed/collections",
    `--output=${folder}`,
    "mod.ts",
    "collection/signature_types.ts",
  ], { cwd: root });
  const faults = faultsIn(folder);
  const count = new Set(members.map(({ page }) => page)).size;
  console.log(
    faults.join("\n") ||
      `The reference shows all ${count} public members of the classes.`,
  );
  if (faults.length) Deno.exitCode = 1;
});
