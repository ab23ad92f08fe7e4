import { seededRandom } from '../../src/operations/select/random';

/** Marks that mean something to some format, filter or rule, and bytes that people's files hold. */
const PIECES = [
  ...Array.from('{}[]()<>"\'`\\/|#!$%*+-=:;,.@^~_0a \t\n\r\0\b\x03\x1a\x1b\xa0\ufeffé€机😀'),
  ...[
    '\r\n',
    '\n\n',
    '\x1b[0m',
    '\x1b[9D',
    '--More--',
    '^C',
    '/*',
    '*/',
    '</',
    '//',
    '$$$$',
    'end',
    ' or ',
    '(?<name>',
    '99999999999999999999',
  ],
];

export class Mutator {
  private readonly random: () => number;

  constructor(seed: number) {
    this.random = seededRandom(seed);
  }

  below(size: number): number {
    return Math.floor(this.random() * size);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  /** A text changed in a few places, by itself or with parts of the others. */
  mutated(text: string, others: readonly string[]): string {
    let result = text;
    for (let left = 1 + this.below(6); left > 0; left--) result = this.changed(result, others);
    return result;
  }

  /** The text with a little of it repeated any number of times, to find what grows faster than it. */
  stretcher(text: string): (times: number) => string {
    const at = this.below(text.length + 1);
    const unit =
      this.below(3) === 0
        ? this.pick(PIECES)
        : text.slice(at, at + 1 + this.below(this.pick([1, 3, 12])));
    const stop = this.pick(['', '', '\x01']);
    return (length) =>
      text.slice(0, at) + unit.repeat(length / Math.max(1, unit.length)) + stop + text.slice(at);
  }

  private changed(text: string, others: readonly string[]): string {
    const at = this.below(text.length + 1);
    const end = at + this.below(this.pick([2, 10, 200]));
    const [before, part, after] = [text.slice(0, at), text.slice(at, end), text.slice(end)];
    const other = this.pick(others);
    const from = other.indexOf('\n', this.below(other.length)) + 1;
    return this.pick([
      () => before + after,
      () => before,
      () => part + after,
      () => before + this.pick(PIECES) + part + after,
      () => before + this.pick(PIECES) + after,
      () => before + part.repeat(2 + this.below(8)) + after,
      () => before + part.toUpperCase() + after,
      () => before + other.slice(from, from + this.below(300)) + part + after,
      () => text.replace(/^ +/gm, this.pick(['', '\t'])),
      () =>
        text
          .split('\n')
          .sort(() => this.random() - 0.1)
          .join('\n'),
    ])();
  }
}
