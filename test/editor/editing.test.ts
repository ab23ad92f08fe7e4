import assert from 'node:assert/strict';
import { commands, Selection, workspace } from 'vscode';
import { closeAll, cursors, lineOf, open, run, write } from '../support/editor';

/** For each format: what comes first, three blocks, what follows each, what comes last, and a comment. */
const LAYOUTS = {
  'ios.cfg': {
    head: 'version 15.2\nhostname sw1\n!\n',
    block: (name) =>
      `interface Gi0/${name}\n description port${name}\n${' shutdown\n'.repeat(name % 2)}`,
    separator: '!\n',
    tail: 'end\n',
    comment: '! Spare\n',
  },
  'junos.conf': {
    head: 'version 23.4R2.13;\nsystem {\n    host-name edge1;\n}\ninterfaces {\n',
    block: (name) => `    ge-0/0/${name} {\n        description port${name};\n    }\n`,
    tail: '}\n',
    comment: '    /* Spare */\n',
  },
  'fortios.conf': {
    head: '#config-version=FGT60F-7.4.4\nconfig system interface\n',
    block: (name) => `    edit "wan${name}"\n        set description "port${name}"\n    next\n`,
    tail: 'end\n',
    comment: '    # Spare\n',
  },
  'genes.fasta': { block: (name) => `>s${name} port${name}\n${'ACGTACGTAC\n'.repeat(name)}` },
  'people.ldif': {
    head: 'version: 1\n\n',
    block: (name) => `dn: cn=u${name},dc=example\nobjectClass: person\ndescription: port${name}\n`,
    separator: '\n',
    comment: '# Spare\n',
  },
};

describe('editing by block', () => {
  afterEach(closeAll);
  let fileCount = 0;
  const opened = (name, text) => open(`editing/${++fileCount}-${name}`, text);

  /** Runs a command, and then takes it back with one Undo. */
  async function check(editor, expected, name, args?) {
    const before = editor.document.getText();
    const result = await run(name, args);
    assert.equal(editor.document.getText(), expected, JSON.stringify(result));
    const line = editor.document.lineAt(editor.selection.active.line).text;
    await commands.executeCommand('undo');
    assert.equal(editor.document.getText(), before);
    return { result, line };
  }

  for (const [name, layout] of Object.entries(LAYOUTS)) {
    const { head = '', block, separator = '', tail = '', comment = '' } = layout;
    for (const [ending, eol] of Object.entries({ LF: '\n', CRLF: '\r\n' })) {
      const textOf = (...blocks) =>
        (head + blocks.map((each) => each + separator).join('') + tail).replaceAll('\n', eol);
      const [one, two, three] = [block(1), block(2), block(3)];

      it(`deletes and moves in ${name} with ${ending}, each in one step of Undo`, async () => {
        const editor = await opened(name, textOf(one, comment + two, three));
        const point = () => cursors(editor, lineOf(editor, 'port2'));
        point();
        const up = await check(editor, textOf(comment + two, one, three), 'moveBlockUp');
        point();
        const down = await check(editor, textOf(one, three, comment + two), 'moveBlockDown');
        for (const { line } of [up, down]) assert.match(line, /port2/);
        cursors(editor, lineOf(editor, 'port1'));
        assert.equal((await check(editor, textOf(comment + two, three), 'deleteBlocks')).result, 1);
        const kind = { 'junos.conf': 'interface', 'fortios.conf': 'edit' }[name];
        const filter = { kind, where: '/port[13]/' };
        assert.equal(
          (await check(editor, textOf(comment + two), 'deleteBlocks', filter)).result,
          2,
        );
      });
    }
  }

  it('handles a last block with no final line break', async () => {
    const editor = await opened('open.fasta', '>a\r\nACGT\r\n>b\r\nGG\r\nCC');
    cursors(editor, 4);
    await check(editor, '>b\r\nGG\r\nCC\r\n>a\r\nACGT', 'moveBlockUp');
    cursors(editor, 1);
    await check(editor, '>b\r\nGG\r\nCC\r\n>a\r\nACGT', 'moveBlockDown');
    cursors(editor, 4);
    await check(editor, '>a\r\nACGT\r\n', 'deleteBlocks');
  });

  it('moves once for each press of a key that is held down, and stops at the end', async () => {
    const editor = await opened('held.fasta', '>a\nAA\n>b\nCC\n>c\nGG\n');
    cursors(editor, 2);
    const counts = await Promise.all([1, 2, 3].map(() => run('moveBlockDown')));
    assert.deepEqual([counts, editor.document.getText()], [[1, 1, 0], '>b\nCC\n>c\nGG\n>a\nAA\n']);
  });

  it('keeps a selection of blocks selected', async () => {
    const editor = await opened('chosen.fasta', '>a\nAA\n>b\nCC\n>c\nGG\nTT\n');
    editor.selection = new Selection(0, 0, 4, 0);
    await run('moveBlockDown');
    assert.equal(editor.document.getText(), '>c\nGG\nTT\n>a\nAA\n>b\nCC\n');
    assert.equal(editor.document.getText(editor.selection), '>a\nAA\n>b\nCC\n');
  });

  it('opens a file that is named, and leaves it unsaved', async () => {
    const uri = await write('editing/closed.fasta', '>a\nAA\n>b\nCC\n');
    assert.equal(await run('deleteBlocks', { files: [uri], where: 'name=a' }), 1);
    const document = await workspace.openTextDocument(uri);
    assert.deepEqual([document.getText(), document.isDirty], ['>b\nCC\n', true]);
  });

  it('changes nothing where no block is chosen, or in several files', async () => {
    const editor = await opened('none.cfg', LAYOUTS['ios.cfg'].head + LAYOUTS['ios.cfg'].block(1));
    cursors(editor, 3);
    assert.match((await run('deleteBlocks')).error, /no block here/);
    assert.equal(await run('deleteBlocks', { where: 'name=absent' }), 0);
    const files = [editor.document.uri, await write('editing/other.fasta', '>a\nAA\n')];
    assert.match((await run('deleteBlocks', { files, limit: 1 })).error, /one file at a time/);
    assert.equal(editor.document.isDirty, false);
  });
});
