/** Stands for a part of a message that varies. */
export const WILDCARD = '<*>';

/** What a format tells of a message, so that alike ones can be gathered. */
export interface MessagePattern {
  /** What alike messages share exactly, shown before the words: a level and a code. */
  readonly before: string;
  /** Who wrote it. One line of a library may log under many names. */
  readonly source: string;
  /** Its first line, with numbers, ids and times as wildcards. */
  readonly words: string;
  /** What they share exactly too, shown after the words: the exception. */
  readonly after: string;
}

/** A pattern travels as one string, which is its own key in a map, and is no slice of a chunk. */
export function joinPattern({ before, source, words, after }: MessagePattern): string {
  return [before, source, words, after].map((part) => part.replaceAll('\n', ' ')).join('\n');
}

export function splitPattern(joined: string): MessagePattern {
  const [before = '', source = '', words = '', after = ''] = joined.split('\n');
  return { before, source, words, after };
}
