import assert from 'node:assert/strict';
import { danglingIn, References } from '../../../src/operations/references/references';
import { lines, treeOf } from '../support/parse';
import { exported } from '../support/run';

function dangling(text, format?) {
  return danglingIn(References.of(treeOf(text, format)).occurrences).map(
    ({ namespace: link, name }) => `${link.what} ${name}`,
  );
}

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
      danglingIn(References.of(treeOf(text)).occurrences).map(({ line }) => line),
      [14],
    );
  });

  it('call a definition unused only if its name stands nowhere else', () => {
    const text = lines(
      'ip access-list standard IDLE',
      ' permit any',
      'ip access-list standard ODD',
      ' permit any',
      'ip wccp 61 redirect-list ODD',
    );
    assert.deepEqual(
      References.of(treeOf(text, 'ios'))
        .unused()
        .map(({ name }) => name),
      ['IDLE'],
    );
  });
});
