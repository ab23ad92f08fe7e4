import assert from 'node:assert/strict';
import { readRules } from '../../../src/api/rules';
import { withRule } from '../../../src/formats/rules/rule-file';
import { open } from '../../../src/io/library';
import { scratchFolder } from '../support/disk';
import { lines } from '../support/parse';

const CONFIG = lines(
  'hostname sw1',
  '!',
  'interface Gi0/1',
  ' switchport mode access',
  ' spanning-tree portfast',
  '!',
  'interface Gi0/2',
  ' switchport mode access',
  '!',
  'interface Gi0/3',
  ' switchport mode trunk',
  '!',
  'end',
);
const EDGE = {
  id: 'edge',
  format: 'ios',
  kind: 'interface',
  where: 'mode=access',
  require: 'portfast or bpduguard',
  message: '{name} lacks portfast.',
};
const CLOCK = {
  id: 'clock',
  format: 'ios',
  kind: 'statement',
  some: '/^ntp server /',
  message: 'No NTP server.',
  severity: 'error',
};

/** Check number n stands on line n + 1. */
function ruleFile(...checks) {
  return `{ "version": 1, "rules": [], "checks": [\n${checks.map((it) => JSON.stringify(it)).join(',\n')}\n] }\n`;
}

describe("the user's checks", () => {
  const scratch = scratchFolder();

  async function found(checks, files: Record<string, string> = { 'sw1.cfg': CONFIG }) {
    scratch.write('.blockwise.json', typeof checks === 'string' ? checks : ruleFile(...checks));
    for (const [name, text] of Object.entries(files)) scratch.write(name, text);
    const inputs = open(Object.keys(files).map((name) => scratch.path(name)));
    const problems = (await inputs.check()).map(
      ({ file, line, message }) => `${file.split(/[/\\]/).at(-1)}:${line}: ${message}`,
    );
    return { problems, notes: inputs.notes };
  }

  it('report each block that fails, and a file in which none passes', async () => {
    const files = {
      'sw1.cfg': CONFIG,
      'sw2.cfg': `ntp server 192.0.2.1\n${CONFIG}`,
      'a.fa': '>a\nAC\n',
    };
    assert.deepEqual(await found([EDGE, CLOCK], files), {
      problems: [
        'sw1.cfg:1: No NTP server.',
        'sw1.cfg:7: Gi0/2 lacks portfast.',
        'sw2.cfg:8: Gi0/2 lacks portfast.',
      ],
      notes: [],
    });
  });

  it('apply only to the files that their globs match', async () => {
    const files = { 'core/a.cfg': CONFIG, 'edge/b.cfg': CONFIG };
    const { problems } = await found([{ ...EDGE, files: ['edge/**'] }], files);
    assert.deepEqual(problems, ['b.cfg:7: Gi0/2 lacks portfast.']);
  });

  it('look inside a capture, and ask for some block only of a whole config', async () => {
    const shown = (command) => `sw1#${command}\nBuilding configuration...\n${CONFIG}`;
    const files = { 'putty.log': `${shown('show run')}${shown('show run int Gi0/2')}sw1#\n` };
    assert.deepEqual((await found([EDGE, CLOCK], files)).problems, [
      'putty.log:1: No NTP server.',
      'putty.log:9: Gi0/2 lacks portfast.',
      'putty.log:24: Gi0/2 lacks portfast.',
    ]);
  });

  it('fail if they name a kind or a field that cannot exist', async () => {
    const { problems } = await found([
      { ...EDGE, kind: 'interfce' },
      { ...EDGE, where: 'mdoe=access' },
    ]);
    assert.equal(problems.length, 2);
    assert.match(problems[0], /^\.blockwise\.json:2: .*kind "interfce".*Nearest: interface/);
    assert.match(problems[1], /^\.blockwise\.json:3: .*field "mdoe".*Nearest: .*mode/);
  });

  it('pass where a known kind or field is merely absent, and note a kind that is in doubt', async () => {
    const { problems, notes } = await found([
      { ...EDGE, kind: 'router' },
      { ...EDGE, where: 'vrf=RED' },
      { ...EDGE, kind: 'gizmo' },
    ]);
    assert.deepEqual(problems, []);
    assert.equal(notes.length, 1);
    assert.match(notes[0], /:4: .*kind "gizmo"/);
  });

  it('fail if they have a mistake, while the others still run', async () => {
    const broken = [{ require: '(open' }, { require: undefined }, { format: 'iso' }];
    const { problems, notes } = await found([EDGE, ...broken.map((it) => ({ ...EDGE, ...it }))]);
    assert.deepEqual(problems, [
      'sw1.cfg:7: Gi0/2 lacks portfast.',
      ...[3, 4, 5].map(
        (line) => `.blockwise.json:${line}: A check was not run, since it has a mistake.`,
      ),
    ]);
    assert.equal(notes.length, 3);
  });

  it('fail if their file cannot be read', async () => {
    const { problems } = await found(ruleFile(EDGE).replace('"version": 1', '"version": 7'));
    assert.match(problems.join(), /^\.blockwise\.json:1: A check was not run/);
  });

  it('are printed as JSON', () => {
    scratch.write('checks.json', ruleFile(CLOCK));
    scratch.write('sw1.cfg', CONFIG);
    const { status, stdout } = scratch.cli('check --json --rules checks.json sw1.cfg');
    assert.deepEqual(JSON.parse(stdout), [
      { file: 'sw1.cfg', line: 1, message: 'No NTP server.', severity: 'error', check: 'clock' },
    ]);
    assert.equal(status, 1);
    assert.equal(scratch.cli('check --json sw1.cfg').stdout, '[]\n');
  });

  it('stay in a file when a rule is saved to it, also one that has no rules yet', async () => {
    for (const text of [ruleFile(EDGE), ruleFile(EDGE).replace('"rules": [], ', '')]) {
      const saved = await readRules(withRule(text, { id: 'new', blocks: [{ lines: 2 }] }, 'x'));
      assert.deepEqual(
        [saved.rules[0].id, saved.checks[0].check, saved.problems],
        ['new', EDGE, []],
      );
    }
  });
});
