// Compares searches and replacements. It allows for what docs/regex.md lists under
// "Where PHP differs", and for nothing else.

import { isDeepStrictEqual } from "node:util";
import { Regex, type RegexMatch } from "../../vo/mod.ts";
import { type Answer, ask, type Search, type Spans } from "./php.ts";
import { type Tally, unlessRefused } from "./tally.ts";
import type { Trial } from "./trials.ts";

/** A trial at one of its sets of flags. */
interface Case {
  name: string;
  regex: Regex;
  /** The text that PHP gets. */
  pattern: string;
  /** `start` counts code units. */
  subjects: { text: string; start: number }[];
  template: string;
}

const bytesBefore = (text: string, offset: number) =>
  new TextEncoder().encode(text.slice(0, offset)).length;

/** Compares every trial that `Regex` does not refuse. */
export async function compareSearches(
  trials: Trial[],
  tally: Tally,
): Promise<void> {
  const cases = trials.flatMap((trial) => casesOf(trial, tally));
  const questions = cases.map(({ pattern, subjects, template }) => ({
    pattern,
    template,
    subjects: subjects.map(({ text, start }) => ({
      text,
      start: bytesBefore(text, start),
    })),
  }));
  const engines = await Promise.all([
    ask(questions),
    ask(questions, false),
    ask(questions.map(({ pattern, ...rest }) => ({
      pattern: `${pattern[0]}(*NO_AUTO_POSSESS)${pattern.slice(1)}`,
      ...rest,
    }))),
  ]);
  cases.forEach((each, i) =>
    compareCase(each, engines.map((answers) => answers[i]!), tally)
  );
}

function casesOf(trial: Trial, tally: Tally): Case[] {
  const { delimiters: [open, close], template } = trial;
  const text = `${open}${trial.pattern}${close}${trial.flags}`;
  let name = `Regex.from(${JSON.stringify(text)})`;
  let regex: Regex | undefined;
  const cases = [];
  for (const change of [undefined, ...trial.changes]) {
    if (change !== undefined) name += `.with({ flags: "${change}" })`;
    regex = unlessRefused(() =>
      regex ? regex.with({ flags: change! }) : Regex.from(text)
    );
    tally.count(
      `${change === undefined ? "patterns" : "changes of flags"} ${
        regex ? "compared" : "refused"
      }`,
    );
    if (!regex) break;
    if (Regex.fromJSON(JSON.parse(JSON.stringify(regex))) !== regex) {
      tally.differ(`${name} through JSON`, "another instance", null);
    }
    // A delimiter inside the pattern can end it early, and the rest is flags.
    const written = /[a-zA-Z\s]*$/.exec(text)!;
    const end = text.slice(0, written.index);
    const flags = change === undefined
      ? written[0]
      : change.replace("y", "A") + written[0].replace(/[gimsuA]/g, "");
    const subjects = trial.subjects.map(({ text, start }) => {
      // The first difference: without u, PHP reads bytes.
      if (!flags.includes("u")) text = text.replace(/[^\0-\x7f]/g, "");
      return { text, start: [...text].slice(0, start).join("").length };
    });
    if (!flags.includes("u") && /[^\0-\x7f]/.test(text)) {
      tally.count("of those, left out as bytes beyond ASCII");
      continue;
    }
    const pattern = end + flags.replaceAll("g", "");
    cases.push({ name, regex, pattern, subjects, template });
  }
  return cases;
}

/** `answers` come from PHP as it is set up by default, and then with less optimising. */
function compareCase(each: Case, answers: Answer[], tally: Tally): void {
  const { error } = answers[0]!;
  if (error) return tally.differ(each.name, "accepted", error);
  each.subjects.forEach(({ text, start }, i) => {
    const searches = answers.flatMap(({ searches }) => searches?.[i] ?? []);
    if (!searches.length) return tally.count("searches that PHP gave up");
    const ours = unlessRefused(() => observe(each, text, start));
    if (!ours) return tally.count("searches refused");
    tally.count(`searches compared, ${ours.test ? "with" : "without"} a match`);
    const isGlobal = each.regex.flags.includes("g");
    const php = searches.map((search) => expect(search, isGlobal));
    if (ours.replaced === undefined || isGlobal && searches.some(retried)) {
      for (const side of [ours, ...php]) side.replaced = undefined;
    } else tally.count("replacements compared");
    const agreed = php.findIndex((side) => isDeepStrictEqual(ours, side));
    // An optimisation must not change an answer, so PCRE is at fault there.
    if (agreed > 0) tally.count("searches that PHP's optimisations get wrong");
    if (agreed >= 0) return;
    const subject = `${JSON.stringify(text)} from ${start}`;
    tally.differ(`${each.name} on ${subject}`, ours, php[0]);
  });
}

interface Observation {
  test: boolean;
  first: Spans | undefined;
  all: Spans[];
  replaced: string | undefined;
}

function observe(
  { regex, template }: Case,
  text: string,
  start: number,
): Observation {
  const spansOf = ({ groups, named }: RegexMatch): Spans =>
    Object.fromEntries(
      [...groups.entries(), ...Object.entries(named)].map((
        [name, group],
      ) => [
        name,
        group
          ? [bytesBefore(text, group.start), bytesBefore(text, group.end)]
          : null,
      ]),
    );
  const first = regex.match(text, { start });
  return {
    test: regex.test(text, { start }),
    first: first.matched ? spansOf(first) : undefined,
    all: regex.matchAll(text, { start }).matches.map(spansOf),
    // `preg_replace` has no start index.
    replaced: start
      ? undefined
      : unlessRefused(() => regex.replace(text, template)),
  };
}

/** The second difference: whether PHP found more by retrying after an empty match. */
function retried({ matches, all }: Search): boolean {
  return !isDeepStrictEqual(matches, all) &&
    matches.some(({ 0: whole }) => whole![0] === whole![1]);
}

function expect(search: Search, isGlobal: boolean): Observation {
  const { matches, all, replacedFirst, replacedAll } = search;
  return {
    test: matches.length > 0,
    first: matches[0],
    all: retried(search) ? matches : all,
    replaced: isGlobal ? replacedAll : replacedFirst,
  };
}
