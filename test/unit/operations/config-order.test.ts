import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { DIALECTS } from '../../../src/formats/network/dialects';
import { diff } from '../../../src/operations/compare/diff';
import { withMovesOnce } from '../../../src/operations/compare/differences';
import { isRun, pathInside } from '../../../src/operations/compare/statements';
import { lines, treeOf } from '../support/parse';
import { runOf } from '../support/run';

async function compared(before, after, format?) {
  return diff(runOf({ before, after }, format && { format }));
}

async function differs(before, after, format?) {
  return Object.values(await compared(before, after, format)).flat().length > 0;
}

function textsOf({ id, samples }) {
  const examples = readdirSync('examples/formats')
    .filter((name) => name.startsWith(`${id}.`))
    .map((name) => readFileSync(`examples/formats/${name}`, 'utf8'));
  return [...samples, ...examples];
}

/** Comments and the lines that only end something, which no dialect need count. */
const NO_STATEMENT = /^\s*(?:[!#;]|\/\/|echo |$|(?:end|return|exit|exit all|quit|next|\};?)$)/;

/** The blocks and lines directly in each block, and in the file, as ranges of lines. */
function* siblingsIn(tree, all: string[]) {
  for (const block of [undefined, ...tree.blocks()]) {
    if (block?.kind.isStatement || (block?.parent && isRun(block.parent))) continue;
    const children = block && isRun(block) ? [] : [...tree.childrenOf(block?.id)];
    const path = block
      ? [...block.ancestors(), block].reduce((it, up) => pathInside(up, it), '')
      : '';
    const siblings = [];
    const first = block ? block.startLine + Number(block.body[0] > block.start) : 1;
    const last = block ? block.endLine - Number(block.body[1] < block.end) : all.length;
    for (let line = first; line <= last; line++) {
      const child = children.find(({ startLine }) => startLine === line);
      let end = child?.endLine ?? line;
      while (all[end - 1].endsWith('\\') && end < last) end++;
      const text = all[line - 1].trim();
      if (!NO_STATEMENT.test(text))
        siblings.push({ from: line - 1, to: end, text, isRun: child && isRun(child) });
      line = end;
    }
    yield { path, siblings };
  }
}

for (const dialect of DIALECTS) {
  describe(`a diff of ${dialect.id}`, () => {
    const texts = textsOf(dialect).map((text) => ({ text, all: text.trimEnd().split('\n') }));

    it('sees any statement changed or removed', async () => {
      for (const { text, all } of texts) {
        assert.equal(
          await differs(text, text.replaceAll('\n', ' \r\n').replaceAll('\\ ', '\\'), dialect.id),
          false,
        );
        for (const [i, line] of all.entries()) {
          if (NO_STATEMENT.test(line)) continue;
          const changed = line.replace(/\w(?=\W*$)|\{$/, (it) => `x${it}`);
          assert.ok(await differs(text, lines(...all.with(i, changed)), dialect.id), changed);
          assert.ok(await differs(text, lines(...all.toSpliced(i, 1)), dialect.id), line);
        }
      }
    });

    it('sees any two statements trade places, unless it declares them independent', async () => {
      for (const { text, all } of texts) {
        const tree = treeOf(text, dialect.id);
        const { listOf } = tree.format.comparison;
        for (const { path, siblings } of siblingsIn(tree, all)) {
          for (const [i, a] of siblings.entries()) {
            for (const b of siblings.slice(i + 1)) {
              const [one, other] = [a, b].map(({ from, to }) => all.slice(from, to));
              const list = listOf(path, a.text);
              const isDeclared =
                a.isRun || b.isRun || list === undefined || list !== listOf(path, b.text);
              if (isDeclared || one.join() === other.join()) continue;
              const swapped = [
                ...all.slice(0, a.from),
                ...other,
                ...all.slice(a.to, b.from),
                ...one,
                ...all.slice(b.to),
              ];
              assert.ok(
                await differs(text, lines(...swapped), dialect.id),
                `${a.text} | ${b.text}`,
              );
            }
          }
        }
      }
    });
  });
}

/** A config in which the two parts between the `|` marks trade places. A `/` between spaces is a line break. */
function traded(template: string) {
  const [head, a, b, tail = ''] = template
    .split(/ ?\| ?/)
    .map((part) => (part ? lines(...part.split(' / ')) : ''));
  return [head + a + b + tail, head + b + a + tail];
}

const indent = (template: string) => template.replaceAll('_', ' ');

const MOVES = [
  ['ios', '| radius-server host 192.0.2.1 | radius-server host 192.0.2.2'],
  ['ios', 'aaa group server tacacs+ T | _server name A | _server name B'],
  ['ios', '| tacacs server A / _key a | tacacs server B / _key b'],
  ['ios', 'ip explicit-path name P enable | _next-address 192.0.2.1 | _next-address 192.0.2.2'],
  ['ios', '| boot system flash:a.bin | boot system flash:b.bin'],
  ['ios', '| nat (a,b) source static X Y | nat (c,b) source dynamic any interface'],
  ['ios', 'interface Gi0/1 | _shutdown | _no shutdown'],
  ['ios', 'interface Gi0/1 | _vrf forwarding A | _ip address 192.0.2.1 255.255.255.0'],
  ['ios', 'route-policy P | _if a then / __drop / _endif | _pass | end-policy'],
  ['ios', 'made-up policy | _one thing | _another thing'],
  ['ios', '| no ip access-list extended A | ip access-list extended A / _deny ip any any'],
  ['ios', 'crypto map M 10 ipsec-isakmp | _set peer 192.0.2.1 | _set peer 192.0.2.2'],
  ['braces', 'view "a" { / match-clients { | key inside; | !192.0.2.0/24; | }; / };'],
  [
    'panos',
    'rulebase { / nat { / rules { | a 0c5e-41 { / to x; / } | "b c" 7fa2-09 { / to y; / } | } / } / }',
  ],
  [
    'junos-set',
    '| set routing-options generate route 0/0 policy A | set routing-options generate route 0/0 policy B',
  ],
  ['caddy', 'a.example | rewrite /a /b | rewrite /b /c'],
  ['vrp', 'security-policy | _rule name a / __action deny | _rule name b / __action permit'],
  ['junos', 'system { / name-server { | 192.0.2.1; | 192.0.2.2; | } / }'],
  ['junos', 'system { / tacplus-server { | 192.0.2.1 secret a; | 192.0.2.2 secret b; | } / }'],
  ['junos', 'protocols { / mpls { / path P { | 192.0.2.1 strict; | 192.0.2.2 strict; | } / } / }'],
  [
    'junos',
    'security { / policies { / global { | policy a { / then deny; / } | policy b { / then permit; / } | } / } / }',
  ],
  ['junos-set', '| set protocols ospf export A | set protocols ospf export B'],
  ['junos-set', '| set routing-instances V vrf-import A | set routing-instances V vrf-import B'],
  [
    'junos-set',
    '| set interfaces ae0 unit 0 family inet filter input-list A | set interfaces ae0 unit 0 family inet filter input-list B',
  ],
  ['junos-set', '| delete interfaces | set interfaces ae0 mtu 900'],
  ['fortios', 'config firewall policy | edit 1 / set action deny / next | edit 2 / next | end'],
  ['fortios', 'config system sdwan / config service | edit 1 / next | edit 2 / next | end / end'],
  ['routeros', '/ip firewall nat | add chain=a | add chain=b'],
  ['routeros', '/radius | add address=192.0.2.1 | add address=192.0.2.2'],
  ['braces', 'server { | location ~ a { / deny all; / } | location ~ b { / allow all; / } | }'],
  ['braces', '| view "inside" { / recursion yes; / }; | view "outside" { / recursion no; / };'],
  ['braces', '| server { / listen 80; / root a; / } | server { / listen 80; / root b; / }'],
  [
    'tagged',
    '| <Location "a"> / Require all denied / </Location> | <Location "b"> / Require all granted / </Location>',
  ],
  ['panos-set', '| set rulebase nat rules a to x | set rulebase nat rules b to y'],
  ['vyos-set', '| set system name-server 192.0.2.1 | set system name-server 192.0.2.2'],
  ['haproxy', 'frontend a | http-request deny if x | http-request allow'],
  ['haproxy', '| defaults / mode http | backend b / balance first'],
  ['uci', '| config rule / option target DROP | config rule / option target ACCEPT'],
  ['ssh', '| Host a / User x | Match all / User y'],
  ['ifupdown', 'iface a inet manual | up one | post-up two'],
  ['caddy', 'a.example { / route { | redir a b | respond 404 | } / }'],
];

const NO_MOVES = [
  ['ios', '| hostname a | ip domain name example.com'],
  ['ios', '| vlan 5 / _name a | interface Gi0/1 / _shutdown'],
  ['ios', 'router bgp 1 | _neighbor 192.0.2.1 remote-as 2 | _neighbor 192.0.2.2 remote-as 3'],
  ['ios', '| route-map A permit 10 / _set tag 1 | route-map A deny 20 / _match tag 2'],
  ['ios', '| ip access-list standard A / _permit any | ip access-list standard B / _deny any'],
  ['ios', '| ip route 192.0.2.0 255.255.255.0 Null0 | ip route 198.51.100.0 255.255.255.0 Null0'],
  ['vrp', 'interface Vlanif1 | _description a | _mtu 900'],
  ['junos', '| system { / host-name a; / } | firewall { / filter F { / term a { / } / } / }'],
  ['junos', 'firewall { | filter A { / term a { / } / } | filter B { / term a { / } / } | }'],
  ['junos', 'policy-options { / prefix-list P { | 192.0.2.0/24; | 198.51.100.0/24; | } / }'],
  ['junos-set', '| set protocols bgp group A import X | set protocols bgp group B import Y'],
  ['fortios', 'config firewall address | edit "a" / next | edit "b" / next | end'],
  ['fortios', 'config firewall policy / edit 1 | set action deny | set name "a" | next / end'],
  ['routeros', '| /ip dns / set servers=192.0.2.1 | /ip firewall nat / add chain=a'],
  ['routeros', '/ip address | add address=192.0.2.1/24 | add address=198.51.100.1/24'],
  ['braces', '| zone "a" { / type primary; / }; | zone "b" { / type primary; / };'],
  ['bigip', '| ltm node a { / address 192.0.2.1 / } | ltm node b { / address 192.0.2.2 / }'],
  ['panos-set', '| set address a fqdn a.example | set address b fqdn b.example'],
  ['haproxy', 'defaults / mode http | backend a / balance first | backend b / balance source'],
  ['ssh', 'Host a | User x | Port 2'],
];

describe('order in a config', () => {
  for (const [format, template] of MOVES) {
    it(`counts in ${format}: ${template}`, async () => {
      const [before, after] = traded(template).map(indent);
      const found = withMovesOnce(await compared(before, after, format));
      assert.deepEqual([found.added, found.removed, found.changed], [[], [], []]);
      assert.equal(found.moved.length, 1);
    });
  }

  for (const [format, template] of NO_MOVES) {
    it(`does not count in ${format}: ${template}`, async () => {
      const [before, after] = traded(template).map(indent);
      assert.equal(await differs(before, after, format), false);
    });
  }

  it('gives a move its two places, and marks it among the changed lines', async () => {
    const list = (...rules) =>
      lines('ip access-list standard A', ...rules.map((it) => ` permit ${it}`));
    const found = await compared(list('a', 'b', 'c'), list('b', 'c', 'a'), 'ios');
    const [before, after] = [2, 4].map((line) => ({ startLine: line, endLine: line }));
    assert.deepEqual(found.moved, [
      { kind: 'statement', name: 'permit a', path: ['ip access-list standard A'], before, after },
    ]);
    assert.deepEqual(found.changed[0].lines, [
      { change: 'removed', line: 2, text: 'permit a', moved: true },
      { change: 'added', line: 4, text: 'permit a', moved: true },
    ]);
  });

  it('sees a move among more new rules than the shortest edit is sought for', async () => {
    const added = Array.from({ length: 1500 }, (_, i) => `add chain=new${i}`);
    const found = await compared(
      lines('/ip firewall nat', 'add chain=a', 'add chain=b'),
      lines('/ip firewall nat', 'add chain=b', ...added, 'add chain=a'),
      'routeros',
    );
    assert.equal(found.moved.length, 1);
  });
});

describe('one config in two spellings', () => {
  it('is the same however RouterOS wraps it, and not when wrapped parts trade places', async () => {
    const routes = (a, b) =>
      lines('/ip route', 'add dst-address=a \\', `    ${a}`, 'add dst-address=b \\', `    ${b}`);
    const plain = lines(
      '/ip route',
      'add dst-address=a comment="x y"',
      'add dst-address=b gateway=2',
    );
    assert.equal(await differs(routes('comment="x\\\n    \\_y"', 'gateway=2'), plain), false);
    assert.equal(
      await differs(routes('gateway=1', 'gateway=2'), routes('gateway=2', 'gateway=1')),
      true,
    );
  });

  it('counts a line of a quoted value that looks like a comment', async () => {
    const page = (line) =>
      lines('config system replacemsg a', 'set buffer "one', line, 'two"', 'end');
    assert.equal(await differs(page('#a'), page('#b'), 'fortios'), true);
  });

  it('keeps the order of a list in brackets, and of a long quoted value', async () => {
    const list = (...items) => lines('interface lo0 {', 'made-up [', ...items, ']', '}');
    assert.equal(await differs(list('a', '"b c"'), list('"b c"', 'a'), 'srlinux'), true);
    assert.equal(await differs(list('a', 'b'), list('a b'), 'srlinux'), false);
    const filler = Array.from({ length: 1000 }, () => 'A'.repeat(64));
    const image = (...last) =>
      lines('config system x', 'set image "', ...filler, ...last, '"', 'end');
    assert.equal(await differs(image('B', 'C'), image('C', 'B'), 'fortios'), true);
  });

  it('is the same with a stanza in two parts, whose lists join in order', async () => {
    const list = (...rules) => lines('ip access-list standard A', ...rules.map((it) => ` ${it}`));
    const whole = list('deny a', 'permit b');
    assert.equal(await differs(whole, list('deny a') + list('permit b'), 'ios'), false);
    assert.equal(await differs(whole, list('permit b') + list('deny a'), 'ios'), true);
    const block = (...body) => lines('system {', ...body, '}');
    assert.equal(await differs(block('a;', 'b;'), block('a;') + block('b;'), 'junos'), false);
    assert.equal(await differs('vlan 5\n name a\n', 'vlan 5\n!\nvlan 5\n name a\n', 'ios'), false);
  });

  it('is the same captured and saved, and the running config is the one compared', async () => {
    const config = (mtu) => lines('hostname a', '!', 'interface Gi0/1', ` mtu ${mtu}`, '!', 'end');
    const capture = `a#show run\n${config(900)}a#show startup-config\n${config(800)}a#show clock\n09:00\n`;
    const run = runOf({ capture, saved: config(900) });
    assert.deepEqual(Object.values(await diff(run)).flat(), []);
    assert.match(run.notes.join(), /holds 2 configs.*"show run" at line 1/);
    const { changed } = await compared(config(700), capture);
    assert.deepEqual(
      changed[0].lines.map(({ line, text }) => `${line} ${text}`),
      ['4 mtu 700', '5 mtu 900'],
    );
  });
});
