import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { detect, planAs } from '../../../src/engine/detect/detection';
import { Parser } from '../../../src/engine/blocks/parser';
import { formatsOf } from '../../../src/formats/network/compile';
import { ordered } from '../../../src/formats/network/order';
import { keywords } from '../../../src/formats/network/signs';
import { setPaths } from '../../../src/formats/network/syntax/set-paths';
import { otherwise, when } from '../../../src/formats/network/vocabulary';
import { FORMATS } from '../../../src/formats';
import { diff } from '../../../src/operations/compare/diff';
import { scratchFolder } from '../support/disk';
import { detected, fields, lines, outline, problemLines, sourceOf, treeOf } from '../support/parse';
import { runOf, tabled } from '../support/run';

function example(id) {
  const name = readdirSync('examples/formats').find((file) => file.startsWith(`${id}.`));
  return readFileSync(`examples/formats/${name}`, 'utf8');
}

const COLUMNS = 'device,name,description,address,vrf,vlan,mode,mtu,shutdown'.split(',');

async function interfaceRows(text, columns = COLUMNS) {
  const table = await tabled(text, { fields: columns }, { kind: 'interface' });
  return table.trimEnd().split(/\r?\n/).slice(1);
}

const INTERFACES = {
  aoscx: [
    'library-2,1/1/1,front desk,,,20,access,,false',
    'library-2,1/1/2,reading room,,,30,access,,true',
    'library-2,1/1/48,to core,,,,trunk,9198,false',
    'library-2,vlan 20,,192.0.2.2/24,STAFF,,,,false',
  ],
  procurve: [
    'bakery,1,till,,,20,access,,false',
    'bakery,9,spare,,,1,access,,true',
    'bakery,24,to core,,,1,trunk,,false',
  ],
  icx: [
    'sports-hall,ethernet 1/1/1,office,,,20,access,,false',
    'sports-hall,ethernet 1/1/2,scoreboard,,,20,access,,true',
    'sports-hall,ethernet 1/2/1,to core,,,,trunk,,false',
    'sports-hall,ve 20,,192.0.2.2 255.255.255.0,,20,,,false',
  ],
  os10: [
    'rack7,vlan20,,192.0.2.2/24,STORAGE,,,,false',
    'rack7,ethernet1/1/1,backup server,,,20,access,9216,false',
    'rack7,ethernet1/1/2,,,,,,,true',
  ],
  vyos: [
    'cabin,ethernet eth0,to the modem,192.0.2.1/24,,,,,false',
    'cabin,ethernet eth1,spare,,,,,,true',
    'cabin,ethernet eth2,,198.51.100.1/24,,20,,9000,false',
    'cabin,loopback lo,,,,,,,false',
  ],
  'vyos-set': [
    'cabin,eth0,to the modem,192.0.2.1/24,,,,,false',
    'cabin,eth1,spare,,,,,,true',
    'cabin,eth2,,198.51.100.1/24,,20,,9000,false',
    'cabin,lo,,,,,,,false',
  ],
  panos: [
    'gate1,ethernet1/1,outside,192.0.2.1/24,main,,layer3,,false',
    'gate1,ethernet1/2,spare,,,,,,true',
  ],
  'panos-set': [
    'gate1,ethernet1/1,outside,192.0.2.1/24,main,,layer3,,false',
    'gate1,ethernet1/2,spare,,,,,,true',
    'gate1,loopback.1,,198.51.100.1/32,main,,,,false',
  ],
  srlinux: [
    'leaf3,ethernet-1/1,to spine1,192.0.2.1/31,default,,,,false',
    'leaf3,ethernet-1/2,spare,,,,,,true',
  ],
  'srlinux-set': [
    'leaf3,ethernet-1/1,to spine1,192.0.2.1/31,default,,,,false',
    'leaf3,ethernet-1/2,spare,,,,,,true',
  ],
  'sros-md': [
    'pe4,port 1/1/1,to core,,,,network,9212,false',
    'pe4,port 1/1/2,spare,,,,,,true',
    'pe4,"interface ""core""",,192.0.2.1/31,,,,,',
  ],
  bigip: [
    'lb1.example.com,net interface 1.1,front,,,,,,false',
    'lb1.example.com,net interface 1.2,spare,,,,,,true',
  ],
  gaia: [
    'gw-east,eth1,to core,,,,,1500,false',
    'gw-east,eth1.20,,192.0.2.1/24,,20,,,false',
    'gw-east,eth2,spare,,,,,,true',
  ],
  exos: [
    'annex,1,printer,,,20,access,,false',
    'annex,2,spare,,,20,access,,true',
    'annex,24,to core,,,,trunk,,false',
  ],
  netscaler: ['adc1,1/1,front,,,20,,9000,false', 'adc1,1/2,spare,,,,,,true'],
  uci: ['attic,lan,,192.0.2.1,,,,,false', 'attic,guest,,,,30,,,true'],
  ifupdown: [
    ',lo,,,,,,,false',
    ',eth0,,192.0.2.10/24,,,,,false',
    ',eth0.20,,198.51.100.10/24,,20,,9000,',
  ],
};

