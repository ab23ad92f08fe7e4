import assert from 'node:assert/strict';
import fc from 'fast-check';
import { instantIn } from '../../../src/engine/blocks/block-time';
import { InstantReader } from '../../../src/engine/blocks/instant-reader';
import { treeOf } from '../support/parse';

const any = fc.constantFrom;
const joined = (...parts) => fc.tuple(...parts).map((each) => each.join(''));
const clock = joined(
  any('09', '09', '09', '10'),
  any(':00', ':59', ':07'),
  any(':00', ':31', ':59'),
);
const iso = joined(
  any('2025-03-01', '2025-03-01', '2025-03-02'),
  any('T'),
  clock,
  any('', '.5', '.120', '.123456789'),
  any('', '', 'Z', '+01:00', '-05:00'),
);

const LINES = {
  'at the start': joined(
    iso,
    any(' INFO', ' WARN', ' +0200 INFO'),
    any(' ready', ' at 2025-03-01T09:11:11'),
  ),
  'with AM and PM': joined(any('3/21/2025 '), clock, any(' AM', ' PM', ''), any(' INFO ready')),
  'after an address': joined(
    any('192.0.2.1', '192.0.2.111'),
    any(' - - [01/Mar/2025:'),
    clock,
    any(' +0000', ' +0100'),
    any('] "GET / HTTP/1.1" 200 5'),
  ),
  'among keys': joined(
    any('{"level":"info",', '{"level":"warn","job":{"id":1,"time":"2025-03-01T09:11:11Z"},'),
    any('"time":"'),
    iso,
    any('","msg":"ready"}'),
  ),
  'as a number': joined(
    any('{"level":30,"time":1740823'),
    any('200', '999', '200120', '200.5'),
    any(',"msg":"ready"}'),
  ),
};

describe('the shortcut to the instant of a message', () => {
  for (const [where, line] of Object.entries(LINES)) {
    it(`agrees with the clock on stamps ${where}`, () => {
      const property = fc.property(
        fc.array(line, { minLength: 5, maxLength: 60, size: 'max' }),
        (lines) => {
          const tree = treeOf(`${lines.join('\n')}\n`, 'log');
          const reader = new InstantReader();
          const expected = [...tree.blocks()].map((block) => instantIn(block));
          assert.ok(expected.some(Boolean));
          expected.forEach((instant, id) => {
            const found = reader.read(tree, id);
            assert.ok(found === instant || Math.abs(found - instant) < 0.001, lines[id]);
          });
        },
      );
      fc.assert(property, { seed: 20250301, numRuns: 40 });
    });
  }
});
