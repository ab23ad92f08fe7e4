import assert from 'node:assert/strict';
import { diff } from '../../../src/operations/compare/diff';
import { describeContrast, group } from '../../../src/operations/compare/group';
import { lines } from '../support/parse';
import { runOf } from '../support/run';

/** Each difference as `how path > name: -line +line`. */
async function differences(before, after) {
  const { added, removed, changed } = await diff(runOf({ before, after }));
  return Object.entries({ added, removed, changed }).flatMap(([how, list]) =>
    list.map(({ path, name, lines: changes = [] }) =>
      [
        `${how} ${[...path, name].join(' > ')}:`,
        ...changes.map(({ change, text }) => (change === 'added' ? '+' : '-') + text),
      ].join(' '),
    ),
  );
}

const HEAD = 'hostname r1\n!\n';
const ONE = 'interface Gi0/1\n description one\n mtu 9000\n!\n';
const TWO = 'interface Gi0/2\n shutdown\n!\n';

describe('diff', () => {
  it('ignores moves, line ends, trailing spaces, separators, volatile lines and the order of settings', async () => {
    const after = `! Last configuration change at 10:00\n${HEAD}${TWO}!\ninterface Gi0/1\n mtu 9000  \n description one\n`;
    assert.deepEqual(await differences(HEAD + ONE + TWO, after.replaceAll('\n', '\r\n')), []);
  });

  it('reports blocks and the statements outside them', async () => {
    assert.deepEqual(
      await differences(
        HEAD + ONE + TWO,
        `${HEAD.replace('r1', 'r2')}${ONE.replace('9000', '1500')}vlan 5\n name A\n`,
      ),
      [
        'added 5:',
        'removed Gi0/2:',
        'changed any block: -hostname r1 +hostname r2',
        'changed Gi0/1: -mtu 9000 +mtu 1500',
      ],
    );
  });

  it('counts order in access lists, policy maps and firewall filters', async () => {
    const swapped = (head, a, b, tail = '') =>
      differences(head + a + b + tail, head + b + a + tail);
    assert.equal(
      (await swapped(HEAD + ONE, 'access-list 1 permit any\n', 'access-list 1 deny any\n')).length,
      1,
    );
    assert.match(
      (
        await swapped(`${HEAD + ONE}policy-map P\n`, ' class A\n  priority\n', ' class B\n  drop\n')
      ).join(),
      /^changed P:/,
    );
    const term = (name) => `        term ${name} {\n            then accept;\n        }\n`;
    assert.match(
      (await swapped('firewall {\n    filter F {\n', term('a'), term('b'), '    }\n}\n')).join(),
      /^changed firewall > filter F:/,
    );
    const set = (name) => `set firewall filter F term ${name} then accept\n`;
    assert.equal((await swapped('set system host-name a\n', set('a'), set('b'))).length, 1);
  });

  it('compares captures command by command, pairing repeats in order, whatever the prompt', async () => {
    const capture = (host, second) =>
      lines(
        `${host}#show clock`,
        '09:00',
        `${host}#show users`,
        'none',
        `${host}#show clock`,
        second,
      );
    assert.deepEqual(await differences(capture('sw1', '09:01'), capture('sw2', '09:05')), [
      'changed show clock: -09:01 +09:05',
    ]);
  });

  it('pairs a show command with its short spelling, on the same host only', async () => {
    const capture = (...commands) => commands.map((typed, i) => `${typed}\nline ${i}\n`).join('');
    const before = capture('a#sh ip int br', 'a#sh int Gi0/1', 'a#show vlan', 'b#sh users');
    const after = capture(
      'a#show ip interface brief',
      'a#show int Gi0/10',
      'a#show version',
      'a#show users',
    );
    assert.deepEqual(await differences(before, after), [
      'added a > show int Gi0/10:',
      'added a > show version:',
      'added a > show users:',
      'removed a > sh int Gi0/1:',
      'removed a > show vlan:',
      'removed b > sh users:',
    ]);
    assert.deepEqual(await differences(capture('a#sh ver'), 'a#show version\nnew\n'), [
      'changed show version: -line 0 +new',
    ]);
  });

  it('reaches into a config in a capture', async () => {
    const shown = (time, config) =>
      `r1#show running-config\nBuilding configuration...\n! Last configuration change at ${time}\n${HEAD}${config}end\nr1#\n`;
    assert.deepEqual(await differences(shown(1, ONE), shown(2, ONE.replace('one', 'uno'))), [
      'changed command show running-config > Gi0/1: -description one +description uno',
    ]);
  });

  it('compares sequences by id, however they are wrapped', async () => {
    assert.deepEqual(await differences('>a\nACGT\nACGT\n>b\nAA\n', '>b\nAC\n>a\nACGTACGT\n'), [
      'changed b: -AA +AC',
    ]);
  });

  it('reads an emptied file in the format of the other', async () => {
    assert.deepEqual(await differences('>a\nACGT\n', ''), ['removed a:']);
    assert.deepEqual(await differences('', '>a\nACGT\n'), ['added a:']);
  });
});

