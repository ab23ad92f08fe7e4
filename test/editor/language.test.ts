import assert from 'node:assert/strict';
import { commands, Position, Selection } from 'vscode';
import { contributes } from '../../package.json';
import {
  closeAll,
  cursors,
  eventually,
  folds,
  lineOf,
  openAsUser,
  read,
  visible,
  withWorkspaceSettings,
} from '../support/editor';

const IOS =
  'hostname r1\n!\ninterface GigabitEthernet1/0/1\n ip address 192.0.2.1 255.255.255.0\n ipv6 address 2001:db8::1\n!\nrouter bgp 1\n neighbor 192.0.2.9 remote-as 2\n!\n';
const INI = '[one]\na = 1\nb = 2\n\n[two]\nc = 3\nd = 4\n\n[three]\ne = 5\nf = 6\n';

async function openAs(language, name, text?) {
  const editor = await openAsUser(name, text);
  await eventually(() => assert.equal(editor.document.languageId, language));
  return editor;
}

/** The mark that Toggle Line Comment puts before a line. */
async function markAt(editor, line) {
  cursors(editor, line);
  // The editor reports the move back, and only then is the cursor's block known.
  await folds(editor);
  const before = editor.document.lineAt(line - 1).text.trim();
  await commands.executeCommand('editor.action.commentLine');
  return editor.document
    .lineAt(line - 1)
    .text.replace(before, '')
    .trim();
}

/** Long enough for a switch that should not come. */
async function languageAtRest(editor) {
  assert.notDeepEqual(await folds(editor), []);
  await new Promise((resolve) => setTimeout(resolve, 1500));
  return editor.document.languageId;
}

describe('the language switch', () => {
  afterEach(closeAll);

  const MARKS = [
    ['switch.cfg', 'config', '!'],
    ['formats/fortios.conf', 'config', '#'],
    ['formats/vrp.cfg', 'config', '#'],
    ['formats/sros.cfg', 'config', '#'],
    ['formats/routeros.rsc', 'config', '#'],
    ['formats/junos-set.set', 'config', '#'],
    ['formats/junos.conf', 'braces', '#'],
    ['formats/procurve.cfg', 'config', ';'],
    ['formats/haproxy.cfg', 'config', '#'],
    ['formats/caddy.caddy', 'braces', '#'],
    ['formats/braces.conf', 'braces', '#'],
    ['formats/ldif.ldif', 'report', '#'],
    ['formats/mqsc.txt', 'report', '*'],
    ['formats/secs.gcd', 'report', '//'],
    ['genes.fasta', 'sequence', ';'],
  ];
  for (const [file, language, mark] of MARKS) {
    it(`comments a line of ${file} with ${mark}`, async () => {
      const editor = await openAs(`blockwise-${language}`, file);
      const line = lineOf(editor, /^ *[a-z].*/im.exec(editor.document.getText())![0]);
      assert.equal(await markAt(editor, line), mark);
    });
  }

  it("keeps each tab's own comment mark, where two formats share a language", async () => {
    await openAs('blockwise-config', 'marks.cfg', IOS);
    await openAs(
      'blockwise-config',
      'marks.conf',
      'config system global\n set a b\nend\n'.repeat(3),
    );
    assert.equal(await markAt(await openAsUser('marks.cfg'), 3), '!');
    assert.equal(await markAt(await openAsUser('marks.conf'), 2), '#');
  });

  it('comments a config inside a capture with the mark of that config', async () => {
    const junos = await read('formats/junos.conf');
    const text = `r1#show running-config\n${IOS}r1#exit\nlab@mx1> show configuration\n${junos}\nlab@mx1> exit\n`;
    const editor = await openAs('blockwise-capture', 'two-vendors.txt', text);
    assert.equal(await markAt(editor, lineOf(editor, 'host-name')), '#');
    assert.equal(await markAt(editor, lineOf(editor, 'ip address')), '!');
  });

  it('takes an address or an interface as one word', async () => {
    const editor = await openAs('blockwise-config', 'words.cfg', IOS);
    const { document } = editor;
    for (const word of ['192.0.2.1', 'GigabitEthernet1/0/1', '2001:db8::1', 'remote-as']) {
      const inside = document.positionAt(IOS.indexOf(word) + 2);
      assert.equal(document.getText(document.getWordRangeAtPosition(inside)), word);
      // A double click runs this command.
      const position = { lineNumber: inside.line + 1, column: inside.character + 1 };
      await commands.executeCommand('_wordSelect', { position });
      await eventually(() => assert.equal(document.getText(editor.selection), word));
    }
  });

  it('matches and closes brackets', async () => {
    const text = 'server {\n  listen 80;\n  location / {\n    root /srv;\n  }\n}\n';
    const editor = await openAs('blockwise-braces', 'site.conf', text.repeat(3));
    await folds(editor);
    editor.selection = new Selection(0, 7, 0, 7);
    await commands.executeCommand('editor.action.jumpToBracket');
    await eventually(() => assert.deepEqual(editor.selection.active, new Position(5, 0)));
    editor.selection = new Selection(1, 12, 1, 12);
    await commands.executeCommand('type', { text: '{' });
    await eventually(() => assert.equal(editor.document.lineAt(1).text, '  listen 80;{}'));
  });

  for (const name of ['reopened.cfg', 'reopened.txt']) {
    it(`keeps the folds of ${name} when its tab is closed and opened again`, async () => {
      const first = await openAs('blockwise-config', name, IOS);
      await commands.executeCommand('editor.fold', { selectionLines: [2] });
      await eventually(() => assert.deepEqual(visible(first), ['1-3', '6-10']));
      await closeAll();
      await eventually(() => assert.ok(first.document.isClosed));
      const second = await openAs('blockwise-config', name);
      await languageAtRest(second);
      assert.deepEqual(visible(second), ['1-3', '6-10']);
    });
  }

  it('lets Fold All work straight after opening, while a long file is still being parsed', async () => {
    // Nothing is indented, so only blocks can fold.
    const editor = await openAsUser('many.txt', `>a\n${'ACGTACGTAC\n'.repeat(49)}`.repeat(5000));
    await commands.executeCommand('editor.foldAll');
    await eventually(() => assert.equal(editor.document.languageId, 'blockwise-sequence'));
    await languageAtRest(editor);
    assert.deepEqual(visible(editor).slice(0, 2), ['1-1', '51-51']);
  });

  it('colours a capture that is saved as .log, and leaves a log its own colours', async () => {
    await openAs('blockwise-capture', 'putty.log', await read('capture.txt'));
    assert.equal(await languageAtRest(await openAsUser('app.log')), 'log');
  });

  it('leaves a file of INI sections in the properties language, with its # comments', async () => {
    const editor = await openAsUser('service.conf', INI);
    assert.equal(await languageAtRest(editor), 'properties');
    assert.equal(await markAt(editor, 2), '#');
  });

  it('turns Copilot off in its own languages, and keeps what Copilot has by default', () => {
    const own = contributes.grammars.map(({ language }) => [language, false]);
    assert.deepEqual(contributes.configurationDefaults['github.copilot.enable'], {
      ...{ '*': true, plaintext: false, markdown: false, scminput: false, log: false },
      ...Object.fromEntries(own),
    });
  });

  it('is not made where it would turn Copilot on', async () => {
    await openAs('ini', 'no-copilot.txt', INI);
    const enable = { '*': true, plaintext: false };
    await withWorkspaceSettings({ 'github.copilot.enable': enable }, async () => {
      assert.equal(await languageAtRest(await openAsUser('credentials.txt', INI)), 'plaintext');
    });
  });
});
