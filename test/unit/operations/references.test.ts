import assert from 'node:assert/strict';
import * as SYNTAXES from '../../../src/formats/network/references';
import { FORMATS } from '../../../src/formats';
import { configsIn } from '../../../src/operations/references/occurrences';
import { References } from '../../../src/operations/references/references';
import { undefinedIn } from '../../../src/operations/references/undefined-names';
import { runAtOnce } from '../../../src/operations/references/work';
import { SILENT } from '../../../src/operations/runtime/run';
import { lines, treeOf } from '../support/parse';
import { exported } from '../support/run';

function described(uses) {
  return uses.map(({ entity, name }) => `${entity.namespace.what} ${name}`);
}

/** What is undefined, whether or not the text is a whole config. */
function dangling(text, format?) {
  return described(runAtOnce(configsIn(treeOf(text, format), 'required')).flatMap(undefinedIn));
}

function reported(text, format?) {
  return described(References.of(treeOf(text, format)).undefinedUses());
}

/** Of the dialects with this syntax, the first that is written as the text is. */
function readerOf(syntax, text) {
  const inBraces = (sample) => /\{$/m.test(sample);
  return FORMATS.find(
    (it) => it.references === syntax && inBraces(it.samples[0]) === inBraces(text),
  );
}

describe('the samples of references', () => {
  for (const [title, syntax] of Object.entries(SYNTAXES)) {
    it(`have the marked names and no others in ${title}`, () => {
      for (const marked of syntax.samples) {
        const text = marked.replace(/[«»]/g, '');
        const format = readerOf(syntax, text);
        assert.ok(format);
        const references = References.of(treeOf(text, format));
        const lines = text.split('\n');
        const places = new Map(
          lines
            .flatMap((_, i) => references.on(i + 1))
            .sort((a, b) => a.column - b.column)
            .map((it) => [`${it.line} ${it.column}`, it]),
        );
        for (const { line, column, name } of [...places.values()].reverse()) {
          const written = lines[line - 1];
          lines[line - 1] =
            `${written.slice(0, column)}«${name}»${written.slice(column + name.length)}`;
        }
        assert.equal(lines.join('\n'), marked);
        assert.deepEqual(described(references.undefinedUses()), []);
      }
    });
  }
});

describe('references', () => {
  const USES = lines(
    'interface Gi0/1',
    ' vrf forwarding RED',
    ' ip access-group 101 in',
    ' service-policy output SHAPE',
    ' description see route-map OLD',
    '!',
    'router bgp 1',
    ' neighbor 192.0.2.1 route-map IN in',
    '!',
  );
  const DEFINITIONS = lines(
    'vrf definition RED',
    ' rd 1:1',
    'access-list 101 permit ip object-group HOSTS any',
    'object-group network HOSTS',
    ' host 192.0.2.9',
    'policy-map SHAPE',
    ' class VOICE',
    '  priority',
    ' class class-default',
    'class-map match-any VOICE',
    ' match dscp ef',
    'route-map IN permit 10',
    ' match ip address prefix-list A B',
    'ip prefix-list A seq 5 permit 192.0.2.0/24',
    'ip prefix-list B seq 5 permit 198.51.100.0/24',
    'ip prefix-list A seq 10 permit 203.0.113.0/24',
  );

  it('are found in an IOS config, but not in free text', () => {
    assert.deepEqual(dangling(USES, 'ios'), [
      'VRF RED',
      'access list 101',
      'policy map SHAPE',
      'route map IN',
    ]);
    assert.deepEqual(dangling(USES + DEFINITIONS, 'ios'), []);
  });

  it('lead to community lists, AS path lists and the objects of a firewall', () => {
    const uses = lines(
      'route-map IN permit 10',
      ' match community PEERS exact-match',
      ' match as-path 7',
      'access-list OUT extended permit object icmp-echo object LAN object DMZ',
    );
    const definitions = lines(
      'ip community-list standard PEERS permit 1:1',
      'ip as-path access-list 7 permit ^$',
      'object network LAN',
      'object network DMZ',
    );
    assert.deepEqual(dangling(uses, 'ios'), [
      'community list PEERS',
      'AS path list 7',
      'object LAN',
      'object DMZ',
    ]);
    assert.deepEqual(dangling(uses + definitions, 'ios'), []);
  });

  it('are followed from one definition to the next, and exported in the order of the file', async () => {
    assert.equal(
      await exported(
        `hostname r\n!\n${USES}${DEFINITIONS}`,
        { kind: 'router' },
        { withReferences: true },
      ),
      USES.slice(USES.indexOf('router'), -2) + DEFINITIONS.slice(DEFINITIONS.indexOf('route-map')),
    );
  });

  it('do not mistake keywords for names', () => {
    const text = lines(
      'ntp',
      ' access-group ipv4 peer NTP',
      'interface Gi0/1',
      ' ipv4 access-group common SHARED ingress',
      'policy-map type copp C',
      ' class built-in ptp',
    );
    assert.deepEqual(dangling(text, 'ios'), ['access list NTP', 'access list SHARED']);
  });

  it('are found in Junos, with braces or as set commands', () => {
    const braces = lines(
      'interfaces {',
      '  ge-0/0/0 {',
      '    unit 0 {',
      '      family inet {',
      '        filter {',
      '          input GONE;',
      '          output EDGE;',
      '        }',
      '      }',
      '    }',
      '  }',
      '}',
      'protocols {',
      '  bgp {',
      '    export [ OUT LOST ];',
      '  }',
      '}',
      'policy-options {',
      '  policy-statement OUT {',
      '    from {',
      '      prefix-list NONE;',
      '    }',
      '  }',
      '}',
      'firewall {',
      '  family inet {',
      '    filter EDGE {',
      '      term a {',
      '        then accept;',
      '      }',
      '    }',
      '  }',
      '}',
    );
    assert.deepEqual(dangling(braces, 'junos'), [
      'firewall filter GONE',
      'policy statement LOST',
      'prefix list NONE',
    ]);
    const set = lines(
      'set protocols bgp export OUT',
      'set protocols bgp import LOST',
      'set policy-options policy-statement OUT then accept',
    );
    assert.deepEqual(dangling(set, 'junos-set'), ['policy statement LOST']);
  });

  it('are exported from Junos inside their braces, each pair once', async () => {
    // A line that starts with `-` is in the config, but not in the configlet.
    const marked = lines(
      'protocols {',
      '-  lldp {',
      '-    interface all;',
      '-  }',
      '  bgp {',
      '    export OUT;',
      '  }',
      '}',
      '-routing-options {',
      '-  router-id 192.0.2.1;',
      '-}',
      'policy-options {',
      '  prefix-list EMPTY;',
      '-  prefix-list IDLE;',
      '  policy-statement OUT {',
      '    from {',
      '      prefix-list EMPTY;',
      '    }',
      '  }',
      '}',
    );
    const config = marked.replace(/^-/gm, '');
    for (const text of [config, `ops@mx1> show configuration\n${config}ops@mx1> exit\n`]) {
      assert.equal(
        await exported(text, { kind: 'block', where: 'name=bgp' }, { withReferences: true }),
        marked.replace(/^-.*\n/gm, ''),
      );
    }
  });

  it('resolve within each config of a capture, and are not missed in a part of one', () => {
    const port = 'interface Gi0/1\n ip access-group EDGE in\n!\n';
    const shown = (host, command, config) =>
      `${host}#${command}\nBuilding configuration...\n!\n${config}end\n`;
    const text =
      shown('r1', 'show run', `${port}ip access-list standard EDGE\n permit any\n`) +
      shown('r2', 'show run', port) +
      shown('r2', 'show run int Gi0/1', port);
    assert.deepEqual(
      References.of(treeOf(text))
        .undefinedUses()
        .map(({ line }) => line),
      [14],
    );
  });

  it('are reported in a whole config only', () => {
    const port = 'interface Gi0/1\n ip access-group GONE in\n!\n';
    assert.deepEqual(reported(`hostname r1\n${port}`, 'ios'), ['access list GONE']);
    const parts = [
      port,
      `configure terminal\nhostname r1\n${port}`,
      `hostname r1\n${port}<output omitted>\n`,
      `hostname {{ name }}\n${port}`,
      `Current configuration : 900 bytes\nhostname r1\n${port}`,
    ];
    for (const part of parts) assert.deepEqual(reported(part, 'ios'), [], part);
  });

  it('are reported once for a line, and never for an address or a built-in name', () => {
    const text = lines(
      'hostname r1',
      'route-map A permit 10',
      ' match ip address GONE GONE',
      ' match ipv6 next-hop 2001:db8::1',
      'control-plane',
      ' ip access-group default-control-plane-acl in',
    );
    assert.deepEqual(reported(text, 'ios'), ['access list GONE']);
  });

  it('bring a definition inside a block with its header, and what that header uses', async () => {
    const marked = lines(
      'interface Loopback0',
      ' ip address 192.0.2.1 255.255.255.255',
      '-interface Loopback1',
      '- shutdown',
      'router bgp 64500',
      '- bgp router-id 192.0.2.1',
      ' neighbor-group CORE',
      '  update-source Lo0',
      ' neighbor 192.0.2.2',
      '  use neighbor-group CORE',
    );
    const config = `hostname r1\n!\n${marked.replace(/^-/gm, '')}`;
    const query = { kind: 'section', where: 'name~192' };
    assert.equal(
      await exported(config, query, { withReferences: true }),
      marked.replace(/^-.*\n/gm, ''),
    );
  });

  it('bring all of a thing that is given in several commands', async () => {
    const marked = lines(
      'add server web1 192.0.2.11',
      '-add server web2 192.0.2.12',
      'add service http1 web1 HTTP 80',
      'add lb vserver www SSL 192.0.2.80 443',
      'bind lb vserver www http1',
      'set ssl vserver www -tls1 DISABLED',
    );
    const config = `#NS13.1 Build 49.15\n${marked.replace(/^-/gm, '')}`;
    assert.equal(
      await exported(config, { where: 'tls1' }, { withReferences: true }),
      marked.replace(/^-.*\n/gm, ''),
    );
  });

  it('bring what a statement of an unknown form mentions, but not what a description does', async () => {
    const port = 'interface Gi0/1\n description SPARE\n ip newer-feature guarded-by ODD\n';
    const list = (name) => `ip access-list standard ${name}\n permit any\n`;
    const config = `hostname r1\n!\n${port}!\n${list('SPARE')}${list('ODD')}`;
    assert.equal(
      await exported(config, { kind: 'interface' }, { withReferences: true }),
      port + list('ODD'),
    );
  });

  it('bring the peer group that an address family activates', async () => {
    const bgp =
      'router bgp 1\n neighbor CORE peer group\n address-family ipv4\n  neighbor CORE activate\n';
    assert.equal(
      await exported(`hostname r1\n!\n${bgp}!\n`, { kind: 'section' }, { withReferences: true }),
      bgp,
    );
  });

  it('resolve in their own scope first', () => {
    const text = lines(
      'set logical-systems A policy-options policy-statement OUT then accept',
      'set logical-systems B policy-options policy-statement OUT then reject',
      'set logical-systems B protocols bgp export OUT',
    );
    const [use] = References.of(treeOf(text, 'junos-set')).on(3);
    assert.deepEqual(
      use.entity.definitions.map(({ line }) => line),
      [2],
    );
  });

  it('call a definition unused only if its name stands nowhere else', async () => {
    const text = lines(
      'hostname r1',
      'ip access-list standard IDLE',
      ' permit any',
      'ip access-list standard ODD',
      ' permit any',
      'ip newer-feature guarded-by ODD',
    );
    assert.deepEqual(
      (await References.of(treeOf(text, 'ios')).unused(SILENT)).map(({ name }) => name),
      ['IDLE'],
    );
  });
});
