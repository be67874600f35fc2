// Generates patterns, flags and subjects. Most patterns come from a grammar, so
// that they are valid. The rest are strings of tokens, to find misread syntax.

import * as fc from "fast-check";

/** One pattern to compare. */
export interface Trial {
  pattern: string;
  delimiters: string;
  /** The flags of the delimited text. */
  flags: string;
  /** JavaScript's flags for each later call of `with`. */
  changes: string[];
  /** `start` counts characters. */
  subjects: { text: string; start: number }[];
  template: string;
}

const r = String.raw;
const oneOf = (words: string) => fc.constantFrom(...words.trim().split(/\s+/));
const often = <T>(weight: number, arbitrary: fc.Arbitrary<T>) => ({
  weight,
  arbitrary,
});
const joined = (unit: fc.Arbitrary<string>, minLength: number, most: number) =>
  fc.array(unit, { minLength, maxLength: most }).map((parts) => parts.join(""));
const sequence = (...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((parts) => parts.join(""));
const someOf = (letters: string) =>
  fc.subarray([...letters]).map((flags) => flags.join(""));

const character = fc.oneof(
  often(12, oneOf("a a a b b A k s 1 _ -")),
  often(1, fc.constantFrom(" ", "\n", "#", "&", ",", "}", "]")),
  often(
    2,
    oneOf(r`\n \r \t \. \- \/ \x41 \x{62} \141 \0 \cJ \e \o{61} \Qa.\E`),
  ),
  often(1, oneOf(r`é É ι ß ſ σ µ 😀 € \x{e9} \x{212a} \N{U+3b9} \xe9`)),
);

const set = fc.oneof(
  often(3, oneOf(r`\d \D \w \W \s \S \h \H \v \V`)),
  sequence(
    oneOf(r`\p{ \P{ \p{^`),
    oneOf(`L Lu Ll L& M Mn N Nd P S Z Any ASCII Alphabetic Latin latin Greek
      Common Inherited Han sc=Greek scx:Common White_Space Letter`),
    fc.constant("}"),
  ),
);

const posix = sequence(
  oneOf("[: [: [:^"),
  oneOf(`alnum alpha ascii blank cntrl digit graph lower print punct space upper
    word xdigit`),
  fc.constant(":]"),
);

const characterClass = sequence(
  oneOf("[ [^"),
  joined(
    fc.oneof(
      often(3, character),
      set,
      posix,
      oneOf(r`a-z A-Z 0-9 a-k Z-a \x00-\x7f !-~ à-ÿ α-ω \b ^ [ &&`),
    ),
    1,
    3,
  ),
  fc.constant("]"),
);

const quantifier = sequence(
  oneOf("* + ? * + ? {2} {0} {1} {1,2} {0,2} {2,} {0,1}"),
  fc.constantFrom("", "", "", "?", "+"),
);

const { alternatives } = fc.letrec<Record<string, string>>((tie) => ({
  alternatives: fc.oneof(
    often(4, tie("terms")),
    sequence(tie("terms"), fc.constant("|"), tie("terms")),
    sequence(tie("terms"), fc.constant("|")),
  ),
  terms: joined(
    fc.oneof(
      often(8, tie("atom")),
      often(5, sequence(tie("atom"), quantifier)),
      often(3, oneOf(r`^ $ ^ $ \b \B \A \z \Z`)),
      oneOf(r`(?i) (?m) (?s) (?-s) (?-m) (?x) (?U) (?n) (?#c) \1 \1 \2 \g{-1}
        \k<n> (?P=n) (\w)\1 (.+)\1`),
    ),
    1,
    3,
  ),
  atom: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      often(5, character),
      often(2, set),
      often(2, characterClass),
      often(2, oneOf(r`. . . \N \R`)),
    ),
    often(2, character),
    sequence(
      oneOf("( ( ( ( (?: (?: (?<n> (?P<m> (?= (?! (?<= (?<! (?s: (?m: (?-i:"),
      tie("alternatives"),
      fc.constant(")"),
    ),
  ),
}));

const TOKENS =
  r`a a b 1 2 0 8 é ( ) (a) (? (?: (?<= (?<n> (?P (?# [ [ ] ] [^ [: :]
  [. .] [= =] [:alpha:] - - { } {2} {1, {65536} , | * + ? ^ $ . # \ \\ \Q \E \W \d \b
  \1 \g \k \p \x \c \o \N \R < > ' = ! : x i L n U+41 /`;
const CLASS_TOKENS = r`a z 1 - - ^ [ ] : . = \Q \E \Q\E \d \\ \8 \1 \b \N \g
  [:digit:] [: :] # &`;
const token = (words: string) =>
  fc.oneof(often(20, oneOf(words)), fc.constantFrom(" ", "\n"));

const pattern = fc.oneof(
  often(6, alternatives!),
  often(2, joined(token(TOKENS), 1, 6)),
  joined(token(CLASS_TOKENS), 1, 6).map((members) => `[${members}]`),
);

const subject = fc.record({
  text: joined(
    fc.oneof(
      often(6, fc.constantFrom(..."aaaabbAB1 \n")),
      often(
        3,
        fc.constantFrom(..."kKsSz28_-.,:#&$^=[]{}\\/\r\t\v\0\b\x1b\x1c"),
      ),
      often(
        3,
        fc.constantFrom(
          ..."éÉιΙßẞſσςΣµμǅİıª٣²Ⅷ€«、中😀𐐀𐐨",
          ..."\u0345\u212a\u20d0\x85\xa0\u180e\u2003\u2028\ufeff",
        ),
      ),
    ),
    0,
    8,
  ),
  start: fc.constantFrom(0, 0, 0, 0, 1, 2),
});

const trial: fc.Arbitrary<Trial> = fc.record({
  pattern,
  delimiters: oneOf("// // ~~ ~~ ~~ %% ## {} @@"),
  flags: sequence(
    someOf("gimsu"),
    fc.oneof(often(2, fc.constant("")), someOf("xADUnSX")),
  ),
  changes: fc.array(
    sequence(someOf("gimsu"), fc.constantFrom("", "", "", "y")),
    { maxLength: 2 },
  ),
  subjects: fc.array(subject, { minLength: 6, maxLength: 6 }),
  // Only what the manual says is read alike.
  template: joined(oneOf("$0 ${0} $1x ${1} $2x x - $-"), 0, 3),
});

/** The same `count` trials for the same seed. */
export function generate(seed: number, count: number): Promise<Trial[]> {
  return fc.sample(trial, { seed, numRuns: count });
}
