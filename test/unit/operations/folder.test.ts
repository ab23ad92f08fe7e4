import assert from 'node:assert/strict';
import { Service } from '../../../src/api/service';
import { SymbolSearch } from '../../../src/api/symbol-search';
import { textInput, textInputs } from '../../../src/api/text-inputs';

const config = (host, ...ports) =>
  `version 15.2\n!\n${ports.map((name) => `interface ${name}\n no shutdown\n!\n`).join('')}hostname ${host}\nend\n`;

/** Texts by name, as the files of a folder. */
const folder = (texts) => async (observer) => ({
  ...(await textInputs([], {})(observer)),
  inputs: Object.entries(texts).map(([name, text]) => ({
    ...textInput({ name, text }),
    optional: true,
  })),
});

describe('the search for symbols', () => {
  async function indexed(texts) {
    const notes: string[] = [];
    const search = new SymbolSearch(folder);
    await search.add({ note: (note) => notes.push(note) }, texts);
    const find = (typed, most = 100) =>
      search.find(typed, most).hits.map(({ label, container }) => `${label} @ ${container}`);
    return { search, find, notes };
  }

  it('ranks the whole name, its start, a part, and letters in order', async () => {
    const { find } = await indexed({
      a: config('sw1', 'Vlan7117', 'XVlan717', 'Vlan7170', 'Vlan717', 'Vlan71'),
    });
    assert.deepEqual(find('vlan717'), [
      'Vlan717 @ sw1',
      'Vlan7170 @ sw1',
      'XVlan717 @ sw1',
      'Vlan7117 @ sw1',
    ]);
  });

  it('narrows by a device or a file, and counts what it leaves out', async () => {
    const { find, search } = await indexed({
      'east/a': config('sw1', 'Vlan1'),
      'west/b': config('sw2', 'Vlan1'),
    });
    assert.deepEqual(find('Vlan1 SW2'), ['Vlan1 @ sw2']);
    assert.deepEqual(find('Vlan1 east'), ['Vlan1 @ sw1']);
    assert.deepEqual([find('Vlan1', 1).length, search.find('Vlan1', 1).total], [1, 2]);
    search.remove(['east/a']);
    assert.deepEqual(find('Vlan1'), ['Vlan1 @ sw2']);
  });

  it('holds sequences, but no log messages, reads or statements', async () => {
    const { find, notes } = await indexed({
      'a.fa': '>needle\nACGT\n>other\nGGCC\n',
      'a.fq': '@needle\nACGT\n+\nIIII\n'.repeat(3),
      'a.log': '2025-03-01 10:00:00,000 INFO needle\n'.repeat(5),
      'a.cfg': config('needle', 'Vlan1'),
      'a.txt': 'A needle is not a format.\n',
    });
    assert.deepEqual([find('needle'), notes], [['needle @ '], []]);
  });

  it('says when a file has more than it holds', async () => {
    const { find, notes } = await indexed({
      a: Array.from({ length: 100_001 }, (_, i) => `>s${i}\nACGT\n`).join(''),
    });
    assert.deepEqual([find('s99999').length, find('s100000')], [1, []]);
    assert.match(notes.join(), /first 100,000 blocks of a /);
  });
});

describe('finding blocks by file', () => {
  it('hands over each file before it reads the next, and counts past what it lists', async () => {
    const many = Array.from({ length: 1200 }, (_, i) => `Vlan${i}`);
    const load = folder({
      a: config('a', 'Vlan1', 'Gi1'),
      b: config('b', 'Gi1'),
      c: config('c', ...many),
    });
    const events: string[] = [];
    async function watched(observer) {
      const set = await load(observer);
      const inputs = set.inputs.map((input) => ({
        ...input,
        open: (again) => (events.push(input.name), input.open(again)),
      }));
      return { ...set, inputs };
    }
    const total = await new Service(watched, { note: () => undefined }).findByFile(
      { kind: 'interface', where: 'name~^Vlan' },
      ({ file, count, entries }) => events.push(`${file}: ${entries.length} of ${count}`),
    );
    assert.deepEqual([total, events], [1201, ['a', 'a: 1 of 1', 'b', 'c', 'c: 1000 of 1200']]);
  });
});
