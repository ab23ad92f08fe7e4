import assert from 'node:assert/strict';
import { NETWORK_FORMATS } from '../../../src/formats/network';
import { detected, treeOf } from '../support/parse';

const COMMANDS = {
  ios: ['sw1#sh run', '------------------ show running-config ------------------'],
  vrp: ['<AR1>display current-configuration'],
  junos: ['ops@mx1> show configuration'],
  'junos-set': ['ops@mx1> show configuration | display set'],
  braces: ['ops@web:~$ sudo nginx -T', 'ops@web:~$ cat site.conf'],
  fortios: ['fw1 # show full-configuration'],
  routeros: ['[admin@gw1] > /export'],
  sros: ['A:pe1# admin display-config'],
  aoscx: ['sw1# show running-config'],
  procurve: ['sw1# show running-config'],
  icx: ['SSH@sw1#show running-config'],
  os10: ['sw1# show running-configuration'],
  vyos: ['vyos@gw1:~$ show configuration'],
  'vyos-set': ['vyos@gw1:~$ show configuration commands'],
  panos: ['admin@fw1> show config running'],
  'panos-set': ['admin@fw1# show'],
  gaia: ['gw1> show configuration'],
  'sros-md': ['A:admin@pe1# admin show configuration'],
  srlinux: ['A:leaf1# info'],
  'srlinux-set': ['A:leaf1# info flat'],
  exos: ['sw1#show configuration'],
  netscaler: ['adc1> show ns runningConfig'],
  bigip: ['ops@lb1:~$ tmsh list ltm'],
  haproxy: ['ops@lb1:~$ cat haproxy.cfg'],
  caddy: ['ops@web:~$ cat Caddyfile'],
  uci: ['root@ap1:~# uci export'],
  ifupdown: ['ops@web:~$ cat /etc/network/interfaces'],
  ssh: ['ops@web:~$ cat .ssh/config'],
  show: ['sw1#show interfaces', '------------------ show interfaces ------------------'],
};

function namesOf(text, formatId) {
  const blocks = [...treeOf(text).blocks()].filter(
    ({ format }) => (format.dialect ?? format.id) === formatId,
  );
  assert.ok(blocks.length > 0, text);
  return blocks.map(({ header, startLine, endLine }) => `${header} +${endLine - startLine}`);
}

for (const { id, samples } of NETWORK_FORMATS.filter(({ signs }) => signs)) {
  const [sample] = samples;

  describe(`${id} inside other text`, () => {
    it('nests in the command that printed it', () => {
      for (const command of COMMANDS[id]) {
        const text = `${command}\n${sample}`;
        assert.equal(detected(text), 'capture', command);
        assert.deepEqual(namesOf(text, id), namesOf(sample, id), command);
      }
    });

    it('is not claimed where a program, YAML or a manual quotes it', () => {
      const indented = sample.repeat(8).replace(/^/gm, '    ');
      for (const text of [
        `CONFIG = """\n${indented}"""\n`,
        `kind: ConfigMap\ndata:\n  config: |\n${indented}`,
        `# Setup\n\nAs the [manual](https://example.com) says:\n\n${indented}`,
      ]) {
        assert.equal(detected(text), 'none', text);
      }
    });
  });
}
