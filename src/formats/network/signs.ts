import type { Head } from '../../engine/detect/head';
import {
  against,
  isCommandOutput,
  measure,
  opensWith,
  Score,
  sign,
  type Sign,
} from '../../engine/detect/signs';
import { anyOf, lazy, phrasesIn } from './patterns';

/** A config that a file quotes starts within this many lines, or is too small a part to be claimed. */
const LINES_ABOVE = 40;

/** The ways in which other texts lead up to a config that they quote. */
const OPENERS: readonly RegExp[] = [
  // A program's string of many lines, or a here-document.
  /[=(] ?[rfb]?(?:"""|'''|`)\\?$|^[a-z$][^<]*<<[-~]?['"]?[A-Z]{3,20}['"]?;?$/,
  // A block of text in YAML.
  /^\s*(?:- )?[\w.-]+: [|>][-+]?$/,
  // A link in Markdown, and a code block in reStructuredText.
  /^[A-Z*-].*\w\]\((?:https?:|\.)|^\.\. (?:code|sourcecode)(?:-block)?::/,
];

/** A program or a manual may consist mostly of a quoted config. */
export const QUOTED_CONFIG = against(
  'a program or a manual quotes it',
  (head) => !isCommandOutput(head) && OPENERS.some((opener) => head.opensWith(opener, LINES_ABOVE)),
);

const LINES_TO_JUDGE = 600;
/** Backup tools put many lines of comments above a config. */
const SIGNATURE_LINES = 300;

interface HeadStatements {
  /** Trimmed, and without comments and lone braces. */
  readonly all: readonly string[];
  readonly byFirstWord: ReadonlyMap<string, readonly string[]>;
}

const statementsOf = measure(({ content }): HeadStatements => {
  const all: string[] = [];
  const byFirstWord = new Map<string, string[]>();
  for (const line of content) {
    const text = line.slice(0, 200).trim();
    if ('#!;}'.includes(text.charAt(0))) continue;
    const end = text.search(/[\s=]/);
    const word = (end < 0 ? text : text.slice(0, end)).toLowerCase();
    if (byFirstWord.get(word)?.push(text) === undefined) byFirstWord.set(word, [text]);
    if (all.push(text) >= LINES_TO_JUDGE) break;
  }
  return { all, byFirstWord };
});

export interface Keywords {
  /**
   * Statements that only this dialect has. Each phrase starts with a plain word, so that a text
   * without those words is passed over before any pattern is compiled.
   */
  readonly own: string;
  /** How many of them a text must have. Two by default. */
  readonly least?: number;
  /** Statements that must together be at least half of all. */
  readonly mostly?: string;
  /** Statements that the text must have as well. */
  readonly also?: string;
  /** Statements that this dialect never has. */
  readonly never?: string;
}

/** The sign of a dialect's own statements. */
export function keywords({ own, least = 2, mostly, also, never }: Keywords): Sign {
  const firstWords = lazy(() => new Set(phrasesIn(own).map((it) => /^[\w-]*/.exec(it)?.[0] ?? '')));
  const [isOwn, isUsual, isNeeded, isForeign] = [own, mostly, also, never].map((phrases) =>
    phrases === undefined ? undefined : lazy(() => anyOf(phrases)),
  );
  const count = (lines: readonly string[], pattern?: () => RegExp): number =>
    pattern ? lines.filter((line) => pattern().test(line)).length : 0;
  function holds(head: Head): boolean {
    const { all, byFirstWord } = statementsOf(head);
    let owned = 0;
    for (const word of firstWords()) owned += count(byFirstWord.get(word) ?? [], isOwn);
    return (
      owned >= least &&
      (!isUsual || count(all, isUsual) * 2 >= all.length) &&
      (!isNeeded || count(all, isNeeded) > 0) &&
      count(all, isForeign) === 0
    );
  }
  return sign(Score.Sure, 'statements that only this dialect has', holds);
}

/** The sign of a line that the device writes at the top of its config. */
export function signature(what: string, line: RegExp): Sign {
  return sign(Score.Distinct, what, opensWith(line, SIGNATURE_LINES));
}
