import assert from 'node:assert/strict';
import { commands, CompletionItemKind, DiagnosticTag, languages, workspace } from 'vscode';
import { closeAll, eventually, openAsUser } from '../support/editor';

const CONFIG = `hostname r1
!
interface Loopback0
 description EDGE keeps guests out
 ip access-group EDGE in
!
interface GigabitEthernet0/1
 ip access-group 
!
ip access-list extended EDGE
 remark EDGE
 deny ip any any
ip access-list extended SPARE
 permit ip any any
route-map EDGE permit 10
 match ip address EDGE
!
router bgp 64500
 neighbor 192.0.2.2 route-map EDGE in
!
`;

const FORTIOS = `config firewall address
    edit "Branch LAN"
    next
end
config firewall policy
    edit 1
        set srcaddr "Branch LAN"
        set dstaddr 
    next
end
`;

/** Opens a config, and waits for the switch of language, which closes and opens its document. */
async function openConfig(name, text) {
  const { document } = await openAsUser(name, text);
  await eventually(() => assert.equal(document.languageId, 'blockwise-config'));
  return document;
}

function after(document, text) {
  return document.positionAt(document.getText().lastIndexOf(text) + text.length);
}

async function rename(document, text, name) {
  const { uri } = document;
  const position = after(document, text);
  await workspace.applyEdit(
    await commands.executeCommand('vscode.executeDocumentRenameProvider', uri, position, name),
  );
}

async function offered(document, text) {
  const { items } = await commands.executeCommand(
    'vscode.executeCompletionItemProvider',
    document.uri,
    after(document, text),
  );
  return items
    .filter(({ kind }) => kind === CompletionItemKind.Reference)
    .map((it) => it.insertText);
}

describe('the names in a config', () => {
  afterEach(closeAll);

  it('are renamed with their uses, but not in a description or for another sort of thing', async () => {
    const document = await openConfig('rename.cfg', CONFIG);
    await rename(document, 'access-group ED', 'GUESTS');
    assert.equal(
      document.getText(),
      CONFIG.replace(/(?<=(?:group|extended|address) )EDGE/g, 'GUESTS'),
    );
  });

  it('are not renamed to a name that is taken or unfit, nor if the device gives them', async () => {
    const document = await openConfig('refused.cfg', CONFIG);
    await assert.rejects(
      rename(document, 'access-group ED', 'SPARE'),
      /already defined, at line 13/,
    );
    await assert.rejects(rename(document, 'access-group ED', 'A B'), /cannot hold a space/);
    await assert.rejects(rename(document, 'Loopb', 'Loopback1'), /cannot be renamed/);
    assert.equal(document.getText(), CONFIG);
  });

  it('are offered where one of their sort is expected, and nowhere else', async () => {
    const document = await openConfig('complete.cfg', CONFIG);
    assert.deepEqual(await offered(document, 'ip access-group '), ['EDGE', 'SPARE']);
    assert.deepEqual(await offered(document, '2 route-map E'), ['EDGE']);
    assert.deepEqual(await offered(document, 'description '), []);
  });

  it('keep their quotes when they are renamed or completed', async () => {
    const document = await openConfig('quoted.conf', FORTIOS);
    assert.deepEqual(await offered(document, 'dstaddr '), ['"Branch LAN"']);
    await rename(document, 'edit "Br', 'Shop floor');
    assert.equal(document.getText(), FORTIOS.replaceAll('Branch LAN', 'Shop floor'));
  });

  it('are dimmed while nothing uses them', async () => {
    const document = await openConfig('dimmed.cfg', CONFIG);
    const dimmed = () =>
      languages
        .getDiagnostics(document.uri)
        .filter(({ tags }) => tags?.includes(DiagnosticTag.Unnecessary))
        .map(({ range }) => `${range.start.line + 1}-${range.end.line + 1}`);
    await eventually(() => assert.deepEqual(dimmed(), ['13-14']));
    await commands.executeCommand('cursorMove', { to: 'down', value: 7 });
    await commands.executeCommand('cursorEnd');
    await commands.executeCommand('type', { text: 'SPARE in' });
    await eventually(() => assert.deepEqual(dimmed(), []));
  });
});
