import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { ConfigurationTarget, window, workspace } from 'vscode';
import {
  closeAll,
  cursors,
  folds,
  open,
  run,
  uriOf,
  withWorkspaceSettings,
  write,
} from '../support/editor';

describe("the user's own rules", () => {
  const rule = (id) => ({ id, files: [`*.${id}`], blocks: [{ kind: 'part', start: '^PART' }] });
  const settings = () => workspace.getConfiguration('blockwise');
  const inspected = () => settings().inspect('rules')!;
  const ids = (level) => inspected()[level].map(({ id }) => id);

  async function teachAndSave() {
    const content = 'Station alpha\nx 1\ny 2\nStation beta\nx 3\ny 4\nStation gamma\nx 5\ny 6\n';
    const editor = await window.showTextDocument(
      await workspace.openTextDocument({ content, language: 'plaintext' }),
    );
    cursors(editor, 1);
    await run('startLikeLine', { accept: true });
    return { editor, id: (await run('saveRule')).id };
  }

  beforeEach(async () => {
    await open('switch.cfg');
    await closeAll();
    await settings().update('rules', [rule('mine')], ConfigurationTarget.Global);
  });
  afterEach(async () => {
    await closeAll();
    await settings().update('rules', undefined, ConfigurationTarget.Global);
  });

  it("outlive Save Rule in a workspace that sets rules too, and take in none of the workspace's", async () => {
    await withWorkspaceSettings({ 'blockwise.rules': [rule('theirs')] }, async () => {
      const { editor, id } = await teachAndSave();
      assert.deepEqual(ids('globalValue'), [id, 'mine']);
      assert.deepEqual(ids('workspaceValue'), ['theirs']);
      assert.deepEqual(await folds(editor), ['1-3', '4-6', '7-9']);
    });
  });
});

describe('a file that is read from the disk', () => {
  afterEach(closeAll);

  const TEXT =
    'hostname r1\n!\ninterface Gi0/1\n description Склад\n!\ninterface Gi0/2\n description Офис\n!\n';
  const encoded = (encoding) => workspace.encode(TEXT, { encoding });
  const matches = async (...names) =>
    (await run('countBlocks', { files: names.map(uriOf), where: 'description=Склад' })).count;

  it('has the encoding of files.encoding, in a folder and when packed', async () => {
    await write('cyrillic/a.cfg', await encoded('windows1251'));
    await write('cyrillic/b.cfg.gz', gzipSync(await encoded('windows1251')));
    await withWorkspaceSettings({ 'files.encoding': 'windows1251' }, async () => {
      assert.equal(await matches('cyrillic/a.cfg'), 1);
      assert.equal(await matches('cyrillic'), 2);
    });
  });

  it('has the encoding of its byte-order mark, whatever the setting says', async () => {
    await write('marked/a.cfg', await encoded('utf8bom'));
    await write('marked/b.cfg', await encoded('utf16le'));
    await withWorkspaceSettings({ 'files.encoding': 'windows1251' }, async () => {
      assert.equal(await matches('marked'), 2);
    });
  });

  it('has the encoding that is set for its language', async () => {
    await write('mixed/a.cfg', await encoded('koi8r'));
    await write('mixed/b.txt', await encoded('utf8'));
    await withWorkspaceSettings({ '[properties]': { 'files.encoding': 'koi8r' } }, async () => {
      assert.equal(await matches('mixed/a.cfg', 'mixed/b.txt'), 2);
      assert.equal(await matches('mixed'), 2);
    });
  });

  it('has the encoding in which its document is open', async () => {
    const uri = await write('reopened/a.cfg', await encoded('cp866'));
    await write('reopened/b.cfg', await encoded('utf8'));
    await window.showTextDocument(await workspace.openTextDocument(uri, { encoding: 'cp866' }));
    assert.equal(await matches('reopened'), 2);
  });
});
