import assert from 'node:assert/strict';
import fc from 'fast-check';
import { RE2JS } from 're2js';
import { Line } from '../../../src/engine/lines/line';
import { toTest } from '../../../src/engine/lines/matcher';
import { Pattern } from '../../../src/engine/lines/pattern';
import { count, countBy } from '../../../src/operations/aggregate/count';
import { runOf, tabled } from '../support/run';

// A shortcut never changes an answer. Each test makes its text from a model, and works out the
// answer from that model by the plainest reading, with none of the engine's code.

const SEEDED = { seed: 20250301 };
const any = fc.constantFrom;
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(''));

function compiled(make) {
  try {
    return make();
  } catch {
    return undefined;
  }
}

const PIECE = fc.oneof(
  {
    weight: 3,
    arbitrary: any('a', 'b', 'A', 'k', ' ', '1', '#', 'é', String.raw`\(`, String.raw`\|`),
  },
  {
    weight: 2,
    arbitrary: any('|', '|b', '*', '?', '+', '{0}', '{0,1}', '$', '^', '.', '(a|b)', '(', ')'),
  },
  any(
    '[[:digit:](]',
    '[(]',
    '[)]',
    '[|]',
    '[]',
    '[^]',
    '[](]',
    '[^](]',
    '[',
    ']',
    String.raw`[\](]`,
  ),
  any(
    String.raw`\Q(\E`,
    String.raw`\Q\E`,
    String.raw`\Q[\E`,
    '(?i)',
    '(?i)*',
    '(?s)?',
    String.raw`\\`,
  ),
);
const SOURCE = fc
  .tuple(
    any('^', '^', '^', String.raw`^\s*`, '^ +', ''),
    any('a', 'ab', 'k', ''),
    joined(PIECE, 3),
    any('', '|b'),
  )
  .map((parts) => parts.join(''));
const LINES = fc.array(joined(any(...'aabbAk\u212a  \t1#é(|]'), 4), {
  minLength: 12,
  maxLength: 30,
});

describe('the literal at the start of a pattern', () => {
  it('passes over no line that RE2 matches', () => {
    const property = fc.property(SOURCE, fc.boolean(), LINES, (source, anyCase, lines) => {
      const plain = compiled(() => RE2JS.compile(source, anyCase ? RE2JS.CASE_INSENSITIVE : 0));
      fc.pre(plain !== undefined);
      const test = new Pattern(source, anyCase).toLineTest();
      for (const line of lines) assert.equal(test(Line.of(line)), plain.matcher(line).find(), line);
    });
    const examples = [['^Foo[[:digit:](]|bar', false, ['some bar']]];
    fc.assert(property, { ...SEEDED, numRuns: 3000, examples });
  });

  it("passes over no line that a format's own pattern matches", () => {
    const property = fc.property(SOURCE, any('', 'i'), LINES, (source, flags, lines) => {
      const plain = compiled(() => new RegExp(source, flags));
      fc.pre(plain !== undefined);
      for (const line of lines) assert.equal(toTest(plain)(Line.of(line)), plain.test(line), line);
    });
    fc.assert(property, { ...SEEDED, numRuns: 2000 });
  });

  it('lets no start of a block be skimmed', () => {
    const property = fc.asyncProperty(SOURCE, LINES, async (start, lines) => {
      const plain = compiled(() => RE2JS.compile(start));
      fc.pre(plain !== undefined && start !== '');
      const run = runOf(`${lines.join('\n')}\n`, { rule: { start } });
      const starts = lines.flatMap((line, i) => (plain.matcher(line).find() ? `${i + 1}\n` : []));
      assert.equal(await tabled(run, { template: '{@line}' }), starts.join(''));
    });
    return fc.assert(property, { ...SEEDED, numRuns: 300 });
  });
});

/** Filters made of these terms, each as its text and as a test of the model. */
function filtersOf(term) {
  return fc.letrec((tie) => ({
    filter: fc.oneof(
      { maxDepth: 3 },
      term,
      fc
        .tuple(any('not ', '!'), tie('filter'))
        .map(([not, [text, test]]) => [`${not}(${text})`, (it) => !test(it)]),
      fc
        .tuple(tie('filter'), any(' ', ' and ', '&&', ' or ', '||'), tie('filter'))
        .map(([[left, a], operator, [right, b]]) => [
          `(${left}${operator}${right})`,
          /or|\|/.test(operator) ? (it) => a(it) || b(it) : (it) => a(it) && b(it),
        ]),
    ),
  })).filter;
}

