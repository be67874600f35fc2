// `deno task reference [folder]`: builds the reference as JSR does, and checks that it
// shows the whole public API, with real signatures, and nothing private. It also checks
// that each entry point has a module doc, and that samples import from those.
// `deno task reference --update` first rewrites each class's list of inherited members.

import { existsSync } from "node:fs";
import ts from "typescript";
import config from "../../deno.json" with { type: "json" };
import { publishedFiles, root } from "../source_files.ts";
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
    const list = html.indexOf("Inherited members");
    if (list >= 0 && !html.slice(0, list).includes('id="example_0"')) {
      faults.add(`${name} lists its inherited members before an example`);
    }
  }
  return [...faults];
}

/** The entry points with no module doc, and the samples that import more than they need. */
function faultsInComments(): string[] {
  const read = (path: string) => Deno.readTextFileSync(new URL(path, root));
  const faults = [];
  const owners = new Map<string, string>();
  for (const [entry, path] of Object.entries(config.exports)) {
    const text = read(path);
    if (!/^\/\*\*((?!\*\/)[^])*@module/.test(text)) {
      faults.push(`${entry} has no module doc`);
    }
    for (
      const [, name] of text.matchAll(
        /^export (?:class|function|const) (\w+)/gm,
      )
    ) {
      owners.set(name!, entry);
    }
  }
  for (
    const path of publishedFiles().filter((path) => !path.endsWith("mod.ts"))
  ) {
    if (!path.endsWith(".ts")) continue;
    const imports = /^ +\* import \{([^}]*)\} from "@keyed\/collections(.*)"/gm;
    for (const [, names, subpath] of read(path).matchAll(imports)) {
      for (const name of names!.match(/\w+/g)!) {
        const owner = owners.get(name);
        if (!owner || owner === `.${subpath}`) continue;
        faults.push(
          `A sample in ${path} does not import ${name} from ${owner}`,
        );
      }
    }
  }
  return faults;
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
  const faults = [...faultsIn(folder), ...faultsInComments()];
  const count = new Set(members.map(({ page }) => page)).size;
  console.log(
    faults.join("\n") ||
      `The reference shows all ${count} public members of the classes.`,
  );
  if (faults.length) Deno.exitCode = 1;
});
