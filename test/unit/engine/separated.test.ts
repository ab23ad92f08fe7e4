import assert from 'node:assert/strict';
import { decode } from '../../../src/engine/lines/bytes';
import { Kind } from '../../../src/engine/blocks/kind';
import { blankSeparated, separated, terminated } from '../../../src/engine/structures/separated';
import { problemLines, treeOf } from '../support/parse';

const kind = new Kind({ id: 'part' });

function formatOf(structure) {
  return { id: 'test', kinds: [kind], samples: [], structure: () => structure };
}

/** Each block's lines and its body. */
function cut(text, structure) {
  const tree = treeOf(text, formatOf(structure));
  return [...tree.blocks()].map((block) => [
    `${block.startLine}-${block.endLine}`,
    decode(tree.source.read(...block.body)),
  ]);
}

describe('blank-separated blocks', () => {
  it('have no marker line, whatever the blank lines hold', () => {
    assert.deepEqual(cut('\na\nb\n \t\n\nc', blankSeparated(kind)), [
      ['2-3', 'a\nb\n'],
      ['6-6', 'c'],
    ]);
  });
});

describe('terminated blocks', () => {
  const rules = { kind, terminator: /^\$\$$/ };

  it('end at their marker, and a marker alone is no block', () => {
    assert.deepEqual(cut('a\n\n$$\n$$\n\nb\n$$\n\n', terminated(rules)), [
      ['1-3', 'a\n\n'],
      ['6-7', 'b\n'],
    ]);
  });

  it('may start at a blank line', () => {
    assert.deepEqual(cut('\na\n$$\n\nb\n$$\n\n', terminated({ ...rules, mayStartBlank: true })), [
      ['1-3', '\na\n'],
      ['4-6', '\nb\n'],
    ]);
  });

  it('report a missing terminator on the first line, if asked to', () => {
    const strict = terminated({ ...rules, unclosedMessage: 'No end.' });
    assert.deepEqual(problemLines('a\n$$\nb\nc\n', formatOf(strict)), [3]);
    assert.deepEqual(problemLines('a\n$$\nb\nc\n', formatOf(terminated(rules))), []);
  });
});

describe('separated blocks', () => {
  it('start at their separator, but for the first', () => {
    assert.deepEqual(cut('a\n%%\n%%\n\nb\n\n%%\n', separated({ kind, separator: /^%%$/ })), [
      ['1-1', 'a\n'],
      ['3-5', '\nb\n'],
    ]);
  });

  it('may be separated by blank lines', () => {
    assert.deepEqual(cut('a\n\n\nb\n\n', separated({ kind, separator: /^\s*$/ })), [
      ['1-1', 'a\n'],
      ['3-4', 'b\n'],
    ]);
  });
});
