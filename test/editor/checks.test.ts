import assert from 'node:assert/strict';
import { commands, DiagnosticSeverity, languages, Position, workspace } from 'vscode';
import { closeAll, eventually, openAsUser, uriOf, write } from '../support/editor';

const CONFIG =
  'hostname sw1\n!\ninterface Gi0/1\n switchport mode access\n!\ninterface Gi0/2\n switchport mode trunk\n!\n';
const EDGE = {
  id: 'edge',
  format: 'ios',
  kind: 'interface',
  where: 'mode=access',
  require: 'portfast',
  message: '{name} lacks portfast.',
  severity: 'error',
};

async function openWith(folder, ...checks) {
  await write(`${folder}/.blockwise.json`, JSON.stringify({ version: 1, rules: [], checks }));
  const editor = await openAsUser(`${folder}/sw1.cfg`, CONFIG);
  await eventually(() => assert.equal(editor.document.languageId, 'blockwise-config'));
  return editor;
}

function problems({ uri }) {
  return languages
    .getDiagnostics(uri)
    .map(({ range, message, severity, code }) => [range.start.line + 1, message, severity, code]);
}

describe("the user's checks", () => {
  afterEach(closeAll);

  it('show under Problems, and follow the typing', async () => {
    const editor = await openWith('house', EDGE);
    await eventually(() =>
      assert.deepEqual(problems(editor.document), [
        [3, 'Gi0/1 lacks portfast.', DiagnosticSeverity.Error, 'edge'],
      ]),
    );
    await editor.edit((edit) => edit.insert(new Position(4, 0), ' spanning-tree portfast\n'));
    await eventually(() => assert.deepEqual(problems(editor.document), []));
  });

  it('are reported when they name an unknown field', async () => {
    const { document } = await openWith('misspelt', { ...EDGE, where: 'mdoe=access' });
    await eventually(() =>
      assert.match(problems(document).join(), /^1,The check "edge" names the field "mdoe"/),
    );
  });

  it('are completed in the rule file', async () => {
    const text = '{ "version": 1, "rules": [], "checks": [{  }] }';
    const document = await workspace.openTextDocument(await write('empty/.blockwise.json', text));
    await openAsUser('empty/.blockwise.json');
    await eventually(async () => {
      const { items } = await commands.executeCommand(
        'vscode.executeCompletionItemProvider',
        uriOf('empty/.blockwise.json'),
        document.positionAt(text.indexOf('  }') + 1),
      );
      const labels = items.map(({ label }) => label);
      assert.ok(
        ['require', 'some', 'severity'].every((key) => labels.includes(key)),
        labels.join(),
      );
    });
  });
});
