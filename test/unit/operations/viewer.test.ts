import assert from 'node:assert/strict';
import fc from 'fast-check';
import { encode } from '../../../src/engine/lines/bytes';
import { idsIn } from '../../../src/operations/browse/cursor';
import { SILENT } from '../../../src/operations/runtime/run';
import { timelineOf } from '../../../src/operations/viewer/timeline';
import { View } from '../../../src/operations/viewer/view';
import { describeTree, treeOf } from '../support/parse';
import { inChunks, indexed, linesOn, log } from '../support/viewer';

describe('the viewer', () => {
  it('finds any line by its number, with any line ends and chunks', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom('\n', '\r\n', '\r'),
        fc.integer({ min: 1, max: 90 }),
        async (lineBreak, size) => {
          const text = log(12, lineBreak);
          const file = await indexed(text, size);
          const { rows } = new View(file).act({ type: 'refresh' });
          assert.deepEqual(
            rows.map((row) => row.text),
            text.split(lineBreak).slice(0, -1),
          );
          for (const { line } of rows)
            assert.equal(file.lines.lineAt(file.lines.offsetOf(line + 1) - 1), line);
        },
      ),
      { seed: 3, numRuns: 60 },
    ));

  it('scrolls to both ends, and keeps the header of the block in view', async () => {
    const view = new View(await indexed(log(1000), 4000), 3);
    const end = view.act({ type: 'drag', position: 1 });
    assert.deepEqual([linesOn(end), end.position], [[1198, 1199, 1200], 1]);
    view.act({ type: 'drag', position: 0 });
    const { sticky, rows } = view.act({ type: 'scroll', rows: 4 });
    assert.deepEqual([sticky[0].line, rows[0].line, rows[0].level], [4, 5, 'error']);
  });

  it('folds one block or all, and unfolds what it must to reveal a line', async () => {
    const view = new View(await indexed(log(20)), 4);
    assert.deepEqual(linesOn(view.act({ type: 'fold', line: 5, folded: true })), [1, 2, 3, 4, 7]);
    view.act({ type: 'foldAll', folded: true });
    assert.deepEqual(linesOn(view.act({ type: 'reveal', line: 15 })), [14, 15, 16, 19, 20]);
    assert.equal(view.act({ type: 'reveal', line: 18 }).cursor, 18);
  });

  it('shows, selects and searches only the matches of a filter', async () => {
    const file = await indexed(log(30));
    const view = new View(file);
    await file.lists.filter(SILENT, { where: 'level=error' });
    assert.deepEqual(linesOn(view.act({ type: 'selectAll' })), [4, 5, 6, 16, 17, 18, 28, 29, 30]);
    assert.deepEqual(Array.from(view.selected('text')!.ids!), [3, 13, 23]);
    assert.equal(await view.find(SILENT, 'INFO', 1), false);
  });

  it('keeps its place while a filter is finding its matches', async () => {
    const file = await indexed(log(3000), 9000);
    const view = new View(file, 3);
    view.act({ type: 'jump', to: 'end', extend: false });
    await file.lists.filter(SILENT, { where: 'level=error', limit: 5 });
    view.act({ type: 'refresh' });
    await file.lists.filter(SILENT, { where: 'level=error' });
    assert.deepEqual(linesOn(view.act({ type: 'refresh' })), [3592, 3593, 3594]);
  });

  it('finds text in any case, both ways and round the end', async () => {
    const view = new View(await indexed(log(30, '\r\n')));
    const found = async (text, step) => (
      await view.find(SILENT, text, step),
      view.act({ type: 'refresh' }).cursor
    );
    assert.deepEqual(
      [
        await found('STÉP 29', 1),
        await found('a.c(', 1),
        await found('a.c(', -1),
        await found('a.c(', -1),
      ],
      [36, 6, 30, 18],
    );
  });

  it('gives the same blocks, lists and timeline for a file that grew as for the whole', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(encode(log(1200)).length), async (length) => {
        const text = log(1200);
        const [file, whole] = [await indexed(text, 5000, length), await indexed(text, 5000)];
        for (const each of [file, whole]) await each.lists.filter(SILENT, { where: 'A.c' });
        file.lists.overview();
        await timelineOf(file, SILENT);
        await file.extend((offset) => inChunks(encode(text).subarray(offset), 700), SILENT);
        assert.deepEqual(describeTree(file.tree), describeTree(whole.tree));
        assert.equal(
          JSON.stringify(file.lists.overview(), ['matches', 'kinds', 'count']),
          JSON.stringify(whole.lists.overview(), ['matches', 'kinds', 'count']),
        );
        assert.deepEqual(await timelineOf(file, SILENT), await timelineOf(whole, SILENT));
      }),
      { seed: 5, numRuns: 15 },
    ));
});

