import assert from 'node:assert/strict';
import { env, Selection } from 'vscode';
import { activeText, closeAll, cursors, open, run } from '../support/editor';

const JUNOS = `system {
    host-name edge;
}
interfaces {
    ge-0/0/0 {
        description up;
    }
    ge-0/0/1 {
        unit 0 {
            family inet {
                address 192.0.2.1/24;
            }
        }
    }
    ge-0/0/2 {
        disable;
    }
}
`;
const FORTIOS = `config system global
    set hostname "fw"
end
config firewall policy
    edit 1
        set action accept
    next
    edit 2
        set action deny
    next
    edit 3
        set action deny
    next
end
`;
const NGINX = `events {
    worker_connections 64;
}
http {
    server {
        listen 80;
        location /a {
            root /srv/a;
        }
    }
    server {
        listen 443;
    }
}
`;
const GENBANK = `LOCUS       AB000001                  12 bp    DNA     linear   SYN 01-JAN-2025
DEFINITION  A made-up sequence.
FEATURES             Location/Qualifiers
     source          1..12
                     /organism="synthetic construct"
     gene            1..12
                     /gene="abc"
     CDS             1..12
                     /product="peptide"
ORIGIN
        1 atggcagcat aa
//
`;
const IOS = `hostname r1
!
interface Gi0/1
 description one
!
interface Gi0/2
 shutdown
!
router bgp 64500
 address-family ipv4
  network 192.0.2.0
!
end
`;
const CAPTURE = `r1#show running-config\n${IOS}r1#show clock\n09:00:00 UTC\n`;

/** The lines that the cursor or the selection is on, and then the stretches that must come out. */
const CASES = {
  'edge.conf': [
    JUNOS,
    ['4', '4-18'],
    ['8', '8-14'],
    ['10', '10-12'],
    ['11', '8-14'],
    ['5-14', '5-14'],
  ],
  'firewall.conf': [
    FORTIOS,
    ['4', '4-14'],
    ['8', '8-10'],
    ['9', '8-10'],
    ['2', '1-3'],
    ['8-13', '8-13'],
  ],
  'nginx.conf': [NGINX, ['5', '5-10'], ['7', '7-9'], ['8', '5-10'], ['2', '1-3'], ['5-13', '5-13']],
  'entry.gb': [GENBANK, ['1', '1-12'], ['6', '6-7'], ['7', '6-7'], ['11', '1-12'], ['6-9', '6-9']],
  'router.cfg': [
    IOS,
    ['1', '1'],
    ['10', '10-11'],
    ['11', '9-11'],
    ['4', '3-4'],
    ['3-7', '3-4', '6-7'],
  ],
  'session.txt': [
    CAPTURE,
    ['1', '1-14'],
    ['4', '4-5'],
    ['8', '7-8'],
    ['16', '15-16'],
    ['4-8', '4-5', '7-8'],
  ],
} as const;

function boundsOf(stretch) {
  const [first, last = first] = stretch.split('-').map(Number);
  return [first, last];
}

function linesOf(text, stretches) {
  const all = text.split(/(?<=\n)/);
  return stretches
    .map(boundsOf)
    .flatMap(([first, last]) => all.slice(first - 1, last))
    .join('');
}

describe('the block that is pointed at', () => {
  afterEach(closeAll);

  for (const [file, [text, ...places]] of Object.entries(CASES)) {
    it(`is exported from a header, a body and a selection of ${file}`, async () => {
      await open(`pointed-${file}`, text);
      for (const [place, ...wanted] of places) {
        const editor = await open(`pointed-${file}`);
        const [first, last] = boundsOf(place);
        editor.selection = new Selection(first - 1, 0, first === last ? last - 1 : last, 0);
        await run('exportToEditor');
        assert.equal(activeText(), linesOf(text, wanted), `at ${place}`);
      }
    });
  }

  it('comes with its parents on request', async () => {
    cursors(await open('parents.conf', JUNOS), 16);
    await run('exportWithOptions', { withParents: true });
    assert.equal(activeText(), linesOf(JUNOS, ['4', '15-18']));
  });

  it('has a path that can be copied', async () => {
    cursors(await open('path.conf', JUNOS), 9);
    await run('copyBlockPath');
    assert.equal(await env.clipboard.readText(), 'interfaces ge-0/0/1 unit 0');
  });
});