describe('group', () => {
  const grouped = (text, query = {}) => group(runOf(text), query, { names: 10 });

  it('sets names, descriptions and addresses aside, but no setting', async () => {
    const port = (n, ...more) =>
      lines(
        `interface Gi0/${n}`,
        ` ip address 192.0.2.${n} 255.255.255.0`,
        ` ipv6 address 2001:db8::${n}/64`,
        ...more,
        '!',
      );
    const groups = await grouped(
      HEAD + port(1, ' description a', ' mtu 1500') + port(2, ' mtu 1500') + port(3, ' mtu 9000'),
    );
    assert.deepEqual(
      groups.map(({ names }) => names),
      [['Gi0/1', 'Gi0/2'], ['Gi0/3']],
    );
    assert.equal(describeContrast(groups[1].differs!), 'lacks "mtu 1500"; adds "mtu 9000"');
  });

  it('looks inside nested blocks, and says where they differ', async () => {
    const port = (n, more = '') =>
      `    ge-0/0/${n} {\n        description "port ${n}";\n        unit 0 {\n            family inet {\n                address 192.0.2.${n}/31;\n${more}            }\n        }\n    }\n`;
    const groups = await grouped(
      `interfaces {\n${port(1)}${port(2)}${port(3, '                mtu 900;\n')}}\n`,
      { kind: 'interface' },
    );
    assert.deepEqual(
      groups.map(({ count, differs }) => [count, differs?.adds]),
      [
        [2, undefined],
        [1, ['unit 0 > family inet > mtu 900;']],
      ],
    );
  });

  it('turns messages into patterns, apart by level', async () => {
    const groups = await grouped(
      lines(
        '2025-03-01 10:00:01 ERROR job 550e8400-e29b-41d4-a716-446655440000 of id=abcX took 1.5s',
        '2025-03-01 10:00:02 ERROR job deadbeef of id=zz took 300ms',
        '2025-03-01 10:00:03 WARN job 17 of id=q took 2s',
      ),
    );
    assert.deepEqual(
      groups.map(({ count, pattern }) => [count, ...pattern]),
      [
        [2, 'error job <*> of id=<*> took <*>'],
        [1, 'warn job <*> of id=<*> took <*>'],
      ],
    );
  });
});