describe('the lists of blocks', () => {
  it('page through one kind, and find a block in it', async () => {
    const config = Array.from(
      { length: 700 },
      (_, i) => `interface Gi0/${i}\n mtu 1\n!\nvlan ${i}\n name v\n!\n`,
    ).join('');
    const { lists } = await indexed(config, 9000);
    assert.equal(lists.overview().headline, '700 interfaces');
    assert.deepEqual(
      lists.page({ key: 'kind vlan', from: 511, to: 514 }).map(({ label }) => label),
      ['vlan 511', 'vlan 512', 'vlan 513'],
    );
    assert.deepEqual(lists.locate(6 * 600 + 5, ['kind interface', 'kind vlan']), {
      key: 'kind vlan',
      from: 600,
      to: 601,
    });
  });

  it('take the interfaces of a captured config for a selection inside it, and else the command', () => {
    const tree = treeOf(
      'r1#show run\n!\ninterface Gi0/1\n mtu 1\n!\ninterface Gi0/2\n mtu 2\n!\nend\nr1#show clock\n09:00\n',
    );
    const names = (...range) =>
      Array.from(idsIn(tree, [range], 'text'), (id) => tree.block(id).name);
    assert.deepEqual(
      [names(2, 6), names(4, 4), names(1, 3), names(9, 10)],
      [['Gi0/1', 'Gi0/2'], ['Gi0/1'], ['show run'], ['show run', 'show clock']],
    );
  });

  it('takes the block that the cursor is seen on, when a filter hides its line', async () => {
    const file = await indexed(log(30));
    const view = new View(file);
    await file.lists.filter(SILENT, { where: 'level=error' });
    const { cursor, rows } = view.act({ type: 'refresh' });
    assert.deepEqual([cursor, rows[0].selected], [4, true]);
    assert.deepEqual([...view.selected()!.ids!], [3]);
  });

  it('stays at the end when it loses some rows', async () => {
    const view = new View(await indexed(log(30)), 10);
    view.act({ type: 'drag', position: 1 });
    assert.deepEqual(linesOn(view.act({ type: 'resize', rows: 2 })), [35, 36]);
  });

  it('keeps no matches of a filter that is cancelled or broken', async () => {
    const { lists } = await indexed(log(50_000), 1 << 20);
    const cancelled = { ...SILENT, isCancelled: () => true };
    await assert.rejects(lists.filter(cancelled, { where: '/st.*p/' }), { name: 'Cancelled' });
    assert.equal(lists.overview().matches, undefined);
    await assert.rejects(lists.filter(SILENT, { where: '(' }));
    assert.equal(lists.overview().matches, undefined);
  });

  it('tells one list of matches from another of the same name and length', async () => {
    const { lists } = await indexed(log(30));
    await lists.filter(SILENT, { limit: 2 });
    const { revision: edition } = lists.overview();
    assert.equal(lists.overview().revision, edition);
    await lists.filter(SILENT, { last: 2 });
    assert.notEqual(lists.overview().revision, edition);
  });
});
