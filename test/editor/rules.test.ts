import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { languages, Range, window, workspace } from 'vscode';
import {
  closeAll,
  cursors,
  eventually,
  folds,
  names,
  open,
  read,
  run,
  symbols,
  uriOf,
  write,
} from '../support/editor';

const ZONES = 'zone north\nrain = 4\nendoffile\nzone south\nrain = 0\nendoffile\n';
const ruleFile = (start) =>
  `{ "version": 1, "rules": [\n{ "id": "zones", "files": ["*.zones"], "blocks": [{ "start": "${start}" }] }\n] }`;

describe('rules', () => {
  afterEach(closeAll);

  it('are made from a line and saved, and then serve the editor and the command line alike', async () => {
    await write(
      'taught/.blockwise.json',
      '{\n  // Kept as it is.\n  "version": 1,\n  "rules": []\n}\n',
    );
    cursors(await open('taught/run.out', await read('clusters.out')), 3);
    await run('startLikeLine', { accept: true });
    await run('saveRule');
    await closeAll();

    const editor = await open('taught/run.out');
    await eventually(async () => assert.equal((await folds(editor))[0], '3-8'));
    assert.deepEqual(names(await symbols(editor)).slice(0, 2), ['t.1', 't.2']);
    assert.match(await read('taught/.blockwise.json'), /\/\/ Kept as it is\./);
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
    const printed = execFileSync(
      process.execPath,
      [process.env.BLOCKWISE_CLI!, 'count', editor.document.uri.fsPath],
      { env },
    );
    assert.deepEqual([(await run('countBlocks')).count, String(printed)], [6, '6\n']);
  });

  it('keep a log layout, which starts from the inferred one', async () => {
    const text =
      'W|oven-2|2025-03-01 10:00:00|door open\nI|oven-1|2025-03-01 10:00:05|lit\n  at 200 degrees\n';
    await open('layout/ovens.log', text);
    assert.match((await run('setLogLayout', { accept: true })).layout, /\{time:iso\}/);
    assert.match((await run('setLogLayout', { layout: '{level}|{oven' })).error, /column 9/);
    await run('setLogLayout', { layout: '{level}|{oven}|{time}|{message}' });
    await run('saveRule');
    await closeAll();

    assert.match(await read('layout/.blockwise.json'), /"layout": "\{level\}\|\{oven\}/);
    await open('layout/ovens.log.1', text);
    assert.equal((await run('countBlocks', { where: 'oven=oven-2' })).count, 1);
  });

  it('are suggested from nothing, or not at all', async () => {
    const editor = await open('suggested.out', ZONES.repeat(2));
    await run('suggestBlocks', { accept: true });
    await eventually(async () =>
      assert.deepEqual(await folds(editor), ['1-3', '4-6', '7-9', '10-12']),
    );
    await open(
      'prose.txt',
      'It rained all day, and nobody came.\nThen the sun was out for an hour or so.\n',
    );
    assert.equal(await run('suggestBlocks', { accept: true }), undefined);
  });

  it('apply as soon as their file changes, and show a mistake on its line', async () => {
    const editor = await open('live/a.zones', ZONES);
    const rules = await workspace.openTextDocument(await write('live/.blockwise.json', '{}'));
    async function change(text) {
      const shown = await window.showTextDocument(rules);
      await shown.edit((edit) => edit.replace(new Range(0, 0, 99, 0), text));
      await rules.save();
    }
    await change(ruleFile('^zone (?<name>.*)'));
    await eventually(async () =>
      assert.deepEqual(names(await symbols(editor)), ['north', 'south']),
    );
    await change(ruleFile('^zone(?= )'));
    await eventually(async () => {
      assert.deepEqual(await symbols(editor), []);
      const own = languages
        .getDiagnostics(uriOf('live/.blockwise.json'))
        .filter(({ source }) => source === 'Blockwise');
      assert.deepEqual(
        own.map(({ range, message }) => [range.start.line + 1, /look-around/.test(message)]),
        [[2, true]],
      );
    });
  });

  it('have a schema that the editor checks them by', async () => {
    const { document } = await open(
      'schema/.blockwise.json',
      '// A comment.\n{ "version": 1, "rules": [{ "id": "a", "colour": 1 }] }',
    );
    await eventually(() => {
      const messages = languages
        .getDiagnostics(document.uri)
        .filter(({ source }) => source !== 'Blockwise')
        .map(({ message }) => message);
      assert.deepEqual(messages, ['Property colour is not allowed.']);
    });
  });

  it("can be the user's own, in the settings", async () => {
    const rules = [
      {
        id: 'mine',
        files: ['*.mine'],
        blocks: [{ start: '^zone (?<name>.*)', end: '^endoffile' }],
      },
    ];
    await workspace.getConfiguration('blockwise').update('rules', rules, true);
    const editor = await open('a.mine', ZONES);
    await eventually(async () => assert.deepEqual(await folds(editor), ['1-3', '4-6']));
    assert.equal((await run('countBlocks', { files: [await write('b.mine', ZONES)] })).count, 2);
    await workspace.getConfiguration('blockwise').update('rules', undefined, true);
  });
});
