import assert from 'node:assert/strict';
import {
  commands,
  DiagnosticSeverity,
  DiagnosticTag,
  languages,
  Position,
  TabInputTextDiff,
  window,
  workspace,
} from 'vscode';
import {
  activeText,
  closeAll,
  cursors,
  eventually,
  lineOf,
  names,
  open,
  run,
  uriOf,
} from '../support/editor';

async function sidesOfDiff() {
  const { input } = window.tabGroups.activeTabGroup.activeTab!;
  assert.ok(input instanceof TabInputTextDiff);
  return Promise.all(
    [input.original, input.modified].map(async (uri) =>
      (await workspace.openTextDocument(uri)).getText(),
    ),
  );
}

describe('comparing and following', () => {
  afterEach(closeAll);

  it("lists the blocks that differ, and opens the editor's diff on one", async () => {
    await open('switch.cfg');
    const { changed, removed, added } = await run('compareWithFile', {
      target: uriOf('switch-before.cfg'),
    });
    assert.deepEqual([added, removed, changed].map(names), [
      [],
      ['Vlan99'],
      ['any block', 'GigabitEthernet1/0/44', 'access-list extended MGMT-IN'],
    ]);
    await run('openDifference', changed[1]);
    const [before, after] = await sidesOfDiff();
    assert.match(before, /^interface GigabitEthernet1\/0\/44\n/);
    assert.equal(after, before.replace('vlan 10', 'vlan 20'));
    await run('closeDifferences');
  });

  it('shows a move in the whole files, at its new place', async () => {
    const rules = (...chains) =>
      `/ip firewall nat\n${chains.map((it) => `add chain=${it}\n`).join('')}`;
    await open('nat-before.rsc', rules('a', 'b', 'c'));
    await open('nat.rsc', rules('b', 'c', 'a'));
    const { moved } = await run('compareWithFile', { target: uriOf('nat-before.rsc') });
    assert.deepEqual(names(moved), ['add chain=a']);
    await commands.executeCommand('blockwise.openDifference', moved[0], 'moved');
    assert.deepEqual(await sidesOfDiff(), [rules('a', 'b', 'c'), rules('b', 'c', 'a')]);
    await eventually(() => assert.equal(window.activeTextEditor?.selection.start.line, 3));
    await run('closeDifferences');
  });

  it('diffs two blocks at two cursors', async () => {
    cursors(await open('tester.txt'), 2, 14);
    await run('compareTwoBlocks');
    assert.deepEqual(
      (await sidesOfDiff()).map((text) => text.split('\n')[0]),
      ['<TEST_HEAD TH 1>', '<TEST_HEAD TH 2>'],
    );
  });

  it('goes to a definition, finds its uses, and shows it in a hover', async () => {
    const editor = await open('switch.cfg');
    await eventually(() => assert.equal(editor.document.languageId, 'blockwise-config'));
    const use = new Position(lineOf(editor, 'access-group MGMT-IN') - 1, 20);
    const ask = (provider, at) =>
      commands.executeCommand(`vscode.execute${provider}Provider`, editor.document.uri, at);
    const [definition] = await ask('Definition', use);
    assert.equal(definition.range.start.line + 1, lineOf(editor, 'extended MGMT-IN'));
    assert.match((await ask('Hover', use))[0].contents[0].value, /deny ip any any log/);
    assert.equal(
      (await ask('Reference', new Position(lineOf(editor, 'policy-map') - 1, 13))).length,
      45,
    );
  });

  it('warns of a reference to nothing, and only fades an unused definition', async () => {
    const text =
      'hostname r1\n!\ninterface Gi0/1\n ip access-group GONE in\n!\nip access-list standard SPARE\n permit any\n!\n';
    const { document } = await open('dangling.cfg', text);
    await eventually(() => {
      const found = languages
        .getDiagnostics(document.uri)
        .map(({ range, severity, tags }) => [document.getText(range).slice(0, 14), severity, tags]);
      assert.deepEqual(found, [
        ['GONE', DiagnosticSeverity.Warning, undefined],
        ['ip access-list', DiagnosticSeverity.Hint, [DiagnosticTag.Unnecessary]],
      ]);
    });
  });

  it('exports a configlet with all that it needs', async () => {
    await open('switch.cfg');
    await run('exportWithOptions', { where: 'name=GigabitEthernet1/0/1', withReferences: true });
    assert.deepEqual(activeText().match(/^\S+/gm), [
      'vlan',
      'class-map',
      'policy-map',
      'interface',
      'ip',
    ]);
  });

  it('gives the statistics of the selected sequences', async () => {
    cursors(await open('genes.fasta'), 1, 8);
    const { count, total, n50 } = await run('sequenceStatistics');
    assert.deepEqual([count, total, n50], [2, 768, 456]);
  });
});
