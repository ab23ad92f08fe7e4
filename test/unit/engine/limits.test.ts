import assert from 'node:assert/strict';
import { LINE_LIMIT } from '../../../src/engine/lines/line';
import { compileRule } from '../../../src/formats/rules/compile';
import { readRuleFile } from '../../../src/formats/rules/rule-file';
import { treeOf } from '../support/parse';

/** The notes on a text, once the fields of its first block have been read. */
function notesOn(text, format) {
  const tree = treeOf(text, format);
  tree.block(0).fields();
  return [...tree.notes].join('\n');
}

describe('a limit that cuts something', () => {
  const rule = compileRule({ id: 'r', blocks: [{ start: '^@', fields: { x: '^x' } }] });
  const limits = [
    ['a line', 'ini', LINE_LIMIT, (n) => `[a]\n${'k='.padEnd(n, 'v')}\n`, /^input:2: .*1 MB/],
    [
      'a FASTA header',
      'fasta',
      LINE_LIMIT,
      (n) => `${'>a '.padEnd(n, 'd')}\nAC\n`,
      /^input:1: .*1 MB/,
    ],
    [
      "a block's lines",
      'ini',
      100_000,
      (n) => `[a]\n${'k=v\n'.repeat(n)}`,
      /^input:1: .*100,000 lines/,
    ],
    [
      'the problems',
      'ini',
      100_000,
      (n) => `[a]\n[b]\n${'[c\n'.repeat(n)}`,
      /^input:100003: .*100,000/,
    ],
    ["a rule's matches", rule, 10_000, (n) => `@a\n${'x\n'.repeat(n)}`, /10,000 matches/],
    [
      "an interface's lines",
      'show',
      500,
      (n) => `Gi0/1 is up, line protocol is up\n${'  x\n'.repeat(n)}`,
      /500 lines/,
    ],
    [
      'a block in braces',
      'braces',
      LINE_LIMIT / 64 - 1,
      (n) => `a {\n${`${'k'.padEnd(62)};\n`.repeat(n)}}\n`,
      /characters/,
    ],
  ] as const;
  for (const [what, format, limit, textOf, note] of limits) {
    it(`says so for ${what}, and only past the limit`, () => {
      assert.equal(notesOn(textOf(limit), format), '');
      assert.match(notesOn(textOf(limit + 1), format), note);
    });
  }

  it('is not claimed for a sequence on one line, unless it has colour codes', () => {
    const letters = 'A'.repeat(2 * LINE_LIMIT);
    assert.equal(notesOn(`>a\n${letters}\n`, 'fasta'), '');
    assert.match(notesOn(`>a\n\x1b[32m${letters}\n`, 'fasta'), /1 MB/);
  });

  it('is named when a quoted cell is given up', () => {
    const [problem] = treeOf(`a,b\n1,"x\n${'y\n'.repeat(5000)}z"\n`, 'rows').problems;
    assert.match(problem.message, /limit of 5,000 lines/);
  });

  it('says so for the rules of a rule file', () => {
    const rules = Array.from({ length: 1001 }, (_, n) => ({ id: `r${n}`, blocks: [{ lines: 2 }] }));
    const { problems } = readRuleFile(JSON.stringify({ version: 1, rules }));
    assert.match(problems[0].message, /at most 1,000/);
  });
});
