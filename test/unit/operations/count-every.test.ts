import assert from 'node:assert/strict';
import { countEvery } from '../../../src/operations/aggregate/count-every';
import { lines } from '../support/parse';
import { runOf } from '../support/run';

const logOf = (...stamps) => lines(...stamps.map((stamp) => `${stamp} INFO ready`));

async function intervals(input, every, field = 'time') {
  const run = typeof input === 'string' ? runOf(input, { format: 'log' }) : input;
  const { tallies, end } = await countEvery(run, {}, field, every);
  return [...tallies.map(({ value, count }) => `${count} ${value}`), end];
}

describe('counting over time', () => {
  it("starts intervals at round times on the log's own clock, and keeps the empty ones", async () =>
    assert.deepEqual(
      await intervals(
        logOf(
          '2025-03-01T12:10:00+05:30',
          '2025-03-01T10:59:59+05:30',
          '2025-03-01T10:00:00+05:30',
        ),
        '1h',
      ),
      [
        '2 2025-03-01T10:00:00+05:30',
        '0 2025-03-01T11:00:00+05:30',
        '1 2025-03-01T12:00:00+05:30',
        '2025-03-01T13:00:00+05:30',
      ],
    ));

  it('starts a week on Monday, in any field that holds dates', async () => {
    const run = runOf(lines('id,due', 'a,2025-03-02', 'b,2025-03-03', 'c,soon'), {
      format: 'rows',
    });
    assert.deepEqual(await intervals(run, '1w', 'due'), [
      '1 2025-02-24T00:00:00',
      '1 2025-03-03T00:00:00',
      '2025-03-10T00:00:00',
    ]);
    assert.deepEqual(run.notes, ['Left out 1 block with no time in "due".']);
  });

  it('keeps days whole across the end of summer time, and its repeated hour apart', async () => {
    const night = ['2025-10-26T02:30:00+02:00', '2025-10-26T02:30:00+01:00'];
    assert.deepEqual(await intervals(logOf(...night), '1h'), [
      '1 2025-10-26T02:00:00+02:00',
      '1 2025-10-26T02:00:00+01:00',
      '2025-10-26T03:00:00+01:00',
    ]);
    assert.deepEqual(await intervals(logOf(...night, '2025-10-26T23:30:00+01:00'), '1d'), [
      '3 2025-10-26T00:00:00+02:00',
      '2025-10-27T00:00:00+01:00',
    ]);
  });

  it('refuses a length that is none, and too many intervals', async () => {
    await assert.rejects(intervals(logOf('2025-03-01 10:00:00'), '1M'), /no length of time/);
    await assert.rejects(
      intervals(logOf('2024-03-01 10:00:00', '2025-03-01 10:00:00'), '1s'),
      /more than 1,000,000 intervals/,
    );
  });
});
