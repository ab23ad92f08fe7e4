import assert from 'node:assert/strict';
import { window } from 'vscode';
import { activeText, closeAll, eventually, open, run, write } from '../support/editor';

const [ONE, TWO, THREE] = [
  '2025-03-01 10:05:00 WARN disk slow\n',
  '2025-03-01 10:40:00 ERROR disk gone\n',
  '2025-03-01 12:10:00 INFO disk back\n',
];

describe('sorting and counting over time', () => {
  afterEach(closeAll);

  it('sort an export, and add the blocks around a match', async () => {
    const files = [(await open('sorted.log', ONE + TWO + THREE)).document.uri];
    await run('exportToEditor', { files, sort: 'level', reverse: true });
    assert.equal(activeText(), TWO + ONE + THREE);
    await run('exportToEditor', { files, where: 'back', before: 1 });
    assert.equal(activeText(), TWO + THREE);
  });

  it('keep the order of a filter for the commands that follow', async () => {
    await open('ranked.log', ONE + TWO + THREE);
    assert.equal(await run('filterBlocks', { sort: 'level', limit: 2 }), 2);
    await run('exportTable', { template: '{level}' });
    assert.equal(activeText(), 'info\nwarn\n');
  });

  it('merge files that are not open', async () => {
    const files = [await write('odd.log', ONE + THREE), await write('even.log', TWO)];
    await run('exportToEditor', { files, merge: true });
    assert.equal(activeText(), ONE + TWO + THREE);
  });

  it('chart each hour', async () => {
    await open('hours.log', ONE + TWO + THREE);
    assert.deepEqual(await run('countByField', { by: 'time', every: '1h' }), [
      { value: '2025-03-01T10:00:00', count: 2 },
      { value: '2025-03-01T11:00:00', count: 0 },
      { value: '2025-03-01T12:00:00', count: 1 },
    ]);
    const labels = () => window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ label }) => label));
    await eventually(() => assert.ok(labels().includes('Count by time, every 1h')));
  });
});