describe('one vocabulary', () => {
  for (const [id, rows] of Object.entries(INTERFACES)) {
    it(`reads the interfaces of ${id}`, async () => {
      assert.equal(treeOf(example(id)).format.dialect, id);
      assert.deepEqual(await interfaceRows(example(id)), rows);
    });
  }

  const FORTIOS = lines(
    'config system interface',
    '    edit "wan"',
    '        set mode dhcp',
    '        set alias "outside"',
    '    next',
    '    edit "lan"',
    '        set ip 192.0.2.1 255.255.255.0',
    '        set status down',
    '    next',
    'end',
    'config system global',
    '    set hostname "fw9"',
    'end',
  );

  it('keeps the kind, the fields and the columns of a block that gains a role', async () => {
    assert.deepEqual((await tabled(FORTIOS, {}, { kind: 'edit' })).trimEnd().split(/\r?\n/), [
      'name,mode,alias,ip,status,description,shutdown,address',
      'wan,dhcp,outside,,,outside,false,',
      'lan,,,192.0.2.1 255.255.255.0,down,,true,192.0.2.1 255.255.255.0',
    ]);
    assert.deepEqual(await interfaceRows(FORTIOS, ['device', 'kind']), ['fw9,edit', 'fw9,edit']);
  });

  it('makes an interface of each RouterOS item, with what other menus say of it', async () => {
    const text = lines(
      '/interface ethernet',
      'set [ find default-name=ether1 ] comment="to the modem" \\',
      '    name=wan',
      'set [ find default-name=ether2 ] disabled=yes',
      '/interface vlan add interface=ether2 mtu=1400 name=staff vlan-id=20',
      '/interface bridge port',
      'add bridge=lan interface=ether2 pvid=30',
      '/ip address',
      'add interface=wan address=192.0.2.1/24',
      '/system identity',
      'set name=shed',
    );
    assert.deepEqual(await interfaceRows(text), [
      'shed,wan,to the modem,192.0.2.1/24,,,,,false',
      'shed,ether2,,,,30,,,true',
      'shed,staff,,,,20,,1400,false',
    ]);
  });

  it('gives a Junos interface the routing instance that lists one of its units', async () => {
    const text = lines(
      'groups { ALL { } }',
      'interfaces {',
      '    <ge-*> { mtu 9000; }',
      '    ge-0/0/1 { unit 0; }',
      '    ge-0/0/10 { unit 0; }',
      '}',
      'routing-instances {',
      '    BLUE { interface ge-0/0/1.0; }',
      '}',
    );
    assert.deepEqual(await interfaceRows(text, ['name', 'vrf']), ['ge-0/0/1,BLUE', 'ge-0/0/10,']);
  });

  it('takes no mention of an interface, and no breakout command, for one', async () => {
    const vyos = `${example('vyos')}protocols {\n    ospf {\n        interface eth0 {\n        }\n    }\n}\n`;
    assert.equal((await interfaceRows(vyos)).length, 4);
    assert.deepEqual(fields(vyos, 'interface', ['name']), [['interface eth0']]);
    const os10 = `interface breakout 1/1/9 map 10g-4x\n${example('os10')}`;
    assert.equal((await interfaceRows(os10)).length, 3);
  });

  it('has no shutdown where a port may be down by default', async () => {
    const text = lines('!Version ArubaOS-CX GL.10.13.1000', 'interface 1/1/1', '    mtu 9000');
    assert.deepEqual(await interfaceRows(text, ['name', 'shutdown']), ['1/1/1,']);
  });

  it('names the device of each config in a file or a capture, and not from a banner', async () => {
    const config = (name) => lines(`hostname ${name}`, '!', 'interface Gi0/1', ' shutdown', '!');
    const banner = lines('banner motd ^C', 'hostname nobody', '^C');
    assert.deepEqual(await interfaceRows(banner + config('a') + config('b'), ['device']), [
      'a',
      'b',
    ]);
    const capture = `jump#show run\n${config('a')}b#show run int Gi0/2\ninterface Gi0/2\n shutdown\n`;
    assert.deepEqual(await interfaceRows(capture, ['device']), ['a', 'b']);
  });

  describe('in a long config', () => {
    const scratch = scratchFolder();
    const text = [
      'set interfaces ge-0/0/0 disable\n',
      'set snmp community public clients 192.0.2.0/24\n'.repeat(60_000),
      'set system host-name far\n',
    ].join('');
    const args = 'table --kind interface --fields device'.split(' ');

    it('finds a host name megabytes below the block, in a file and in a pipe', () => {
      scratch.write('long.set', text);
      assert.match(scratch.cli([...args, 'long.set']).stdout, /^far\r?$/m);
      assert.match(scratch.cli([...args, '-'], text).stdout, /^far\r?$/m);
    });
  });
});