describe('a filter, with all its shortcuts,', () => {
  const LEVELS = ['debug', 'info', 'warn', 'error'];
  const WORDS = ['disk', 'Disk', 'full', 'error', 'été', 'ÉTÉ', 'level=error', '12'];

  it('takes the messages that a plain reading takes', () => {
    const message = fc.record({
      level: any(...LEVELS),
      words: fc.array(any(...WORDS), { minLength: 1, maxLength: 3 }),
      below: fc.array(any(...WORDS), { maxLength: 2 }),
    });
    const linesOf = ({ level, words, below }) => [
      `2025-03-01 10:00:00,120 ${level.toUpperCase()} [main] app.Store - says ${words.join(' ')}`,
      ...below.map((word) => `\tat ${word}`),
    ];
    const textOf = (it) => linesOf(it).join('\n');
    const term = fc.oneof(
      any(...LEVELS).map((level) => [`level=${level}`, (it) => it.level === level]),
      any(...LEVELS).map((level) => [`level!=${level}`, (it) => it.level !== level]),
      fc.nat(3).map((rank) => [`level>=${LEVELS[rank]}`, (it) => LEVELS.indexOf(it.level) >= rank]),
      any(...WORDS).map((word) => [
        `"${word}"`,
        (it) => textOf(it).toLowerCase().includes(word.toLowerCase()),
      ]),
      any('disk$', 'Disk|12', String.raw`^\tat f`, 'k? full').map((source) => [
        `/${source}/`,
        (it) => new RegExp(source, 'm').test(textOf(it)),
      ]),
      any(['lines>1', (it) => it.below.length > 0], ['@kind=message', () => true]),
    );
    const messages = fc.array(message, { minLength: 5, maxLength: 30 });
    const property = fc.asyncProperty(
      messages,
      filtersOf(term),
      fc.nat(3),
      async (all, [where, test], skip) => {
        const run = runOf(all.map((it) => `${textOf(it)}\n`).join(''), { format: 'log' });
        const taken = all.filter(test);
        assert.equal(await count(run, { where }), taken.length);
        assert.equal(
          await count(run, { where, skip, limit: 4 }),
          taken.slice(skip, skip + 4).length,
        );
        assert.equal(
          await tabled(run, { template: '{level}' }, { where }),
          taken.map((it) => `${it.level}\n`).join(''),
        );
        const tallies = await countBy(run, { where }, 'level');
        assert.deepEqual(
          tallies.flatMap(({ value, count }) => Array(count).fill(value)).sort(),
          taken.map((it) => it.level).sort(),
        );
      },
    );
    return fc.assert(property, { ...SEEDED, numRuns: 150 });
  });

  it('takes the sequences that a plain reading takes, however they are wrapped', () => {
    const motif = joined(any(...'ACG'), 4).filter(Boolean);
    const term = fc.oneof(
      motif.map((text) => [text, (it) => it.toUpperCase().includes(text)]),
      fc
        .tuple(any('', '^'), motif, any('', '$', '.*c', '+$'))
        .map((parts) => [`/${parts.join('')}/`, (it) => new RegExp(parts.join('')).test(it)]),
    );
    const sequences = fc.array(joined(any(...'ACGc'), 12), { minLength: 1 });
    const wrapping = fc.tuple(fc.integer({ min: 1, max: 9 }), any('\n', '\r\n'));
    const property = fc.asyncProperty(
      sequences,
      wrapping,
      filtersOf(term),
      async (all, [width, end], [where, test]) => {
        const wrapped = (it) => it.replace(new RegExp(`.{1,${width}}`, 'g'), `$&${end}`);
        const run = runOf(all.map((it, i) => `>${i}${end}${wrapped(it)}`).join(''), {
          format: 'fasta',
        });
        const taken = all.flatMap((it, i) => (test(it) ? `${i}\n` : []));
        assert.equal(await tabled(run, { template: '{name}' }, { where }), taken.join(''));
      },
    );
    return fc.assert(property, { ...SEEDED, numRuns: 200 });
  });
});
