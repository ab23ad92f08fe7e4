import { commands } from 'vscode';
import {
  activeText,
  closeAll,
  cursors,
  folds,
  listing,
  names,
  open,
  read,
  run,
  symbols,
  uriOf,
  write,
} from '../support/editor';

/** A browser has no `node:assert`. */
function same(actual, expected) {
  if (JSON.stringify(actual) !== JSON.stringify(expected))
    throw new Error(`${JSON.stringify(actual)} is not ${JSON.stringify(expected)}`);
}

describe('in the web extension host', () => {
  afterEach(closeAll);

  it('runs where there is no Node', () => {
    same([typeof importScripts, 'Buffer' in globalThis], ['function', false]);
  });

  it('folds, outlines and exports', async () => {
    const editor = await open('tester.txt');
    same((await folds(editor))[0], '1-11');
    same(names(await symbols(editor)), ['TH 1', 'TH 2', 'TH 3']);
    cursors(editor, 14);
    await run('exportToEditor');
    same(activeText().split('\n')[0], '<TEST_HEAD TH 2>');
  });

  it('filters, tabulates and splits', async () => {
    await open('switch.cfg');
    await run('exportTable', {
      where: 'name~/43$',
      fields: ['description', 'vlan'],
      target: uriOf('table.csv'),
    });
    same(await read('table.csv'), 'description,vlan\nPrinter 1,20\n');
    await run('splitIntoFiles', { where: 'vlan=20', name: '{n}.cfg', target: uriOf('parts') });
    same(await listing('parts'), ['1.cfg', '2.cfg']);
    same(
      (
        await run('splitIntoFiles', { where: 'vlan=20', name: '{n}.cfg', target: uriOf('parts') })
      ).error.includes('exists'),
      true,
    );
  });

  it('reads folders, other encodings and rule files', async () => {
    same((await run('countBlocks', { files: [uriOf('reports')], kind: 'row' })).count, 6);
    const wide = new Uint8Array(
      Uint16Array.from('\ufeff>a\nACGT\n>b\nGGCC\n', (letter) => letter.charCodeAt(0)).buffer,
    );
    same((await run('countBlocks', { files: [await write('wide.fa', wide)] })).count, 2);
    await write(
      'own/.blockwise.json',
      '{ "version": 1, "rules": [{ "id": "z", "blocks": [{ "start": "^zone" }] }] }',
    );
    same(
      (await run('countBlocks', { files: [await write('own/a.txt', 'zone a\n1\nzone b\n2\n')] }))
        .count,
      2,
    );
  });

  it('finds symbols and blocks in the whole folder', async () => {
    await open('switch.cfg');
    await write(
      'site/a.cfg',
      'version 15.2\nhostname a\n!\ninterface Vlan717\n shutdown\n!\nend\n',
    );
    const found = await commands.executeCommand('vscode.executeWorkspaceSymbolProvider', 'Vlan717');
    same([found[0].name, found[0].location.uri.path], ['Vlan717', uriOf('site/a.cfg').path]);
    same(await run('findInFolder', { where: 'name=Vlan717' }), 1);
    await run('exportResults');
    same(activeText(), 'interface Vlan717\n shutdown\n');
  });

  it('moves and deletes blocks', async () => {
    cursors(await open('edited.fa', '>a\nAA\n>b\nCC\n>c\nGG\n'), 1);
    await run('moveBlockDown');
    await run('deleteBlocks', { where: 'name=c' });
    same(activeText(), '>b\nCC\n>a\nAA\n');
  });

  it('says what needs a disk', async () => {
    await open('app.log');
    same((await run('openInViewer')).error.includes('disk'), true);
    same(
      (
        await run('countBlocks', { files: [await write('a.gz', Uint8Array.of(0x1f, 0x8b, 8))] })
      ).error.includes('disk'),
      true,
    );
  });
});
