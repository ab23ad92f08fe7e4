import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Line } from '../../../src/engine/lines/line';
import { PROMPT_FORMS } from '../../../src/formats/terminal/prompt-forms';
import { mayHoldPrompt, parsePrompt } from '../../../src/formats/terminal/prompts';
import { detected, fields, lines, outline } from '../support/parse';

const commands = (text) => fields(text, 'command', ['host', 'command']);

const PUTTY = '=~=~=~=~=~=~= PuTTY log 2025.03.03 09:00:00 =~=~=~=~=~=~=\n';

describe('each prompt form', () => {
  for (const { name, samples } of PROMPT_FORMS) {
    it(`reads its samples: ${name}`, () => {
      assert.notDeepEqual(samples, {});
      for (const [sample, host] of Object.entries(samples)) {
        const typed = (command: string): string => sample.replace('{}', () => command);
        assert.equal(parsePrompt(typed('show a'))?.form.name, name, sample);
        const text = lines(typed('show a'), 'one', typed('show b'), 'two');
        assert.equal(detected(text), 'capture', sample);
        assert.deepEqual(commands(text), [
          [host, 'show a'],
          [host, 'show b'],
        ]);
      }
    });
  }
});

describe('a prompt with no known verb', () => {
  const LONG_OUTPUT = 'a line of output\n'.repeat(2500);
  const SESSIONS = {
    'is named like another': ['NODE1> alt\n', 'NODE2> strt', 'NODE2'],
    'ends like another': ['core#show clock\n', 'gateway#verify flash:a.bin', 'gateway'],
    'is typed at in capitals': ['NODE1> alt\n', 'NODE2> STRT', 'NODE2'],
    'follows a jump to another host': ['ops@jump:~$ ssh 192.0.2.1\n', 'olt-7> onus', 'olt-7'],
    'is a view like another': ['[AR1]display this\n', '[AR2]rip 1', 'AR2'],
    'has spaces, and is named like another': ['Lab Rig 1>show a\n', 'Lab Rig 2>spin', 'Lab Rig 2'],
  };
  for (const [how, [before, prompt, host]] of Object.entries(SESSIONS)) {
    it(`is believed if it ${how}, in the head or after it`, () => {
      for (const output of ['one\n', LONG_OUTPUT]) {
        const found = commands(`${before}${output}${prompt}\ntwo\n`);
        assert.deepEqual([found.length, found[1]?.[0]], [2, host]);
      }
    });
  }

  it('is believed on the first line, or after a login', () => {
    for (const above of ['', 'Trying 192.0.2.1\nPassword:\nWelcome\n']) {
      assert.deepEqual(commands(`${above}NODE2> strt\nfour\n`), [['NODE2', 'strt']]);
    }
  });

  it('is believed after a bare arrow that also waits', () => {
    assert.deepEqual(outline(lines('-> vlan 10', '-> vrf a', 'done', '-> ')), [
      'command vlan 10 1-1',
      'command vrf a 2-3',
    ]);
  });
});

describe("a terminal's own header", () => {
  const HEADERS = [
    PUTTY,
    `\ufeff${PUTTY.replace('PuTTY', 'MobaXterm')}`,
    'Script started on 2025-03-03 09:00:00+00:00\n',
    '[BEGIN] 2025/3/3 9:00:00\n',
  ];
  const MESSAGE = '2025-03-03 09:00:00,120 INFO loading a part of the image\n';

  it('makes a capture, however late the first prompt comes', () => {
    for (const header of HEADERS) {
      for (const above of ['loading\n'.repeat(2500), MESSAGE.repeat(30_000)]) {
        assert.deepEqual(commands(`${header}${above}sw1#verify a\nok\n`), [['sw1', 'verify a']]);
      }
    }
  });

  it('leaves a file in which nothing was typed to the format that it shows', () => {
    assert.equal(detected(PUTTY + MESSAGE.repeat(2500)), 'log');
  });
});

describe('a pager prompt that was never erased', () => {
  const PAGERS = ['\x1b[7m--More--\x1b[m\x07', '--More--', ' --More-- ', '  ---- More ----'];
  for (const pager of [...PAGERS, '<--- More --->', ' --More--  --More-- ']) {
    it(`hides no setting, header or prompt after ${JSON.stringify(pager)}`, () => {
      const text = lines(
        ...['sw1#show run', 'hostname sw1', '!', 'interface Gi0/1', ' description a'],
        ...[`${pager} shutdown`, `${pager}interface Gi0/2`, ' description b'],
        `${pager}sw1#show clock`,
      );
      assert.deepEqual(fields(text, 'interface', ['name', 'shutdown']), [
        ['Gi0/1', true],
        ['Gi0/2', false],
      ]);
      assert.equal(commands(text).length, 2);
    });
  }
});

