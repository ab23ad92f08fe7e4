import assert from 'node:assert/strict';
import { countBy } from '../../../src/operations/aggregate/count';
import { allOf, queryOfFilter, completionsOf } from '../../../src/operations/filter/complete';
import { filterFor } from '../../../src/operations/filter/syntax';
import { stats } from '../../../src/operations/aggregate/stats';
import { lines, sourceOf } from '../support/parse';
import { chosen, exported, runOf } from '../support/run';

const PORTS = lines(
  'hostname sw',
  '!',
  'interface Gi0/1',
  ' description Desk "A" (left)',
  ' switchport mode trunk',
  ' mtu 9000',
  '!',
  'interface Gi0/2',
  ' switchport mode trunk',
  ' shutdown',
  '!',
  'interface Vlan1',
  ' no ip address',
  ' mtu 1500',
  '!',
);
const LOG = lines(
  '2025-03-01 09:59:00 INFO early error',
  '2025-03-01 10:00:00 WARNING on time',
  '2025-03-01 10:30:00 SEVERE late',
  '\tat A.b(A.java:1)',
);
const NUMBERED = Array.from({ length: 30 }, (_, i) => `>s${i}\n${'ACGT'.repeat(i + 1)}\n`).join('');

describe('filters', () => {
  const CASES = {
    SHUTDOWN: ['Gi0/2'],
    '"no ip address"': ['Vlan1'],
    '/^ shutdown$/': ['Gi0/2'],
    '/VLAN/i': ['Vlan1'],
    'Mode=TRUNK shutdown=false': ['Gi0/1'],
    'name!=vlan1': ['Gi0/1', 'Gi0/2'],
    'name~^Gi not has:description': ['Gi0/2'],
    'mtu>2000 or (shutdown and mode=trunk)': ['Gi0/1', 'Gi0/2'],
    '@line>=8': ['Gi0/2', 'Vlan1'],
    [filterFor('description', 'Desk "A" (left)')]: ['Gi0/1'],
    [filterFor('mode', '')]: ['Vlan1'],
    [allOf('mtu=1500 or mtu=9000', 'mode=trunk')]: ['Gi0/1'],
  };
  for (const [where, names] of Object.entries(CASES)) {
    it(`take ${names.join(' and ')} for ${where}`, async () =>
      assert.deepEqual(await chosen(PORTS, { where }), names));
  }

  it('compare levels and times', async () => {
    assert.deepEqual(await chosen(LOG, { where: 'level>=warn' }), [
      'WARNING on time',
      'SEVERE late',
    ]);
    assert.match(
      await exported(LOG, { where: 'time>"2025-03-01 10:00"' }),
      /^\S+ 10:30:00 SEVERE late\n\tat A/,
    );
  });

  it('point at the place of a mistake', async () => {
    await assert.rejects(
      chosen(PORTS, { where: 'mode=trunk (mtu>1' }),
      /Column 12 .* never closed/,
    );
    await assert.rejects(
      chosen(PORTS, { where: 'mtu>big' }),
      /Column 5 .* numbers, levels and times/,
    );
    await assert.rejects(chosen(PORTS, { where: 'name~(a)\\1' }), /no back-references/);
  });

  it('name the nearest fields to one that no block has', async () => {
    const run = runOf(PORTS);
    assert.deepEqual(await chosen(run, { where: 'descripton=x' }), []);
    assert.match(run.notes[0], /Nearest: description/);
  });

  it('are completed with fields and then values', () => {
    const fields = [
      { name: 'mode', values: ['trunk', 'access port'] },
      { name: 'mtu', values: [] },
    ];
    const texts = (typed) => completionsOf(typed, fields).map(({ text }) => text);
    assert.deepEqual(texts('x m'), ['x mode=', 'x mtu=']);
    assert.deepEqual(texts('MODE=a'), ['MODE="access port" ']);
    assert.deepEqual(texts('has:mo'), ['has:mode ']);
  });

  it('reach any depth in the editor only where they require a kind', () => {
    assert.equal(queryOfFilter('mtu>1 kind=interface').kind, 'interface');
    assert.equal(queryOfFilter('mtu>1 or kind=interface').kind, undefined);
  });
});

describe('choosing blocks', () => {
  it('applies the filter, the names, repeats and the window in that order', async () => {
    const query = {
      where: 'length>4',
      names: ['s0', 's1', 's2', 's3'],
      unique: true,
      skip: 1,
      limit: 5,
    };
    assert.deepEqual(await chosen(NUMBERED + NUMBERED.replaceAll('\n', '\r\n'), query), [
      's2',
      's3',
    ]);
  });

  it('takes the last few', async () =>
    assert.deepEqual(await chosen(NUMBERED, { last: 2 }), ['s28', 's29']));

  it('draws the same sample for the same seed, in the order of the file', async () => {
    const [a, b, c] = await Promise.all(
      [1, 1, 2].map((seed) => chosen(NUMBERED, { sample: 5, seed })),
    );
    assert.deepEqual(a, b);
    assert.notDeepEqual(a, c);
    assert.deepEqual(
      a,
      [...new Set(a)].sort((x, y) => x.slice(1) - y.slice(1)),
    );
    assert.equal(a.length, 5);
  });

  it('stops reading when it has enough', async () => {
    const source = sourceOf(NUMBERED.repeat(3000));
    const run = { ...runOf(''), inputs: [{ name: 'input', open: () => source }] };
    assert.deepEqual(await chosen(run, { limit: 1 }), ['s0']);
    assert.equal(source.progress, 0);
  });

  it('counts by a field, largest first, and sums one', async () => {
    assert.deepEqual(await countBy(runOf(PORTS), {}, 'mode'), [
      { value: 'trunk', count: 2 },
      { value: '', count: 1 },
    ]);
    assert.deepEqual(await stats(runOf(PORTS), {}, 'mtu'), {
      count: 2,
      sum: 10500,
      min: 1500,
      mean: 5250,
      max: 9000,
    });
  });
});
