import assert from 'node:assert/strict';
import { concat, encode, latin1 } from '../../src/engine/lines/bytes';
import { detect, planAs } from '../../src/engine/detect/detection';
import { UserError } from '../../src/engine/errors';
import type { Format } from '../../src/engine/blocks/format';
import { parse } from '../../src/engine/blocks/parser';
import { MemorySource } from '../../src/engine/lines/source';
import type { Tree } from '../../src/engine/blocks/tree';
import { FORMATS } from '../../src/formats';
import { ARMOURED_SECRETS, SECRET_KINDS } from '../../src/formats/secrets';
import { HouseChecks } from '../../src/operations/check/house-checks';
import { Placeholders } from '../../src/operations/redact/placeholders';
import { Redactor } from '../../src/operations/redact/redactor';
import { readRules } from '../../src/api/rules';
import { log as logFormat } from '../../src/formats/log';
import { LAYOUTS } from '../../src/formats/log/layouts';
import { ruleFileText } from '../../src/formats/rules/rule';
import { readRuleFile } from '../../src/formats/rules/rule-file';
import { symbolsOf } from '../../src/operations/browse/symbols';
import { resolveFormat } from '../../src/api/formats';
import { diff } from '../../src/operations/compare/diff';
import { group } from '../../src/operations/compare/group';
import { exportBlocks } from '../../src/operations/export/export';
import { compileFilter } from '../../src/operations/filter/compile';
import { MemoryOutput } from '../../src/operations/runtime/output';
import { References } from '../../src/operations/references/references';
import { runOn, SILENT } from '../../src/operations/runtime/run';
import { assertSound } from './invariants';
import { Mutator } from './mutate';

/** One input, and what must hold for it. */
export interface Case {
  readonly target: string;
  readonly text: string;
  /** The same input with a longer stretch, for a case that looks for slow patterns. */
  readonly stretched?: ((length: number) => string) | undefined;
  check(text: string): Promise<void>;
}

export const STRETCH = 8000;

const SAMPLES = FORMATS.flatMap(({ samples }) => samples);
const FILTERS = [
  'mode=trunk not (shutdown or "no ip") has:vlan',
  '/^ a.*b$/i name~^Gi\\d+ @line>=3',
  'level>=warn time<"2025-03-01 10:00"',
];
const RULE_FILES = [
  ruleFileText([
    {
      id: 'a',
      files: ['**/*.{a,b}'],
      content: '^i',
      blocks: [
        {
          kind: 'k',
          start: '^(?<name>\\w+)',
          end: '^!',
          fields: { f: '(\\d+)' },
          blocks: [{ start: '^ ' }],
        },
      ],
    },
    { id: 'b', extends: 'capture', prompt: '^(?<host>\\w+)%' },
  ]),
  ruleFileText([
    { id: 'c', blocks: [{ separator: '^$' }] },
    { id: 'd', blocks: [{ lines: 2 }] },
  ]),
  ruleFileText([
    { id: 'e', blocks: [{ run: '^\\S+' }] },
    { id: 'f', extends: 'ios', blocks: [{ kind: 'x', start: '^ i' }] },
  ]),
];
const TEMPLATES = [
  '{time} {level} [{thread}] {logger}: {message}',
  '%d{yyyy-MM-dd HH:mm:ss.SSS} [%thread] %-5level %logger{36} %X{user} - %msg%n',
  '%(asctime)s %(name)-12s %(levelname)s %(message)s',
  '$remote_addr - $remote_user [$time_local] "$request" $status $body_bytes_sent',
  '%h %l %u %t "%r" %>s %b "%{User-Agent}i"',
  ...LAYOUTS.slice(0, 5).map(({ template }) => template),
];
const LOGS = LAYOUTS.map(({ samples }) => samples.map(([line]) => `${line}\n`).join(''));
const CHECK_FILES = [
  { id: 'a', format: 'ios', kind: 'interface', where: 'mode=access', require: 'portfast' },
  { id: 'b', files: ['*.a'], some: '/^ntp server / or has:name', severity: 'info' },
].map((check) => JSON.stringify({ version: 1, checks: [{ ...check, message: '{name} {n:2}' }] }));
const SECRETS = [...SECRET_KINDS, ...ARMOURED_SECRETS].flatMap(({ samples }) =>
  samples.map((sample) => sample.replace(/[«»]/g, '')),
);

/** The lines stay as many, and the result is the same wherever the text is cut. */
function checkRedaction(text: string): Promise<void> {
  const bytes = encode(text);
  const [whole, inHalves] = [0, bytes.length >> 1].map((cut) => {
    const redactor = new Redactor(new Placeholders(), 'input');
    const parts = [bytes.subarray(0, cut), bytes.subarray(cut)].map((part) => redactor.push(part));
    return latin1(concat([...parts, redactor.end()]));
  });
  assert.equal(inHalves, whole);
  assert.deepEqual(whole?.match(/[\r\n]/g), text.match(/[\r\n]/g));
  return Promise.resolve();
}