describe('a dialect', () => {
  it('leaves a file its format id, kinds and names where a general format reads it', () => {
    const ids = ['aoscx', 'icx', 'vyos', 'vyos-set', 'panos', 'bigip'].map((id) =>
      detected(example(id)),
    );
    assert.deepEqual(ids, ['ios', 'ios', 'braces', 'junos-set', 'junos', 'braces']);
    assert.ok(outline(example('vyos')).includes('  ethernet ethernet eth1 20-23'));
  });

  it('takes one declaration', async () => {
    const [acme] = formatsOf([
      {
        id: 'acme',
        title: 'A made-up switch',
        extension: '.txt',
        signs: [keywords({ own: 'put socket @, put label @' })],
        syntax: setPaths({ verbs: ['put'], interfaces: ['socket *'] }),
        hostname: ['label (@)'],
        interfaces: { shutdown: [when('off', true), otherwise(false)] },
        order: { rules: [ordered('gate')] },
        samples: [],
      },
    ]);
    const text = lines(
      'put socket a off',
      'put socket b speed 10',
      'put label shelf',
      'put gate x',
      'put gate y',
    );
    const parser = new Parser(sourceOf(text), detect(sourceOf(text), [...FORMATS, acme]).plan);
    parser.push(sourceOf(text).head);
    const ports = [...parser.end().blocks()].filter(({ kind }) => kind.is('interface'));
    assert.deepEqual(
      ports.map((port) => ['device', 'name', 'shutdown'].map((key) => port.field(key))),
      [
        ['shelf', 'a', true],
        ['shelf', 'b', false],
      ],
    );
    const run = runOf({ before: text, after: text.replace('x\nput gate y', 'y\nput gate x') });
    const found = await diff({
      ...run,
      planFor: (source) => Promise.resolve(planAs(source, acme, [])),
    });
    assert.equal(found.moved.length, 1);
  });
});

describe('the shared structures', () => {
  it('start a stanza at `int range` in a typed script, and end it at `exit`', () => {
    const text = lines('conf t', 'int range g0/1-4', 'switchport mode access', 'exit', 'wr mem');
    assert.deepEqual(outline(text, 'ios'), ['interface range g0/1-4 2-4']);
  });

  it('run an address family that is not indented to its exit', () => {
    const family = (name) => [
      ` address-family ${name}`,
      ' auto-summary',
      ' network 192.0.2.0',
      ' exit-address-family',
    ];
    assert.deepEqual(
      outline(lines('router bgp 1', ...family('ipv4'), ' !', ...family('vpnv4')), 'ios'),
      [
        'router bgp 1 1-10',
        '  section address-family ipv4 2-5',
        '  section address-family vpnv4 7-10',
      ],
    );
  });

  it("read Aruba's access lists as stanzas", () => {
    const text = lines(
      'access-list ip A',
      '    10 permit any any any',
      'access-list ip B',
      'access-list 5 deny any',
    );
    assert.deepEqual(outline(text, 'ios'), [
      'access-list ip A 1-2',
      'access-list ip B 3-3',
      'access-list 5 4-4',
    ]);
  });

  it('read the config that an SD-WAN router prints', () => {
    const text = lines(
      'r1#show sdwan running-config',
      'interface Tunnel1',
      ' no shutdown',
      'exit',
      'r1#',
    );
    assert.deepEqual(fields(text, 'interface', ['name']), [['Tunnel1']]);
  });

  it('keep a brace inside a string that closes on a later line', () => {
    const text = lines('server {', '  return 200 "a', '}', 'b";', '  root "/srv";', '}');
    assert.deepEqual(outline(text, 'braces'), ['server server 1-6']);
    assert.deepEqual(problemLines(text, 'braces'), []);
  });

  it('know a config in braces that opens with a long list', () => {
    const list = Array.from({ length: 400 }, (_, i) => `        10.${i >> 8}.${i & 255}.0/24`);
    const text = lines(
      'blocked {',
      '    entries {',
      ...list,
      '    }',
      '}',
      'vrrp_instance A {',
      '    priority 5',
      '}',
    );
    assert.equal(detected(text), 'braces');
  });

  it("take Caddy's placeholders, paths and here-documents for no braces or comments", () => {
    const text = lines(
      '{$SITE} {',
      '\tredir /* {uri}',
      '\trespond <<HTML',
      '\t}',
      '\tHTML 200',
      '}',
    );
    assert.deepEqual(outline(text, 'caddy'), ['site {$SITE} 1-6']);
    assert.deepEqual(problemLines(text, 'caddy'), []);
  });

  it('keep the lines of a quoted banner in their set command', () => {
    const text = lines(
      'set deviceconfig system login-banner "Keep',
      '# out',
      'of here"',
      'set zone a network tap',
    );
    assert.deepEqual(outline(text), ['path deviceconfig 1-3', 'path zone 4-4']);
  });

  it('run a keyword section to the next, however it is indented', () => {
    const text = lines(
      'global',
      'maxconn 5',
      '  backend a # the first',
      '# server x',
      'server y 192.0.2.1:80',
    );
    assert.deepEqual(outline(text), ['global global 1-2', 'backend a 3-5']);
  });

  it('nest any indented text on request, with no comments or end words', () => {
    assert.deepEqual(outline(lines('# a', '  b', '    exit', 'c'), 'indented'), [
      'section # a 1-3',
      '  section b 2-3',
    ]);
  });
});
