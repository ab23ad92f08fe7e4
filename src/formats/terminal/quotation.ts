import { against, type Sign } from '../../engine/detect/signs';

/** A YAML key whose value is the indented text below it. */
const BLOCK_SCALAR = /^\s*[\w./"'-][^:]{0,200}: [|>][-+]?\s*$/;
const SENTENCE = /^\s*(?:[A-Za-z][a-z,.']* {1,2}){7}/;
const DOCUMENT_NAME = /\.(?:md|markdown|mdx|rst|ya?ml)$/i;

export function sentencesIn(lines: readonly string[]): number {
  return lines.filter((line) => SENTENCE.test(line)).length;
}

/** The first line that matches `opener` is only quoted, by a manual or a YAML file. */
export function quotedInDocument(opener: RegExp): Sign {
  return against('a manual or a YAML file quotes it', ({ content, fileName }) => {
    const first = content.findIndex((line) => opener.test(line));
    if (first <= 0) return false;
    if (DOCUMENT_NAME.test(fileName)) return true;
    return content.slice(0, first).some((line) => BLOCK_SCALAR.test(line));
  });
}