describe('a capture', () => {
  it('opens nothing at a heading, a quoted prompt, a bullet or a mapping', () => {
    const output = [
      'Switch#   Role    Mac Address',
      'Slot# Admin State',
      'Then Switch#show clock',
      '-> show this to nobody',
      'lib -> usr',
      'lib -> opt',
      'server#53',
      'div#menu {',
    ];
    assert.deepEqual(outline(lines('Switch#show switch', ...output)), ['command show switch 1-9']);
  });

  it('is not found in lists, graphs or commented names', () => {
    for (const text of [
      lines('-> get milk', '-> mend the gate', 'Tuesday', '-> call the bank'),
      lines('n1 -> n2', 'n1 -> n3', 'n2 -> n3'),
      lines('urllib3 # pinned for now', 'requests'),
      lines('echo a > one', 'echo a > two'),
    ]) {
      assert.equal(detected(text), 'none', text);
    }
  });

  it('passes over no prompt without reading it', () => {
    const part = fc.constantFrom(
      ...['sw1', 'ops@web', 'PS', 'C:\\', 'A:', 'bash-5', '(a b)', ':', '~/a', 'My', 'show'],
      ...['a b c ', '09:10', '[1]', '.1', '->', '/'],
      ...[' ', ' ', '\t', '#', '>', '$', '%'],
    );
    const property = fc.property(fc.array(part, { maxLength: 6 }), (parts) => {
      const text = parts.join('');
      assert.ok(!parsePrompt(text) || mayHoldPrompt(Line.of(text)), text);
    });
    fc.assert(property, { seed: 20250301, numRuns: 20_000 });
  });

  it('opens nothing at an empty prompt, a comment, or output that looks like a prompt', () => {
    const text = lines(
      'sw1#show version',
      'a->b',
      '# note',
      '> quote',
      '$ 5',
      'sw1#! done',
      'sw1#',
    );
    assert.deepEqual(outline(text), ['command show version 1-5']);
  });

  it('finds the sections of a show tech however they are padded or shortened', () => {
    const text = lines('---- show version installed  ----', 'a', '------dis clock------', 'b');
    assert.deepEqual(outline(text), [
      'command show version installed 1-2',
      'command dis clock 3-4',
    ]);
  });

  it('gives each command its host when a session goes back and forth', () => {
    const text = lines('sw1#show a', 'sw2#show b', 'sw1#show c', '---- show d ----');
    assert.deepEqual(
      commands(text).map(([host]) => host),
      ['sw1', 'sw2', 'sw1', 'sw1'],
    );
  });

  it('puts a Huawei view on its device', () => {
    const text = lines('<AR-1>system-view', '[AR-1-Vlanif10]display this');
    assert.deepEqual(commands(text)[1], ['AR-1', 'display this']);
  });

  it('hands its host down to the blocks of a config', () => {
    const text = lines(
      'sw1#show run',
      'hostname sw1',
      '!',
      'interface Vlan10',
      ' shutdown',
      '!',
      'end',
    );
    assert.deepEqual(fields(text, 'interface', ['name', 'host', 'command']), [
      ['Vlan10', 'sw1', 'show run'],
    ]);
  });

  it('makes no block of the role that Junos prints above a prompt', () => {
    const text = lines(
      'ops@ex1# show vlans',
      'v10 {',
      '    vlan-id 10;',
      '}',
      '',
      '{master:0}[edit]',
      'ops@ex1# ',
    );
    assert.deepEqual(
      outline(text).filter((block) => block.endsWith(' 6-6')),
      [],
    );
  });

  it('reads through stamps, colours, corrections and pagers', () => {
    const text = lines(
      '[10:00:00] \x1b[1msw1#\x1b[0m\x1b[Kshow vx\b \ber',
      '[10:00:00] Version 17.9',
      '[10:00:01]  --More-- ',
      '[10:00:02] sw1#show users\x1b[5D\x1b[Kclock',
    );
    assert.deepEqual(outline(text), ['command show ver 1-2', 'command show clock 4-4']);
  });

  it('is not found in style sheets, m4 comments or the help of a script', () => {
    const texts = [
      lines('div#menu {', '}', 'div#page {', '}'),
      lines('dnl # keep these flags', 'dnl # until the end'),
      lines('<#', '.Example', 'PS> Get-Pool', '#>'),
    ];
    for (const text of texts) assert.notEqual(detected(text), 'capture', text);
  });

  it('is not found in levels in brackets, or in sentences that start with a tag', () => {
    const levels = lines('[INFO] interface eth0 is up', '[WARN] port 80 is busy');
    const prose = lines('<Tab> is used to indent a line.', '<Tab> or a space ends a word.');
    assert.deepEqual([detected(levels), detected(prose)], ['log', 'none']);
  });
});
