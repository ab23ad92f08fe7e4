import assert from 'node:assert/strict';
import { commands, DiagnosticSeverity, languages, Position, window, workspace } from 'vscode';
import { FORMATS } from '../../src/formats';
import {
  closeAll,
  cursors,
  eventually,
  folds,
  lineOf,
  listing,
  names,
  open,
  run,
  symbols,
  visible,
} from '../support/editor';

const CONFIG =
  'hostname r1\n!\ninterface Gi0/1\n description one\n!\nrouter bgp 1\n address-family ipv4\n  network 192.0.2.0\n!\n';

describe('folding and the outline', () => {
  afterEach(closeAll);

  const EXAMPLES = [
    ['switch.cfg', 'blockwise-config', '22-27', 'GigabitEthernet1/0/1'],
    ['capture.txt', 'blockwise-capture', '3-8', 'access-sw1'],
    ['tester.txt', 'blockwise-tagged', '1-11', 'TH 1'],
    ['genes.fasta', 'blockwise-sequence', '1-7', 'gene_01'],
    ['app.log', 'log', '7-11', 'ERROR'],
  ];
  for (const [file, language, fold, symbol] of EXAMPLES) {
    it(`fold, outline and colour ${file}`, async () => {
      const editor = await open(file);
      assert.ok((await folds(editor)).includes(fold));
      assert.ok(names(await symbols(editor)).some((name) => name.startsWith(symbol)));
      await eventually(() => assert.equal(editor.document.languageId, language));
    });
  }

  it('fold and outline an example of every other format', async () => {
    const files = (await listing('formats')).map((name) => `formats/${name}`);
    const covered = ['ios', 'capture', 'tagged', 'fasta', 'log'];
    for (const file of [...files, 'reports/monday.txt']) {
      const id = /formats\/(.*)\./.exec(file)?.[1] ?? 'boxtable';
      const editor = await open(file);
      covered.push(id);
      if (id === 'indented') await run('chooseFormat', { format: id });
      if (id === 'rows' || id === 'columns') {
        await run('chooseFormat', { format: id });
        assert.ok((await run('countBlocks')).count > 10, file);
        continue;
      }
      const [first] = await symbols(editor);
      assert.ok(first, `${file} has no outline`);
      const all = await folds(editor);
      const long = (await symbols(editor)).find(({ range }) => !range.isSingleLine).range;
      assert.ok(
        all.includes(`${long.start.line + 1}-${long.end.line + 1}`),
        `${file} does not fold`,
      );
    }
    assert.deepEqual(covered.sort(), FORMATS.map(({ id }) => id).sort());
  });

  it('reach a config inside a capture, under its host and command', async () => {
    const editor = await open('capture.txt');
    const [host] = await symbols(editor);
    const command = host.children.find(({ name }) => name === 'show running-config');
    assert.ok(names(command.children).includes('Vlan10'));
    assert.ok((await folds(editor)).includes('17-20'));
  });

  it('really fold on the screen, under any file name', async () => {
    const editor = await open('backup.2025-03-01', CONFIG);
    await commands.executeCommand('editor.foldAll');
    await eventually(() => assert.deepEqual(visible(editor), ['1-3', '5-6', '9-10']));
  });

  it('follow edits to an untitled document', async () => {
    const editor = await window.showTextDocument(
      await workspace.openTextDocument({ content: CONFIG, language: 'plaintext' }),
    );
    assert.deepEqual(await folds(editor), ['3-4', '6-8', '7-8']);
    await editor.edit((edit) =>
      edit.insert(new Position(2, 0), 'interface Gi0/0\n shutdown\n mtu 1500\n'),
    );
    assert.deepEqual(await folds(editor), ['3-5', '6-7', '9-11', '10-11']);
    assert.deepEqual(names(await symbols(editor)), ['Gi0/0', 'Gi0/1', 'router bgp 1']);
  });

  it('label a record that has no name', async () => {
    const editor = await open('bare.fasta', '>\nACGTACGT\n>b\nGGCC\n');
    assert.deepEqual(names(await symbols(editor)), ['(unnamed sequence)', 'b']);
  });

  it('outline a long log by time, with its errors', async () => {
    const line = (i) =>
      `2025-03-01 ${10 + Math.floor(i / 600)}:${String(Math.floor(i / 10) % 60).padStart(2, '0')}:0${i % 10} ${i === 777 ? 'ERROR' : 'INFO'} step ${i}\n`;
    const top = await symbols(
      await open('long.log', Array.from({ length: 3000 }, (_, i) => line(i)).join('')),
    );
    assert.equal(top.length, 60);
    assert.deepEqual(
      top
        .filter(({ children }) => children.length > 0)
        .map(({ name, children }) => [name, names(children)]),
      [['11:15 · 1 error', ['ERROR step 777']]],
    );
  });

  it('expand the selection through the blocks', async () => {
    const { document } = await open('expand.cfg', CONFIG);
    const [first] = await commands.executeCommand(
      'vscode.executeSelectionRangeProvider',
      document.uri,
      [new Position(7, 4)],
    );
    const spans: string[] = [];
    for (let each = first; each; each = each.parent)
      spans.push(`${each.range.start.line + 1}-${each.range.end.line + 1}`);
    assert.ok(spans.includes('7-8') && spans.includes('6-8'), spans.join());
  });

  it('show damage as a problem on its line', async () => {
    const { document } = await open(
      'torn.txt',
      '<TEST_HEAD TH 1>\nA: 1\n</TEST_HEAD TH 1>\n<TEST_HEAD TH 2>\nA: 2\n',
    );
    await eventually(() => {
      const found = languages
        .getDiagnostics(document.uri)
        .map(({ range, severity }) => [range.start.line + 1, severity]);
      assert.deepEqual(found, [[4, DiagnosticSeverity.Error]]);
    });
  });

  it('show the fields of a header in a hover, as text', async () => {
    const editor = await open(
      'hover.cfg',
      CONFIG.replace('one', '[x](command:workbench.action.quit)'),
    );
    const [{ contents }] = await commands.executeCommand(
      'vscode.executeHoverProvider',
      editor.document.uri,
      new Position(2, 3),
    );
    assert.match(contents[0].value, /description:&nbsp;\\\[x\\\]/);
    const args = JSON.parse(
      decodeURIComponent(/exportToEditor\?([^)]+)/.exec(contents[1].value)![1]),
    );
    assert.equal(await run('exportToEditor', ...args), 1);
  });
});