function treeOf(text: string, format: Format): Tree {
  const source = new MemorySource('input', encode(text));
  return parse(source, planAs(source, format, FORMATS));
}

/** The records and the lines outside them hold each byte once. Only the format's separators may be added. */
async function assertNothingLost(tree: Tree): Promise<void> {
  const out = new MemoryOutput();
  tree.heading = undefined;
  for (const outside of [false, true])
    await exportBlocks(runOn([tree], SILENT), {}, { outside }, out);
  const surplus = new Int32Array(256);
  for (const byte of out.bytes) (surplus[byte] as number)++;
  for (const byte of tree.source.head) (surplus[byte] as number)--;
  const { separator } = tree.format;
  const allowed = separator ? encode(`${separator.line ?? ''}\r\n`) : new Uint8Array(0);
  surplus.forEach((count, byte) => {
    assert.ok(
      count === 0 || (count > 0 && allowed.includes(byte)),
      `Byte ${byte} is off by ${count}.`,
    );
  });
}

async function checkTree(tree: Tree, thoroughly: boolean): Promise<void> {
  assertSound(tree);
  if (!thoroughly) return;
  await assertNothingLost(tree);
  assert.ok((await symbolsOf(tree, SILENT)).every(({ label }) => label.trim() !== ''));
  await References.of(tree).unused(SILENT);
  await group(runOn([tree], SILENT), {}, { names: 1 });
  assert.deepEqual(await diff(runOn([tree, tree], SILENT)), {
    added: [],
    removed: [],
    changed: [],
    moved: [],
  });
}

function targetFor(
  mutator: Mutator,
  isStretched: boolean,
): [name: string, seeds: readonly string[], check: Case['check']] {
  const [chance, format, sample, log] = [
    mutator.below(100),
    mutator.pick(FORMATS),
    mutator.pick(SAMPLES),
    mutator.pick(LOGS),
  ];
  const thoroughly = isStretched || mutator.below(4) === 0;
  async function checkChecks(text: string): Promise<void> {
    const checks = (await readRules(text)).checks.map((it) => ({
      ...it,
      origin: 'rules',
      path: 'x.a',
    }));
    const tree = treeOf(format.samples[0] ?? '', format);
    const house = new HouseChecks();
    for (const { line } of await house.run(tree, checks, SILENT))
      assert.ok(line >= 1 && line <= tree.lineCount);
    if (checks.some(({ check }) => !check)) assert.notDeepEqual(house.faults(), []);
  }
  if (chance < 2) return ['the checks', CHECK_FILES, checkChecks];
  if (chance < 8) return ['redaction', SECRETS, checkRedaction];
  async function checkLayout(layout: string): Promise<void> {
    const source = new MemorySource('input', encode(log));
    const { plan } = await resolveFormat(source, [], { log: { layout } });
    if (plan) await checkTree(parse(source, plan), false);
  }
  if (chance < 14) return ['a layout', TEMPLATES, checkLayout];
  if (chance < 24) return ['a log', LOGS, (text) => checkTree(treeOf(text, logFormat), thoroughly)];
  if (chance < 72)
    return [format.id, format.samples, (text) => checkTree(treeOf(text, format), thoroughly)];
  async function checkDetector(text: string): Promise<void> {
    const source = new MemorySource('input', encode(text));
    const { plan } = detect(source, FORMATS);
    if (plan) await checkTree(parse(source, plan), false);
  }
  if (chance < 88) return ['the detector', SAMPLES, checkDetector];
  function checkFilter(text: string): Promise<void> {
    const { test } = compileFilter(text);
    for (const block of treeOf(format.samples[0] ?? '', format).blocks())
      assert.equal(typeof test(block), 'boolean');
    return Promise.resolve();
  }
  if (chance < 96) return ['the filter parser', FILTERS, checkFilter];
  async function checkRules(text: string): Promise<void> {
    const source = new MemorySource('input', encode(sample));
    const rules = readRuleFile(text).rules.map((rule) => ({
      rule,
      origin: 'rules',
      path: 'x.a',
      named: true,
    }));
    const { plan } = await resolveFormat(source, rules);
    if (plan) await checkTree(parse(source, plan), false);
  }
  return ['the rule loader', RULE_FILES, checkRules];
}

/** The same number always gives the same case. */
export function caseOf(number: number): Case {
  const mutator = new Mutator(number);
  const isStretched = mutator.below(50) === 0;
  const [target, seeds, check] = targetFor(mutator, isStretched);
  const seed = mutator.pick(seeds);
  const stretched = isStretched ? mutator.stretcher(seed) : undefined;
  return {
    target,
    stretched,
    text: stretched?.(STRETCH) ?? mutator.mutated(seed, mutator.below(4) > 0 ? seeds : SAMPLES),
    // A clear refusal is a right answer.
    check: (text) =>
      Promise.resolve()
        .then(() => check(text))
        .catch((error: unknown) => {
          if (!(error instanceof UserError)) throw error;
        }),
  };
}
