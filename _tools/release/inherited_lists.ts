// The reference leaves a class's inherited members off its page. So the class's
// doc comment lists them, and this writes those lists.

import type { Member } from "./public_api.ts";

const HEADING = " *\n * ## Inherited members\n";
const OLD_LIST = / \*\n \* ## Inherited members\n \*\n( \* [- ] .*\n)+/;
const END_OF_EXAMPLE = " * ```\n";

/** The lines of a comment that link to `members`, grouped by the class that declares them. */
function listOf(members: Member[]): string {
  let text = `${HEADING} *\n`;
  for (const [owner, group] of Map.groupBy(members, ({ owner }) => owner)) {
    const links = group.map(({ page, name }) => `{@linkcode ${page} ${name}}`);
    // Two to a line.
    const list = links.map((link, i) => (i % 2 ? " " : "\n *   ") + link)
      .join();
    text += ` * - From {@linkcode ${owner}}:${list}\n`;
  }
  return text;
}

/**
 * The page shows the text of a comment before its tags. So each list goes last, inside the
 * class's last example, which makes the reader meet the example first.
 */
export function writeInheritedLists(members: Member[]): void {
  for (const [holder, all] of Map.groupBy(members, ({ holder }) => holder)) {
    const className = holder.name!.text;
    const inherited = all.filter(({ owner, name }) =>
      owner !== className && !name.startsWith("[")
    );
    if (!inherited.length || /Methods$/.test(className)) continue;
    const { fileName } = holder.getSourceFile();
    const comment = holder.getFullText().slice(
      0,
      holder.getLeadingTriviaWidth(),
    );
    const bare = comment.replace(OLD_LIST, "");
    const at = bare.lastIndexOf(END_OF_EXAMPLE) + END_OF_EXAMPLE.length;
    const rewritten = bare.slice(0, at) + listOf(inherited) + bare.slice(at);
    const text = Deno.readTextFileSync(fileName);
    Deno.writeTextFileSync(fileName, text.replace(comment, () => rewritten));
  }
}
