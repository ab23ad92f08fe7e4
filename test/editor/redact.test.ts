import assert from 'node:assert/strict';
import { env } from 'vscode';
import {
  activeText,
  closeAll,
  cursors,
  listing,
  open,
  read,
  run,
  uriOf,
  write,
} from '../support/editor';

const CONFIG =
  'hostname r1\n!\nsnmp-server community madeUpOne RO\n!\nrouter bgp 64500\n neighbor 192.0.2.2 password madeUpTwo\n!\nend\n';
const ROUTER = 'router bgp 64500\n neighbor 192.0.2.2 password <secret-2>\n';

describe('sharing without secrets', () => {
  afterEach(closeAll);

  it('copies the block at the cursor, and leaves the document as it is', async () => {
    const editor = await open('secrets.cfg', CONFIG);
    cursors(editor, 6);
    assert.equal(await run('copyBlockWithoutSecrets'), 1);
    assert.equal(await env.clipboard.readText(), ROUTER);
    assert.equal(editor.document.getText(), CONFIG);
  });

  it('is an argument of the exports, also for a file that is not open', async () => {
    const files = [await write('closed-secrets.cfg', CONFIG)];
    await open('switch.cfg');
    await run('exportToEditor', { files, kind: 'router', redact: true });
    assert.equal(activeText(), ROUTER);
    const statements = { files, kind: 'statement', redact: true };
    await run('exportTable', { ...statements, target: uriOf('redacted.csv') });
    assert.match(await read('redacted.csv'), /community <secret-1> RO/);
    await run('splitIntoFiles', { ...statements, target: uriOf('redacted') });
    assert.match((await listing('redacted')).join(), /community_secret-1_RO/);
  });
});
