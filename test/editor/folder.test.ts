import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { commands, extensions, Range, workspace } from 'vscode';
import {
  activeText,
  closeAll,
  eventually,
  open,
  read,
  run,
  uriOf,
  withWorkspaceSettings,
  write,
} from '../support/editor';

const config = (host, ...ports) =>
  `version 15.2\nhostname ${host}\n!\n${ports.map((name) => `interface ${name}\n description Zq ${host}\n!\n`).join('')}end\n`;

describe('a whole folder', () => {
  before(async () => {
    await extensions.getExtension('blockwise.blockwise')!.activate();
    await write('site/east/a.cfg', config('east1', 'Vlan717', 'Vlan718'));
    await write('site/west/b.cfg', config('west1', 'Vlan818').replaceAll('\n', '\r\n'));
    await write(
      'site/west/edge.conf',
      'version 23.4R2.13;\nsystem {\n    host-name edge9;\n}\ninterfaces {\n    xe-7/1/7 {\n        unit 717 {\n            vlan-id 717;\n        }\n    }\n}\n',
    );
    await write('site/old/a.cfg', config('retired', 'Vlan717'));
    await write('site/node_modules/a.cfg', config('vendored', 'Vlan717'));
    await write('site/notes.txt', 'Nothing of ours is in here.\n');
    await write('site/app.log', '2025-03-01 10:00:00,000 INFO Vlan717 is up\n'.repeat(5));
  });
  afterEach(closeAll);

  /** Those of exactly this name, each as `device path:line`. */
  async function found(name) {
    const all = await commands.executeCommand('vscode.executeWorkspaceSymbolProvider', name);
    return all
      .filter((symbol) => symbol.name === name)
      .map(
        ({ containerName, location: { uri, range } }) =>
          `${containerName} ${workspace.asRelativePath(uri)}:${range.start.line + 1}`,
      )
      .sort();
  }
  const EAST = 'east1 site/east/a.cfg:4';

  describe('has symbols', () => {
    it('in files that are not open, each with its device', async () => {
      assert.deepEqual(await found('Vlan717'), [EAST, 'retired site/old/a.cfg:4']);
      assert.deepEqual(await found('xe-7/1/7'), ['edge9 site/west/edge.conf:6']);
      assert.deepEqual(await found('unit 717'), ['edge9 › xe-7/1/7 site/west/edge.conf:7']);
      assert.deepEqual(
        workspace.textDocuments.filter(({ uri }) => uri.path.includes('/site/')),
        [],
      );
    });

    for (const setting of ['files.exclude', 'search.exclude']) {
      it(`but none under ${setting}`, () =>
        withWorkspaceSettings({ [setting]: { '**/old': true } }, async () =>
          assert.deepEqual(await found('Vlan717'), [EAST]),
        ));
    }

    it('that follow files as they are made, changed, moved and deleted', async () => {
      const becomes = (...expected) =>
        eventually(async () => assert.deepEqual(await found('Vlan919'), expected));
      await becomes();
      // On Linux, VS Code may never watch a folder that is made together with its parent.
      await write('moving/c.cfg', config('c1', 'Vlan919'));
      await becomes('c1 moving/c.cfg:4');
      await write('moving/c.cfg', config('c2', 'Vlan1', 'Vlan919'));
      await becomes('c2 moving/c.cfg:7');
      await workspace.fs.rename(uriOf('moving'), uriOf('moved'));
      await becomes('c2 moved/c.cfg:7');
      await workspace.fs.delete(uriOf('moved'), { recursive: true });
      await becomes();
    });

    it('that follow unsaved edits, and their undoing', async () => {
      const editor = await open('site/west/b.cfg');
      await editor.edit((edit) => edit.replace(new Range(3, 14, 3, 17), '828'));
      assert.deepEqual(
        [await found('Vlan818'), await found('Vlan828')],
        [[], ['west1 site/west/b.cfg:4']],
      );
      await closeAll();
      await eventually(async () => assert.deepEqual(await found('Vlan828'), []));
    });
  });

  describe('is searched', () => {
    const query = { kind: 'interface', where: 'description~^Zq' };
    afterEach(() => run('closeResults'));

    it('everywhere or where it is told, less what is excluded', async () => {
      assert.equal(await run('findInFolder', query), 4);
      assert.equal(await run('findInFolder', { ...query, files: [uriOf('site/west')] }), 1);
      await withWorkspaceSettings({ 'search.exclude': { 'site/east/*.cfg': true } }, async () =>
        assert.equal(await run('findInFolder', query), 2),
      );
    });

    it('with its unsaved edits', async () => {
      const editor = await open('site/east/a.cfg');
      await editor.edit((edit) => edit.delete(new Range(3, 0, 6, 0)));
      assert.equal(await run('findInFolder', query), 3);
    });

    it('for results that are counted, tabulated and exported', async () => {
      await run('findInFolder', { ...query, files: [uriOf('site')] });
      assert.deepEqual((await run('countResults', { by: 'name' }))[0], {
        value: 'Vlan717',
        count: 2,
      });
      await run('tabulateResults', {
        fields: ['file', 'device', 'name'],
        target: uriOf('.found.csv'),
      });
      assert.equal(
        await read('.found.csv'),
        'file,device,name\nsite/east/a.cfg,east1,Vlan717\nsite/east/a.cfg,east1,Vlan718\nsite/old/a.cfg,retired,Vlan717\nsite/west/b.cfg,west1,Vlan818\n',
      );
      await run('findInFolder', { where: 'name=Vlan718' });
      await run('exportResults');
      assert.equal(activeText(), 'interface Vlan718\n description Zq east1\n');
    });

    it('until its view is closed, which leaves nothing to export', async () => {
      const log = '2025-03-01 10:00:00,000 INFO a line that is long enough to take some reading\n';
      // It unpacks to 8 GB, so the search cannot end by itself.
      const piece = gzipSync(log.repeat(100_000));
      await write('.slow/big.log.gz', Buffer.concat(Array(1000).fill(piece)));
      await run('closeResults');
      const search = run('findInFolder', {
        files: [uriOf('.slow')],
        where: 'message~(\\w+\\s)+reading',
      });
      await eventually(async () =>
        assert.match((await run('exportResults')).error, /Wait for the search/),
      );
      await run('closeResults');
      assert.deepEqual(await search, { error: 'Cancelled.' });
      assert.match((await run('exportResults')).error, /Nothing has been found/);
    });

    it('with an error for a filter that cannot be read, or a folder that is not there', async () => {
      assert.ok((await run('findInFolder', { where: '(mtu>' })).error);
      assert.match(
        (await run('findInFolder', { ...query, files: [uriOf('absent')] })).error,
        /Cannot read absent/,
      );
    });
  });
});
