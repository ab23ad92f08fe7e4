import assert from 'node:assert/strict';
import { commands, env, Position, Selection, window, workspace } from 'vscode';
import {
  activeText,
  closeAll,
  cursors,
  eventually,
  lineOf,
  listing,
  open,
  read,
  run,
  uriOf,
  visible,
  write,
} from '../support/editor';

const ONE = 'interface Gi0/1\n description one\n switchport mode trunk\n';
const TWO = 'interface Gi0/2\n description two\n shutdown\n';
const BGP = 'router bgp 1\n address-family ipv4\n  network 192.0.2.0\n';
const CONFIG = `hostname r1\n!\n${ONE}!\n${TWO}!\n${BGP}!\nend\n`;

async function foldAwayAllButShutDown(editor) {
  assert.equal(await run('filterBlocks', { where: 'shutdown=true' }), 1);
  await eventually(() => assert.deepEqual(visible(editor), ['1-1', '7-10']));
}

describe('commands on blocks', () => {
  afterEach(closeAll);

  const EXAMPLES = [
    [
      'switch.cfg',
      ' description Printer 1',
      /^interface GigabitEthernet1\/0\/43\n(?: .*\n){5}$/,
      58,
    ],
    ['capture.txt', '09:14:07', /^access-sw1#show clock\n09:14.*\n$/, 7],
    ['tester.txt', 'FLEX-02', /^<TEST_HEAD TH 2>\n[^<]+<\/TEST_HEAD TH 2>\n$/, 3],
    ['genes.fasta', '>gene_03', /^>gene_03 made-up ligase\n(?:[ACGT]+\n){4}$/, 10],
  ] as const;
  for (const [file, place, block, count] of EXAMPLES) {
    it(`count and export the blocks of ${file}`, async () => {
      const editor = await open(file);
      cursors(editor, lineOf(editor, place));
      assert.equal((await run('countBlocks')).count, count);
      await run('exportToEditor');
      assert.match(activeText(), block);
    });
  }

  it('take the unit around the cursor, at each cursor', async () => {
    cursors(await open('cursors.cfg', CONFIG), 13, 4);
    await run('exportToEditor');
    assert.equal(activeText(), ONE + BGP);
  });

  it('take every block that a selection touches, and count them by kind', async () => {
    const editor = await open('touched.cfg', CONFIG);
    editor.selection = new Selection(4, 3, 10, 0);
    assert.deepEqual((await run('countBlocks')).kinds, [{ value: 'interface', count: 2 }]);
    await run('copyBlock');
    assert.equal(await env.clipboard.readText(), ONE + TWO);
  });

  it('say so when the cursor is in no block, or an argument is wrong', async () => {
    cursors(await open('nothing.cfg', CONFIG), 2);
    assert.match((await run('exportToEditor')).error, /no block here/);
    assert.match(
      (await run('exportToEditor', { limit: 'two' })).error,
      /"limit" must be a whole number/,
    );
    assert.match(
      (await run('countBlocks', { where: 'mode=(' + ' "' })).error,
      /Column \d+ of the filter/,
    );
  });

  it('grow the selection outward when Select Block is repeated', async () => {
    const editor = await open('capture.txt');
    cursors(editor, 18);
    const selected = () => [editor.selection.start.line + 1, editor.selection.end.line + 1];
    await run('selectBlock');
    assert.deepEqual(selected(), [17, 20]);
    await run('selectBlock');
    assert.deepEqual(selected(), [9, 33]);
  });

  it('move from block to block', async () => {
    const editor = await open('moves.cfg', CONFIG);
    const after = async (...call) => (await run(...call), editor.selection.active.line + 1);
    assert.deepEqual(
      [await after('nextBlock'), await after('nextBlock'), await after('previousBlock')],
      [3, 7, 3],
    );
    assert.equal(await after('goToBlock', { where: 'kind=router' }), 11);
  });

  it('fold all blocks of one kind', async () => {
    const editor = await open('kind.cfg', CONFIG);
    cursors(editor, 3);
    await run('foldKind');
    await eventually(() => assert.deepEqual(visible(editor), ['1-3', '6-7', '10-16']));
  });

  it('fold away all but the matches of a filter, which the next command then takes', async () => {
    const editor = await open('filter.cfg', CONFIG);
    await foldAwayAllButShutDown(editor);
    assert.equal((await run('countBlocks')).count, 1);
    await run('clearFilter');
    await eventually(() => assert.deepEqual(visible(editor), ['1-16']));
  });

  it('export unsaved edits, also when run on the file from the Explorer', async () => {
    const editor = await open('edited/a.cfg', CONFIG);
    await editor.edit((edit) => edit.insert(new Position(3, 0), ' mtu 9000\n'));
    await run('exportToFile', { where: 'mtu=9000', target: uriOf('edited.txt') });
    assert.equal(await read('edited.txt'), ONE.replace('\n', '\n mtu 9000\n'));
    assert.equal(
      (await run('countBlocks', { files: [uriOf('edited')], where: 'mtu=9000' })).count,
      1,
    );
  });

  it("keep a file's encoding and line ends", async () => {
    const saved = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    await open('wide.cfg', saved(CONFIG));
    await run('exportToFile', { limit: 1, target: uriOf('wide-one.cfg') });
    assert.deepEqual(Buffer.from(await workspace.fs.readFile(uriOf('wide-one.cfg'))), saved(ONE));
  });

  it('export what the terminal showed, with the setting on', async () => {
    await open('coloured.txt', 'sw1#show clock\n\x1b[32m09:00\x1b[0m\nsw1#show users\nnone\n');
    await workspace.getConfiguration('blockwise').update('plainExport', true, true);
    await run('exportToEditor');
    await workspace.getConfiguration('blockwise').update('plainExport', undefined, true);
    assert.equal(activeText(), 'sw1#show clock\n09:00\n');
  });

  it('replace a file only when told to, and never an input', async () => {
    const { document } = await open('input.cfg', CONFIG);
    const target = await write('taken.txt', 'mine');
    assert.match((await run('exportToFile', { limit: 1, target })).error, /already exists/);
    assert.match(
      (await run('exportToFile', { limit: 1, target: document.uri, force: true })).error,
      /is an input/,
    );
    assert.deepEqual([await read('taken.txt'), await read('input.cfg')], ['mine', CONFIG]);
    await run('exportToFile', { limit: 1, target, force: true });
    assert.equal(await read('taken.txt'), ONE);
  });

  it('split into files', async () => {
    await open('split.cfg', CONFIG);
    assert.equal(
      await run('splitIntoFiles', {
        kind: 'interface',
        name: '{name}.cfg',
        target: uriOf('configlets'),
      }),
      2,
    );
    assert.deepEqual(await listing('configlets'), ['Gi0_1.cfg', 'Gi0_2.cfg']);
    assert.equal(await read('configlets/Gi0_2.cfg'), TWO);
  });

  it('tabulate', async () => {
    await open('formats/mqsc.txt');
    await run('exportTable', { where: 'CURDEPTH>10', fields: ['QUEUE', 'CURDEPTH'] });
    assert.equal(activeText(), 'QUEUE,CURDEPTH\nORDERS.IN,12\nBILLING.RETRY,431\n');
  });

  it("run on the Explorer's files and folders, past one of no known format", async () => {
    const files = ['genes.fasta', 'ids.txt', 'reports'].map(uriOf);
    const { kinds } = await commands.executeCommand('blockwise.countBlocks', files[0], files);
    assert.deepEqual(kinds, [
      { value: 'sequence', count: 10 },
      { value: 'table', count: 2 },
    ]);
  });

  it('unfold what a filter folded away, though the text has been edited since', async () => {
    const editor = await open('edited-filter.cfg', CONFIG);
    await foldAwayAllButShutDown(editor);
    assert.equal(editor.selection.active.line, 6);
    await editor.edit((edit) => edit.insert(new Position(7, 16), 'fold'));
    await run('clearFilter');
    await eventually(() => assert.deepEqual(visible(editor), ['1-16']));
  });

  it('move within a side of a diff, and open no other tab', async () => {
    const sides = [await write('left.cfg', ONE), await write('right.cfg', CONFIG)];
    await commands.executeCommand('vscode.diff', ...sides);
    await eventually(() => assert.equal(activeText(), CONFIG));
    assert.equal(await run('goToBlock', { kind: 'router' }), 11);
    assert.equal(window.activeTextEditor!.selection.active.line, 10);
    assert.equal(window.tabGroups.all.flatMap(({ tabs }) => tabs).length, 1);
  });
});
