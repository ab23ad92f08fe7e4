import type { Head } from '../../../engine/detect/head';
import type { Line } from '../../../engine/lines/line';

/** What a dialect's lines mean when there is no indentation to say it. */
export interface StanzaWords {
  readonly separator: RegExp;
  /** Opens a stanza. */
  readonly header: RegExp;
  /** Stands outside every stanza. */
  readonly global: RegExp;
  /** Is found only inside one. */
  readonly member: RegExp;
  /** Opens or ends a section inside the latest stanza, even after a separator. */
  readonly subheader: RegExp;
  /** Stands inside the stanza whose header matches, although it is a header or global elsewhere. */
  readonly exceptions?: readonly (readonly [header: RegExp, member: RegExp])[];
}

/** Whether the statements that belong inside stanzas mostly stand level with their headers. */
export function lostIndentation(head: Head, words: StanzaWords): boolean {
  const { header, member, separator, global } = words;
  let indented = 0;
  let level = 0;
  /** Statements level with an interface above, that may as well be its own as global. */
  let unknown = 0;
  head.content.forEach((line, i) => {
    const above = head.content[i - 1];
    if (above === undefined || !header.test(above.trimStart())) return;
    const text = line.trimStart();
    if (line.search(/\S/) > above.search(/\S/)) indented++;
    else if (member.test(text)) level++;
    else if (/^\s*int/i.test(above) && ![header, separator, global].some((is) => is.test(text))) {
      unknown++;
    }
  });
  return level > indented || (indented === 0 && unknown > 0);
}

const EXIT = /^(?:exit|quit)\s*$/i;

/** Indents by meaning: a stanza runs to its exit, or the next separator, header or global statement. */
export function restoredIndentation(words: StanzaWords): () => (line: Line) => number {
  return () => {
    /** How many levels are open. */
    let depth = 0;
    let exception: RegExp | undefined;
    return (line) => {
      const text = line.text.trimStart();
      if (depth > 0 && exception?.test(text)) return 1;
      if (words.header.test(text)) {
        depth = 1;
        exception = words.exceptions?.find(([header]) => header.test(text))?.[1];
        return 0;
      }
      if (depth > 0 && EXIT.test(text)) return --depth;
      if (words.subheader.test(text)) {
        depth = /^exit/i.test(text) ? 1 : 2;
        return 1;
      }
      if (words.separator.test(text) || words.global.test(text)) depth = 0;
      return depth > 0 ? depth + line.indent : 0;
    };
  };
}