describe('a file that is not ours', () => {
  afterEach(closeAll);

  it('keeps its language and its folding by indentation', async () => {
    const editor = await open('notes.txt', 'Shopping\n  bread\n  milk\nChores\n  dishes\n');
    await commands.executeCommand('editor.foldAll');
    await eventually(() => assert.deepEqual(visible(editor), ['1-1', '4-4']));
    assert.deepEqual(await symbols(editor), []);
    assert.equal(editor.document.languageId, 'plaintext');
  });

  it('is not parsed in another language until the user asks', async () => {
    const editor = await open('config.py', CONFIG);
    assert.deepEqual(await symbols(editor), []);
    assert.equal((await run('countBlocks')).count, 2);
    assert.equal(editor.document.languageId, 'python');
  });

  it('can be given a format, which is remembered, and a file of ours can be turned off', async () => {
    let editor = await open('words.txt', 'a\nb\n\nc\nd\n');
    assert.match((await run('countBlocks')).error, /unknown format/);
    await run('chooseFormat', { format: 'paragraphs' });
    await closeAll();
    editor = await open('words.txt');
    await eventually(async () => assert.deepEqual(names(await symbols(editor)), ['a', 'c']));

    editor = await open('off.cfg', CONFIG);
    await eventually(() => assert.equal(editor.document.languageId, 'blockwise-config'));
    await run('chooseFormat', { format: 'none' });
    await eventually(() => assert.equal(editor.document.languageId, 'properties'));
    assert.deepEqual(await symbols(editor), []);
  });

  it('keeps the language that the user switches back to, or all with the setting off', async () => {
    const editor = await open('back.txt', CONFIG);
    await eventually(() => assert.equal(editor.document.languageId, 'blockwise-config'));
    await languages.setTextDocumentLanguage(editor.document, 'plaintext');
    await editor.edit((edit) => edit.insert(new Position(0, 0), '!\n'));
    cursors(editor, lineOf(editor, 'interface'));
    assert.equal((await run('countBlocks')).count, 2);

    await workspace.getConfiguration('blockwise').update('switchLanguage', false, true);
    const other = await open('stay.txt', CONFIG);
    assert.equal((await symbols(other)).length, 2);
    await new Promise((resolve) => setTimeout(resolve, 500));
    await workspace.getConfiguration('blockwise').update('switchLanguage', undefined, true);
    assert.deepEqual(
      [editor.document.languageId, other.document.languageId],
      ['plaintext', 'plaintext'],
    );
  });
});
