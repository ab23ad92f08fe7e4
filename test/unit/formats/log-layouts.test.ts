import assert from 'node:assert/strict';
import { Head } from '../../../src/engine/detect/head';
import { LAYOUTS } from '../../../src/formats/log/layouts';
import { WRAPPERS } from '../../../src/formats/log/layouts/wrappers';
import { logFormat } from '../../../src/formats/log/options';
import { survey } from '../../../src/formats/log/survey';
import { detected, fields, lines, sourceOf } from '../support/parse';

const textOf = ({ samples }, times = 1) => lines(...samples.map(([text]) => text)).repeat(times);
const surveyOf = (text) => survey(Head.of(sourceOf(text).head));

function assertSamples(declared, format?) {
  const text = textOf(declared);
  declared.samples.forEach(([, expected], index) => {
    const names = Object.keys(expected);
    const messages = fields(text, 'message', names, format);
    assert.equal(messages.length, declared.samples.length);
    assert.deepEqual(Object.fromEntries(names.map((it, i) => [it, messages[index][i]])), expected);
  });
}

describe('the declared layouts', () => {
  it('are at least 60, with ids of their own', () => {
    assert.ok(new Set(LAYOUTS.map(({ id }) => id)).size === LAYOUTS.length && LAYOUTS.length >= 60);
  });

  for (const declared of LAYOUTS) {
    it(`read ${declared.id}, and no other wins on its samples`, () => {
      const text = textOf(declared, 3);
      assert.equal(surveyOf(text).main?.name, declared.id);
      if (declared.evidence !== 'weak') assert.equal(detected(text), 'log');
      assertSamples(declared, 'log');
    });
  }

  it('read the same when every space is a no-break one', () => {
    for (const declared of LAYOUTS) {
      const samples = declared.samples.map(([text, expected]) => [
        text.replaceAll(' ', '\xa0'),
        expected,
      ]);
      assertSamples({ samples }, 'log');
    }
  });

  it('find the first sample of each distinct layout far below the head of another log', () => {
    const head = '20250301 090000 gate opened\n'.repeat(2100);
    const missed = LAYOUTS.filter(({ distinct, samples: [[text, { level }]] }) => {
      if (!distinct) return false;
      const last = fields(`${head}${text}\n`, 'message', ['line', 'level'], 'log').at(-1);
      return last?.[0] !== 2101 || (level !== undefined && last[1] !== level);
    });
    assert.deepEqual(
      missed.map(({ id }) => id),
      [],
    );
  });

  it("can be named as a layout of one's own", () => {
    for (const declared of LAYOUTS.filter((it) => !it.openEnded && !it.everyLine)) {
      assertSamples(declared, logFormat({ layout: declared.id }));
    }
  });

  for (const declared of WRAPPERS) {
    it(`are found inside the wrapper ${declared.id}`, () => {
      assert.equal(surveyOf(textOf(declared)).wrapper?.declared.id, declared.id);
      assertSamples(declared);
    });
  }
});
