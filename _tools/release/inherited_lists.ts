// The reference leaves a class's inherited members off its page. So the class's
// doc comment lists them, and this writes those lists.

import type { Member } from "./public_api.ts";

const HEADING = " * ## Inherited members\n";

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
  return `${text} *\n`;
}

/** Puts each class's list before the first tag of its doc comment. */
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
    const rewritten = comment.replace(
      /^( \* ## Inherited members\n[^]*?)?(?= \* @| \*\/)/m,
      listOf(inherited),
    );
    const text = Deno.readTextFileSync(fileName);
    Deno.writeTextFileSync(fileName, text.replace(comment, () => rewritten));
  }
}
