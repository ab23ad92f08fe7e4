import type { PathSyntax } from '../../../engine/blocks/format';

// How each family of devices is told to go to a block.

/** A mode is entered by its header, and each on a line of its own. */
export const HEADER_PATH: PathSyntax = { step: ({ header }) => header.trim(), separator: '\n' };

/** The words that `edit`, `show` and `set` take. */
export const WORD_PATH: PathSyntax = {
  step: ({ name }) => name.replace(/;$|(?<!\s)\s+create$/, ''),
  separator: ' ',
};
