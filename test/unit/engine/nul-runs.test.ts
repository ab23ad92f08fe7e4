import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { encode } from '../../../src/engine/lines/bytes';
import { isBinary, sniffEncoding } from '../../../src/engine/lines/encoding';
import { LINE_LIMIT } from '../../../src/engine/lines/line';
import { FORMATS } from '../../../src/formats';
import { describeTree, detected, fields, outline, problemLines, treeOf } from '../support/parse';

const nuls = (count) => '\0'.repeat(count);
const message = (second, text) => `2025-03-01 10:00:0${second} ${text}`;

describe('a run of NULs', () => {
  for (const count of [4, 5000, LINE_LIMIT - 60, 3 * LINE_LIMIT]) {
    it(`of ${count} bytes does not hide the message after it, and is a problem`, () => {
      const text = [
        message(0, 'INFO one'),
        message(1, 'INFO two'),
        message(2, 'INFO cu') + nuls(count) + message(3, 'ERROR back'),
        `${message(4, 'INFO last')}\n`,
      ].join('\n');
      assert.equal(isBinary(encode(text)), false);
      assert.deepEqual(fields(text, 'message', ['message']).flat(), ['one', 'two', 'back', 'last']);
      assert.deepEqual(problemLines(text), [3]);
    });

    it(`of ${count} bytes leaves the text before it, if none follows`, () => {
      const text = `[a]\nkey = 1${nuls(count)}\nmore = 2\n`;
      assert.deepEqual(fields(text, 'section', ['key', 'more'], 'ini'), [['1', '2']]);
    });
  }

  it('before any line changes no format and no block', () => {
    for (const format of FORMATS) {
      const [sample] = format.samples;
      const all = sample.split('\n');
      for (const at of [0, 1, all.length - 2]) {
        const text = all.with(at, nuls(3000) + all[at]).join('\n');
        assert.equal(isBinary(encode(text)), false, format.id);
        assert.equal(detected(text), detected(sample), format.id);
        assert.deepEqual(
          describeTree(treeOf(text, format, [7])),
          describeTree(treeOf(sample, format)),
        );
        assert.deepEqual(problemLines(text, format), [at + 1], format.id);
      }
    }
  });

  it('is not the single NUL that telnet sends', () => {
    const text = 'sw1#show\0 clock\r\0\n09:00\n';
    assert.match(outline(text)[0], /^command show clock/);
    assert.deepEqual(problemLines(text), []);
  });

  it('does not hide UTF-16', () => {
    const text = `${message(0, 'INFO one')}\n${nuls(500)}${message(1, 'INFO two')}\n`;
    assert.equal(sniffEncoding(iconv.encode(text, 'utf-16le')).name, 'utf-16le');
  });

  it('does not make text of a file with padded fields, as an archive has', () => {
    const header = [
      'a.log'.padEnd(100, '\0'),
      '0000644\0'.padEnd(157, '\0'),
      'ustar\0'.padEnd(255, '\0'),
    ];
    assert.equal(isBinary(encode(`${header.join('')}${message(0, 'INFO one')}\n`)), true);
  });
});
