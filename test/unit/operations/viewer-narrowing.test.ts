import assert from 'node:assert/strict';
import { SILENT } from '../../../src/operations/runtime/run';
import { applyFilter } from '../../../src/operations/viewer/apply-filter';
import { withoutRange, withRange, withTerms } from '../../../src/operations/viewer/filter-edits';
import { timelineOf } from '../../../src/operations/viewer/timeline';
import { View } from '../../../src/operations/viewer/view';
import { lines } from '../support/parse';
import { indexed, linesOn, log } from '../support/viewer';

const sum = (counts) => counts.reduce((total, count) => total + count, 0);

describe('narrowing in the viewer', () => {
  it('points at a mistake, and keeps the matches of the filter before it', async () => {
    const { lists } = await indexed(log(30));
    await applyFilter(lists, SILENT, 'level=error');
    assert.equal((await applyFilter(lists, SILENT, 'level=error (step'))!.at, 12);
    assert.equal(lists.overview().matches!.count, 3);
  });

  it('does not scan again for the filter that it has', async () => {
    const { lists, tree } = await indexed(log(30));
    await lists.filter(SILENT, { where: 'A.java' });
    tree.source.read = () => assert.fail('The text was read.');
    await lists.filter(SILENT, { where: 'A.java' });
    assert.equal(lists.overview().matches!.count, 3);
  });

  it('gives up a filter when the next one comes', async () => {
    const { lists } = await indexed(log(20_000), 1 << 20);
    const first = assert.rejects(applyFilter(lists, SILENT, '/st.*p/'), { name: 'Cancelled' });
    await applyFilter(lists, SILENT, 'level=error');
    await first;
    assert.equal(lists.overview().matches!.count, 2000);
  });

  it('keeps the current block on its row when the filter is cleared', async () => {
    const file = await indexed(log(500), 4000);
    const view = new View(file, 9);
    await applyFilter(file.lists, SILENT, 'level=error');
    view.act({ type: 'refresh' });
    const before = view.act({ type: 'move', rows: 60, extend: false });
    await applyFilter(file.lists, SILENT, '');
    const after = view.act({ type: 'refresh' });
    assert.deepEqual([before.cursor, after.cursor], [244, 244]);
    assert.equal(linesOn(after).indexOf(244), linesOn(before).indexOf(244));
  });

  it('opens a gap from both ends, and takes the context with the matches', async () => {
    const file = await indexed(log(20));
    const view = new View(file);
    await applyFilter(file.lists, SILENT, 'level=error');
    const gaps = ({ rows }) =>
      rows.flatMap(({ line, gapAbove }) => (gapAbove ? [[line, gapAbove]] : []));
    assert.deepEqual(gaps(view.act({ type: 'refresh' })), [
      [4, 3],
      [16, 9],
    ]);
    const screen = view.act({ type: 'context', line: 16, side: 'above' });
    assert.deepEqual(gaps(screen), [
      [4, 3],
      [13, 3],
    ]);
    assert.deepEqual(
      linesOn({ rows: screen.rows.filter((row) => row.isContext) }),
      [7, 8, 9, 13, 14, 15],
    );
    assert.deepEqual([...view.shown.ids!], [3, 4, 5, 6, 10, 11, 12, 13]);
    assert.deepEqual(linesOn(view.act({ type: 'hideContext' })), [4, 5, 6, 16, 17, 18]);
  });

  it('counts a log by round times and by level, and then only the matches', async () => {
    const file = await indexed(log(3000), 9000);
    const { bars, caption } = (await timelineOf(file, SILENT))!;
    assert.deepEqual(
      [bars.length, caption, bars[1].label, bars[1].line, bars[1].counts],
      [100, '2025-03-01 UTC', '10:00:30', 37, [0, 0, 27, 0, 3, 0, 0]],
    );
    await applyFilter(file.lists, SILENT, 'level=error');
    assert.deepEqual((await timelineOf(file, SILENT))!.bars[1].counts, [0, 0, 0, 0, 3, 0, 0]);
  });

  const STAMPS = {
    'a zone': (clock) => `2025-03-01T${clock}+05:30 INFO`,
    'no zone': (clock) => `2025-03-01 ${clock},500 INFO`,
    'no year': (clock) => `Mar  1 ${clock} web1 app[7]:`,
    'no date': (clock) => `${clock}.250 [main] INFO shop.Main -`,
    'no times': () => 'WARNING:app.pool:',
  };
  for (const [what, stamp] of Object.entries(STAMPS)) {
    it(`filters to just what the bars count, in a log out of order with ${what}`, async () => {
      const clocks = Array.from(
        { length: 300 },
        (_, i) => new Date(36e6 + ((i * 37) % 300) * 7000),
      );
      const file = await indexed(
        lines(...clocks.map((it) => `${stamp(it.toISOString().slice(11, 19))} text`)),
      );
      const { bars, field } = (await timelineOf(file, SILENT))!;
      const counted = sum(bars.slice(10, 30).flatMap(({ counts }) => counts));
      await applyFilter(file.lists, SILENT, withRange('', field, bars[10].value, bars[30].value));
      assert.ok(counted > 50);
      assert.equal(file.lists.matches!.list.length, counted);
    });
  }

  it('replaces the range of an earlier drag, and keeps the rest of the filter whole', () => {
    const first = withRange('a or b', 'time', '10:00', '11:00');
    assert.equal(first, '(a or b) and time>=10:00 time<11:00');
    assert.equal(withoutRange(withTerms('time>=10:00 time<11:00', 'level=warn')), 'level=warn');
    assert.equal(withoutRange('a or b and time>=10:00 time<11:00'), undefined);
    assert.equal(
      withRange('x and time>=1:00 time<9:00', 'time', '2:00', '3:00'),
      'x and time>=2:00 time<3:00',
    );
  });

  it('goes to a time, with or without its date and zone', async () => {
    const view = new View(await indexed(log(200), 4000));
    const lineAt = async (time) => (await view.goToTime(SILENT, time), view.cursor);
    assert.deepEqual(
      [await lineAt('10:01'), await lineAt('2025-03-01T11:00:09.5+01:00')],
      [73, 13],
    );
    await assert.rejects(lineAt('11:00'), /No message is at 11:00 or after it/);
    await assert.rejects(lineAt('noon'), /is no time/);
  });

  it('goes round the bookmarks, past the filter, and exports their blocks', async () => {
    const file = await indexed(log(30));
    const view = new View(file);
    for (const line of [17, 2, 18]) view.bookmarks.toggle(line);
    await applyFilter(file.lists, SILENT, 'level=error');
    const next = () => view.act({ type: 'nextBookmark', step: 1 }).cursor;
    assert.deepEqual([next(), next(), next()], [17, 18, 2]);
    const all = log(30).split('\n');
    assert.equal(view.bookmarkedText(), lines(all[1], ...all.slice(15, 18)));
  });

  it('keeps bookmarks in a file that has grown, and not in one that was rewritten', async () => {
    const before = new View(await indexed(log(30)));
    for (const line of [2, 17]) before.bookmarks.toggle(line);
    const restoredIn = async (text) => {
      const { bookmarks } = new View(await indexed(text));
      bookmarks.restore(0, JSON.parse(JSON.stringify(before.bookmarks.files[0].stored)));
      return [bookmarks.lines, bookmarks.files[0].note];
    };
    assert.deepEqual(await restoredIn(log(60)), [[2, 17], undefined]);
    // Line 17 is a frame that reads the same on the next day.
    assert.deepEqual(await restoredIn(log(30).replaceAll('03-01', '03-02')), [
      [],
      'input has been rewritten, and has lost 2 bookmarks.',
    ]);
  });
});
