import assert from 'node:assert/strict';
import { pathOf } from '../../../src/operations/browse/block-path';
import { count } from '../../../src/operations/aggregate/count';
import { lines, treeOf } from '../support/parse';
import { chosen, exported, runOf } from '../support/run';

const PORT = (name, mtu) => lines(`    ${name} {`, `        mtu ${mtu};`, '    }');
const JUNOS =
  lines('version 21.4R1;', 'system {', '    host-name edge;', '}', 'interfaces {') +
  PORT('ge-0/0/0', 9192) +
  PORT('ge-0/0/1', 1500) +
  PORT('ge-0/0/2', 9192) +
  lines('}');
const IOS = lines(
  'hostname r1',
  '! a comment',
  'ntp server 192.0.2.1',
  'interface Gi0/1',
  ' mtu 9000',
  'router bgp 64500',
  ' bgp router-id 192.0.2.9',
  ' address-family ipv4',
  '  network 192.0.2.0',
);
const FORTIOS = lines(
  'config firewall policy',
  '    edit 1',
  '        set action accept',
  '    next',
  '    edit 2',
  '        set action deny',
  '    next',
  'end',
);
const NGINX = lines(
  'user www;',
  'http {',
  '  server {',
  '    listen 80;',
  '    location /a {',
  '      root /srv;',
  '    }',
  '  }',
  '}',
);
const CAPTURE = `r1#show running-config\n${IOS}end\nr1#show clock\n09:00\n`;

describe('statements', () => {
  const CASES = [
    ['ios', IOS, ['hostname r1', 'ntp server 192.0.2.1']],
    ['junos', JUNOS, ['version 21.4R1;']],
    ['braces', NGINX, ['user www;']],
    ['ini', lines('; note', 'root = true', '[a]', 'b = 1'), ['root = true']],
    ['vrp', lines('#', ' sysname SW1', '#', 'vlan 10', ' description a', '#'), ['sysname SW1']],
  ] as const;
  for (const [format, text, names] of CASES) {
    it(`are the top-level lines of ${format} that are in no block and no comment`, async () =>
      assert.deepEqual(await chosen(runOf(text, { format }), { kind: 'statement' }), names));
  }

  it('are no records', async () => assert.equal(await count(runOf(IOS), {}), 2));
});

describe('export with parents', () => {
  const withParents = { withParents: true };

  it('writes the lines of a parent once for neighbours', async () =>
    assert.equal(
      await exported(JUNOS, { kind: 'interface', where: 'mtu=9192' }, withParents),
      `interfaces {\n${PORT('ge-0/0/0', 9192)}${PORT('ge-0/0/2', 9192)}}\n`,
    ));

  it('closes a FortiOS table', async () =>
    assert.equal(
      await exported(
        runOf(FORTIOS, { format: 'fortios' }),
        { kind: 'edit', where: 'deny' },
        withParents,
      ),
      lines('config firewall policy', '    edit 2', '        set action deny', '    next', 'end'),
    ));

  it('leaves out the command around a captured config', async () =>
    assert.equal(
      await exported(CAPTURE, { kind: 'section' }, withParents),
      lines('router bgp 64500', ' address-family ipv4', '  network 192.0.2.0'),
    ));

  it('goes together with references', async () =>
    assert.equal(
      await exported(IOS, { kind: 'section' }, { withParents: true, withReferences: true }),
      lines('router bgp 64500', ' address-family ipv4', '  network 192.0.2.0'),
    ));

  it('closes the parents in one file before it goes on to the next', async () => {
    const one = `interfaces {\n${PORT('ge-0/0/1', 1500)}}\n`;
    const query = { kind: 'interface', where: 'mtu=1500' };
    assert.equal(await exported(runOf({ a: JUNOS, b: JUNOS }), query, withParents), one + one);
  });
});

describe("a block's path", () => {
  const CASES = [
    ['junos', JUNOS, 10, 'interfaces ge-0/0/1'],
    ['ios', IOS, 9, 'router bgp 64500\naddress-family ipv4'],
    ['fortios', FORTIOS, 6, 'config firewall policy\nedit 2'],
  ] as const;
  for (const [format, text, line, path] of CASES) {
    it(`is in the words of ${format}`, () =>
      assert.equal(pathOf(treeOf(text, format).blocksAt(line)[0]), path));
  }
});

describe('a filter that no record matches', () => {
  async function notesOf(text, where) {
    const run = runOf(text);
    assert.equal(await count(run, { where }), 0);
    return run.notes.join('\n');
  }

  it('names the kind that would match', async () => {
    assert.match(await notesOf(JUNOS, 'mtu>9000'), /Add --kind interface\.$/);
    assert.match(await notesOf(IOS, 'ntp'), /Add --kind statement\.$/);
    assert.match(await notesOf(CAPTURE, 'mtu=9000'), /Add --kind interface\.$/);
  });

  it('names no kind where none would', async () => assert.equal(await notesOf(IOS, 'snmp'), ''));
});
