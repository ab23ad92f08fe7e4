import assert from 'node:assert/strict';
import { detect } from '../../../src/engine/detect/detection';
import { Head } from '../../../src/engine/detect/head';
import { bestOf, scoreOf } from '../../../src/engine/detect/ranking';
import { against, has, measure, required, sign } from '../../../src/engine/detect/signs';
import { FORMATS } from '../../../src/formats';
import { lines, sourceOf } from '../support/parse';

const head = (...each: string[]) => new Head(each);
const neverAsked = () => assert.fail('This sign should not have been tested.');

describe('signs', () => {
  const signs = [
    required('a', has(/a/)),
    sign(40, 'b', has(/b/)),
    sign(80, 'c', has(/c/)),
    sign(-20, 'd', has(/d/)),
    against('e', has(/e/)),
  ];

  it('score the heaviest that holds, less those against', () => {
    const scores = ['a', 'ab', 'abc', 'abcd', 'abce', 'bc'].map((text) =>
      scoreOf({ id: 'x', signs }, head(text)),
    );
    assert.deepEqual(scores, [0, 40, 80, 60, 0, 0]);
  });

  it('are not tested without the required one, or when they cannot win', () => {
    const absent = { id: 'absent', signs: [required('z', has(/z/)), sign(100, '', neverAsked)] };
    const light = { id: 'light', signs: [sign(60, '', neverAsked)] };
    assert.equal(bestOf([light, absent, { id: 'x', signs }], head('ac')).contender.id, 'x');
  });

  it('settle a tie by id, and give no winner below the floor', () => {
    const [x, y] = [
      { id: 'x', signs },
      { id: 'y', signs: [...signs, sign(100, 'z', has(/z/))] },
    ];
    assert.equal(bestOf([x, y], head('ab')).contender, x);
    assert.equal(bestOf([y, x], head('ab')).contender, x);
    assert.equal(bestOf([x, y], head('ab'), 60), undefined);
  });

  it('share a measure, which is computed once for a head', () => {
    let calls = 0;
    const size = measure(({ lines }) => (calls++, lines.length));
    const sized = [
      sign(
        20,
        '',
        size.where((n) => n > 0),
      ),
      sign(
        40,
        '',
        size.where((n) => n > 1),
      ),
    ];
    assert.equal(scoreOf({ id: 'x', signs: sized }, head('a')), 20);
    assert.equal(calls, 1);
  });

  it('are explained, with the score of each contender', () => {
    const text = lines('# Notes', '```', 'sw1#show clock', '09:00', '```');
    const explanation = detect(sourceOf(text), FORMATS).explain().join('\n');
    assert.match(
      explanation,
      /^It looks like Markdown.*\nMarkdown scores 120\n {2}\+120: a fenced block.*\ncapture scores 100\n/,
    );
  });
});