describe('diff, where lines are not the whole story', () => {
  it('counts a line of a banner that looks like a comment', async () => {
    const banner = (word) => `${HEAD}${ONE}banner motd ^C\n! ${word}\n^C\n`;
    assert.deepEqual(await differences(banner('a'), banner('b')), ['changed motd: -! a +! b']);
  });

  it('calls a section that gains or loses its whole body changed', async () => {
    const [bare, full] = [`${HEAD}${ONE}vlan 5\n`, `${HEAD}${ONE}vlan 5\n name A\n`];
    assert.deepEqual(await differences(bare, full), ['changed 5: +name A']);
    assert.deepEqual(await differences(full, bare), ['changed 5: -name A']);
  });

  it('joins the scattered lines of an access list, in their order', async () => {
    const [a, b, other] = ['1 permit any', '1 deny any', '2 deny any'].map(
      (rule) => `access-list ${rule}\n`,
    );
    const before = HEAD + ONE + a + b + other;
    assert.deepEqual(await differences(before, HEAD + ONE + a + other + b), []);
    assert.equal((await differences(before, HEAD + ONE + b + other + a)).length, 1);
  });

  it('takes set commands in any order, but for the terms of one policy', async () => {
    const [first, second, other, ...ports] = [
      'policy-options policy-statement A term 1 then accept',
      'policy-options policy-statement A term 2 then reject',
      'policy-options policy-statement B then accept',
      'interfaces ge-0/0/0 mtu 900',
      'interfaces ge-0/0/1 mtu 900',
      'interfaces ge-0/0/0 disable',
    ].map((path) => `set ${path}`);
    const before = lines(first, second, other, ...ports);
    assert.deepEqual(
      await differences(before, lines(other, first, ...ports.toSorted(), second)),
      [],
    );
    assert.equal((await differences(before, lines(second, first, other, ...ports))).length, 1);
  });

  it('ignores the indentation inside braces', async () => {
    const server = 'server {\n  listen 80;\n  location / {\n    deny all;\n  }\n}\n';
    assert.deepEqual(await differences(server, server.replaceAll('  ', '\t')), []);
  });

  it('compares LDIF by its attributes, however they are folded and ordered', async () => {
    const before = 'dn: cn=a\ncn: a\nmail: a@x\n';
    assert.deepEqual(await differences(before, '# copy\ndn: cn=a\nmail: a@\n x\ncn: a\n'), []);
    assert.deepEqual(await differences(before, before.replace('@x', '@y')), [
      'changed cn=a: -mail: a@x +mail: a@y',
    ]);
    const change = 'dn: cn=a\nchangetype: modify\nreplace: sn\nsn: b\n';
    assert.deepEqual(await differences(change, change.replaceAll('\n', ' \n')), []);
    const huge = before + 'member: m\n'.repeat(100_000);
    assert.deepEqual(await differences(huge, `${huge}sn: b\n`), ['changed cn=a: +sn: b']);
  });
});

describe('group, beyond the lines of a config', () => {
  const counts = async (text, query = {}) =>
    (await group(runOf(text), query, { names: 0 })).map(({ count }) => count);

  it('compares queues by their attributes', async () => {
    const queue = (name, depth) =>
      `AMQ8409I: Display Queue details.\n   ${`QUEUE(${name})`.padEnd(20)}TYPE(QLOCAL)\n   DESCR(${name}s)   MAXDEPTH(${depth})\n`;
    assert.deepEqual(await counts(queue('A', 5) + queue('LONGER', 5) + queue('C', 9)), [2, 1]);
  });

  it('tells ports apart by their state, not their counters', async () => {
    const port = (n, state) =>
      `Gi0/${n} is ${state}, line protocol is ${state}\n  MTU 1500 bytes\n     ${n} packets input\n`;
    assert.deepEqual(await counts(port(1, 'up') + port(2, 'up') + port(3, 'down')), [2, 1]);
  });

  it('sets an inactive block apart', async () => {
    const port = (header) => `    ${header} {\n        mtu 900;\n    }\n`;
    const ports = ['ge-0/0/0', 'ge-0/0/1', 'inactive: ge-0/0/2'].map(port).join('');
    assert.deepEqual(await counts(`interfaces {\n${ports}}\n`, { kind: 'interface' }), [2, 1]);
  });

  it('reads the config that a command printed as a config', async () => {
    const shown = (host, port) => `${host}#show run\nBuilding configuration...\n!\n${port}end\n`;
    assert.deepEqual(await counts(shown('r1', ONE) + shown('r2', ONE.replace('one', 'two'))), [2]);
  });

  it('sets aside the words of a date in a message', async () => {
    const message = (date) => `2025-03-01 10:00:01 INFO lease ends ${date} 10:00:00\n`;
    assert.deepEqual(await counts(message('Mon Mar  3') + message('Tue Apr 15')), [2]);
  });
});
