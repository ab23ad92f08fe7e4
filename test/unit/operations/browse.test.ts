import assert from 'node:assert/strict';
import { BlockLists } from '../../../src/operations/browse/block-lists';
import { entryOf } from '../../../src/operations/browse/entry';
import { labelFilter } from '../../../src/operations/browse/label-filter';
import { sameBlocksIn } from '../../../src/operations/browse/same-blocks';
import { SILENT } from '../../../src/operations/runtime/run';
import { lines, treeOf } from '../support/parse';

const labels = (text, format) => [...treeOf(text, format).blocks()].map((it) => entryOf(it).label);
const listsOf = (text, format = 'ios') => new BlockLists(treeOf(text, format));
const ports = (...each) =>
  each.map((it) => `interface ${it.replace(' ', '\n switchport mode ')}\n!\n`).join('');

describe('the label of a block', () => {
  it('has the kind where the name does not stand alone, and leaves the name as it is', () => {
    const config = lines('vlan 10', ' name a', 'route-map IN permit 5', ' set metric 1');
    assert.deepEqual(labels(config + ports('Gi0/1 access', '1/1 trunk'), 'ios'), [
      'vlan 10',
      'route-map IN permit 5',
      'Gi0/1',
      'interface 1/1',
    ]);
    assert.equal(treeOf(config, 'ios').block(0).field('name'), '10');
    assert.deepEqual(labels('<Files a.txt>\nx y\n</Files>\n', 'tagged'), ['files a.txt']);
    assert.deepEqual(labels('>7\nAC\n>abc\nGT\n', 'fasta'), ['sequence 7', 'abc']);
  });

  it('does not say the kind twice', () => {
    const text = lines('server {', '  location /a {', '    root b;', '  }', '}');
    assert.deepEqual(labels(text, 'braces'), ['server', 'location /a']);
  });

  it("comes with a log message's level and text", () => {
    const tree = treeOf(
      '2025-03-01 10:00:00,000 WARN [main] shop.Cart - is empty\n'.repeat(3),
      'log',
    );
    assert.deepEqual(entryOf(tree.block(0)).log, {
      message: 'is empty',
      level: 'warn',
      logger: 'shop.Cart',
    });
  });

  it('can be searched for as it is shown', async () => {
    const lists = listsOf(`vlan 10\n name a\nvlan 20\n name b\n${ports('Gi0/10 access')}`);
    const found = async (typed) => {
      await lists.filter(SILENT, { where: labelFilter(typed) });
      return lists.page({ key: 'matches', from: 0, to: 9 }).map(({ label }) => label);
    };
    assert.deepEqual(await found('VLAN 1'), ['vlan 10']);
    assert.deepEqual(await found('vlan'), ['vlan 10', 'vlan 20']);
    assert.deepEqual(await found('10'), ['vlan 10', 'Gi0/10']);
    assert.deepEqual(await found('"('), []);
    assert.equal((await found('')).length, 3);
  });
});

describe('the label of a range', () => {
  const inPairs = (lists) => {
    const [{ key, count }] = lists.overview().kinds;
    const parts = Array.from({ length: count / 2 }, (_, i) => ({
      key,
      from: 2 * i,
      to: 2 * i + 2,
    }));
    return lists.labels(parts).map(({ short }) => short);
  };
  const ofLog = (...stamps) =>
    inPairs(listsOf(stamps.map((it) => `2025-03-${it} INFO up\n`).join(''), 'log'));

  it('is its first and last name, less what long names share', () => {
    const names = ['Gi0/1', 'Gi0/9', 'GigabitEthernet1/0/1', 'GigabitEthernet1/0/48'];
    assert.deepEqual(inPairs(listsOf(ports(...names.map((it) => `${it} access`)))), [
      'Gi0/1 – Gi0/9',
      'GigabitEthernet1/0/1 – …1/0/48',
    ]);
    const reads = ['1101:15:13', '1102:17:14'].map(
      (it) => `@M00123:55:0000-A1B2C:1:${it}\nA\n+\nI\n`,
    );
    assert.deepEqual(inPairs(listsOf(reads.join(''), 'fastq')), ['…1101:15:13 – …1102:17:14']);
  });

  it('is its first and last time in a log, with the date if there are several', () => {
    assert.deepEqual(
      ofLog('01 10:00:00.100', '01 10:00:00.250', '01 10:00:01.000', '01 11:30:00.000'),
      ['10:00:00.100 – 10:00:00.250', '10:00:01 – 11:30:00'],
    );
    assert.deepEqual(ofLog('01 10:00:00', '01 11:00:00', '01 23:00:00', '02 01:00:00'), [
      '2025-03-01 10:00:00 – 11:00:00',
      '2025-03-01 23:00:00 – 2025-03-02 01:00:00',
    ]);
  });
});

describe('the lists after an edit', () => {
  const BEFORE = ports('Gi1 access', 'Gi2 access', 'Gi3 trunk');
  const AFTER = ports('Gi0 trunk', 'Gi1 access', 'Gi2 access', 'Gi3 trunk');
  const sizes = (lists) => lists.overview().groups?.map(({ count }) => count);
  async function grouped(query) {
    const lists = listsOf(BEFORE);
    await lists.filter(SILENT, { where: 'mode=trunk' });
    await lists.group(SILENT, query);
    return lists;
  }

  it('keep the filter and the groups', async () => {
    const after = listsOf(AFTER);
    await after.inherit(SILENT, await grouped({ kind: 'interface' }));
    assert.deepEqual([after.overview().matches?.count, sizes(after)], [2, [2, 2]]);
  });

  it('group the same blocks, if they were picked one by one', async () => {
    const after = listsOf(AFTER);
    await after.inherit(SILENT, await grouped({ ids: [0, 1] }));
    const members = after.page({ key: 'group 0', from: 0, to: 9 }).map(({ label }) => label);
    assert.deepEqual([sizes(after), members], [[2], ['Gi1', 'Gi2']]);
  });

  it('hand the groups on before they have found them', async () => {
    const [between, after] = [listsOf(BEFORE), listsOf(AFTER)];
    const earlier = await grouped({});
    await Promise.all([between.inherit(SILENT, earlier), after.inherit(SILENT, between)]);
    assert.deepEqual(sizes(after), [2, 2]);
  });

  it('do not bring back groups that were cleared meanwhile', async () => {
    const after = listsOf(AFTER);
    const earlier = await grouped({});
    await Promise.all(
      [after.inherit(SILENT, earlier), after.filter(SILENT, undefined)].map((work) =>
        work.catch((error) => assert.equal(error.name, 'Cancelled')),
      ),
    );
    assert.equal(sizes(after), undefined);
  });

  it('know a block that was renamed or moved, and drop one that is gone', () => {
    const tree = (...names) => treeOf(ports(...names.map((it) => `${it} access`)), 'ios');
    const same = (ids, ...names) => [...sameBlocksIn(tree(...names), tree('A', 'B', 'C'), ids)];
    assert.deepEqual(same([1], 'A', 'X', 'C'), [1]);
    assert.deepEqual(same([0], 'B', 'C', 'A'), [2]);
    assert.deepEqual(same([1, 2], 'A', 'C'), [1]);
  });
});
