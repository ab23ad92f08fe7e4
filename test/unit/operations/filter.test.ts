import assert from 'node:assert/strict';
import { BlockList } from 'node:net';
import fc from 'fast-check';
import { addressesIn, isInSubnet, parseSubnet } from '../../../src/engine/values/addresses';
import { count, countBy } from '../../../src/operations/aggregate/count';
import { stats } from '../../../src/operations/aggregate/stats';
import { allOf, completionsOf } from '../../../src/operations/filter/complete';
import { lines } from '../support/parse';
import { chosen, runOf, tabled } from '../support/run';

const PORTS = lines(
  'hostname sw',
  '!',
  'interface GigabitEthernet0/1',
  ' description Front desk',
  ' switchport mode trunk',
  ' switchport access vlan 10',
  '!',
  'interface GigabitEthernet0/2',
  ' description a||b',
  ' switchport access vlan 20',
  ' shutdown',
  '!',
  'interface Vlan1',
  ' ip address 203.0.113.9 255.255.255.0',
  ' ipv6 address 2001:db8:20::1/64',
  '!',
);
const [DESK, SPARE, VLAN] = ['GigabitEthernet0/1', 'GigabitEthernet0/2', 'Vlan1'];
const LOG = lines(
  '2025-03-01 09:59:00 INFO user logged in 12 times',
  '2025-03-01 10:00:00 WARN disk slow',
  '2025-03-01 22:30:00 ERROR disk gone',
);
const table = (...rows) => runOf(lines(...rows), { format: 'rows' });
const messages = async (where) =>
  (await tabled(LOG, { template: '{level}' }, { where })).split('\n').slice(0, -1);

describe('filters as people type them', () => {
  const CASES = {
    'mode=trunk||shutdown=true': [DESK, SPARE],
    'vlan>1&&desk || vlan1': [DESK, VLAN],
    '/desk/||/shut/': [DESK, SPARE],
    'description="a||b"': [SPARE],
    'name~^(Vlan||none)1': [VLAN],
    '!(desk) && !has:address': [SPARE],
    '!mode=trunk ! vlan>10': [VLAN],
    '!/desk/ !"ip address"': [SPARE],
    '!!has:mode': [DESK],
    'address in 203.0.113.0/28': [VLAN],
    'address in 203.0.113.0/29': [],
    'address in 203.0.113.0/255.255.255.0': [VLAN],
    'address in 255.0.0.0/8': [],
    'address in 2001:DB8::/32': [VLAN],
    'address not in 203.0.113.0/24': [DESK, SPARE],
    '!address in 203.0.113.0/24': [DESK, SPARE],
    [allOf('desk || vlan1', 'has:mode')]: [DESK],
  };
  for (const [where, names] of Object.entries(CASES)) {
    it(`read ${where}`, async () => assert.deepEqual(await chosen(PORTS, { where }), names));
  }

  it('take a date and its clock without quotes, and no more than that', async () => {
    assert.deepEqual(await messages('time>=2025-03-01 10:00:00 slow'), ['warn']);
    assert.deepEqual(await messages('time>Mar 1, 2025 10:15 PM'), ['error']);
    assert.deepEqual(await messages('time=2025-03-01T10:00'), ['warn']);
    assert.deepEqual(await messages('time>2025-03-01 12'), ['info']);
    assert.deepEqual(await messages(allOf('time>2025-03-01', '09:59')), ['info']);
    assert.deepEqual(await messages('logged in 12'), ['info']);
    await assert.rejects(messages('time>2025-03-01 10:77'), /"2025-03-01 10:77" is no time/);
  });

  it('refuse a subnet that is none, and an operator with nothing after it', async () => {
    await assert.rejects(
      chosen(PORTS, { where: 'address in 10.0.0.0/33' }),
      /Column 12.*no subnet/,
    );
    await assert.rejects(chosen(PORTS, { where: 'desk ||' }), /a term is missing/);
  });

  it('find an address in a subnet as Node does', () => {
    const group = fc.constantFrom(0, 0, 1, 0x8000, 0xdb8, 0xfffe);
    const byte = fc.constantFrom(0, 1, 128, 192, 255);
    const array = (item, length) => fc.array(item, { minLength: length, maxLength: length });
    const ipv4 = array(byte, 4).map((bytes) => bytes.join('.'));
    const ipv6 = array(group, 8).map((groups) =>
      new URL(`http://[${groups.map((it) => it.toString(16)).join(':')}]`).hostname.slice(1, -1),
    );
    const cases = fc.oneof(
      fc.tuple(
        ipv4,
        ipv4,
        fc.nat(32),
        fc.constant('ipv4'),
        fc.constantFrom('$', '$:443', '::ffff:$'),
      ),
      fc.tuple(
        ipv6,
        ipv6,
        fc.nat(128),
        fc.constant('ipv6'),
        fc.constantFrom('$', '[$]:443', '$%eth0'),
      ),
    );
    const property = fc.property(cases, ([address, network, length, family, form]) => {
      const list = new BlockList();
      list.addSubnet(network, length, family);
      const found = addressesIn(form.replace('$', address));
      assert.equal(found.length, 1);
      assert.equal(
        isInSubnet(found[0], parseSubnet(`${network}/${length}`)),
        list.check(address, family),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('are completed after an operator, and with subnets', () => {
    const fields = [{ name: 'address', values: ['203.0.113.9 255.255.255.0', '2001:db8::1/64'] }];
    const texts = (typed) => completionsOf(typed, fields).map(({ text }) => text);
    assert.deepEqual(texts('x||!ad'), ['x||!address=', 'x||!address in ']);
    assert.deepEqual(texts('address in 20'), [
      'address in 203.0.113.0/24 ',
      'address in 2001:db8::/64 ',
    ]);
    assert.deepEqual(texts('x&&address=2001'), ['x&&address="2001:db8::1/64" ']);
  });
});

describe('a slip in a filter', () => {
  /** The text, what was typed, and the filter that the note must end with. */
  const SLIPS = [
    [PORTS, 'name=Gig*', 'name~^Gig'],
    [PORTS, 'name!=gig*', 'not name~"(?i)^gig"'],
    [PORTS, 'name=Gi0/2', `name=${SPARE}?`],
    [PORTS, 'mode=trunc', 'mode=trunk?'],
    [PORTS, 'mode!=turnk', 'mode=trunk?'],
    [PORTS, 'description=Front desk', 'description="Front desk"'],
    [PORTS, 'address=203.0.113.9', String.raw`address~203\.0\.113\.9`],
    [PORTS, 'address=203.0.113.0/24', 'address in 203.0.113.0/24'],
    [PORTS, 'address in 203.0.113.0 255.255.255.0', 'address in 203.0.113.0/255.255.255.0'],
    [PORTS, 'vlan=5-15', '(vlan>=5 vlan<=15)'],
    [PORTS, 'vlan=10 or 20', 'vlan=20'],
    [PORTS, 'shutdown=yes', 'shutdown=true'],
    [PORTS, '!shutdown', 'not shutdown'],
    [PORTS, "name like 'Vlan%'", 'name~^Vlan'],
    [LOG, 'level=error,warn', '(level=error or level=warn)'],
    [LOG, 'level=error, warn', '(level=error or level=warn)'],
    [LOG, 'level=error|level=warn', '(level=error or level=warn)'],
    [LOG, 'level in (error, warn)', '(level=error or level=warn)'],
    [LOG, 'level=error level=warn', 'level=error or level=warn'],
    [LOG, 'level=errro or level=warn', 'level=error?'],
    [PORTS, 'vlan between 5 and 15', '(vlan>=5 vlan<=15)'],
    [PORTS, 'description is null', 'not has:description'],
    [PORTS, 'has description', 'has:description'],
    [PORTS, 'description=*', 'has:description'],
    [PORTS, 'address in 203/8', 'address in 203.0.0.0/8'],
    ['>a\nCCATGCC\n', 'name=@a', 'name=a'],
    ['>a\nCCATGCC\n', 'AUG', 'ATG'],
    [LOG, "'level=error'", 'level=error'],
    [LOG, 'time<=2025-03-01', 'time<2025-03-02'],
    [LOG, 'level:error', 'level=error'],
    [LOG, 'message~/disk/', 'message~disk'],
    [LOG, 'disk*gone', '/disk.*gone/i'],
    [LOG, '/DISK/', '/DISK/i'],
    [LOG, '“disk gone”', '"disk gone"'],
  ];
  for (const [text, where, better] of SLIPS) {
    it(`${where} gets a note that ends with ${better}`, async () => {
      const run = runOf(text);
      await count(run, { where });
      assert.deepEqual(
        run.notes.map((note) => note.slice(-better.length - 1)),
        [` ${better}`],
      );
    });
  }

  it('is not claimed of a filter that is right and finds nothing', async () => {
    const honest = [
      [LOG, 'level=fatal'],
      [LOG, 'level=error or level=fatal'],
      [LOG, 'level=error slow'],
      [LOG, 'zebra'],
      [PORTS, 'vlan=11'],
      [PORTS, 'name!=Vlan2'],
    ];
    for (const [text, where] of honest) {
      const run = runOf(text);
      await count(run, { where });
      assert.deepEqual(run.notes, [], where);
    }
  });
});

describe('numbers in a file', () => {
  const COSTS = ['item,cost', 'a,40.00', 'b,"1,250.75"', 'c,n/a', 'd,$900', 'e,', 'f,unknown'];

  it('compare as they are written, and the rest are counted in one note', async () => {
    const run = table(...COSTS);
    assert.deepEqual(await chosen(run, { where: 'cost>1,000 or cost<50' }), ['a', 'b']);
    assert.deepEqual(run.notes, [
      'The filter could not compare 2 values: for example, cost is "n/a" at input:4, not a number.',
    ]);
    assert.deepEqual(await chosen(run, { where: 'cost=40 or cost=1250.75' }), ['a', 'b']);
    assert.equal((await stats(run, {}, 'cost')).sum, 2190.75);
  });

  it('have the decimal mark of their own column', async () => {
    const run = table('item;cost;lat', 'a;12,5;48.125', 'b;1.250;8.5', 'c;1 300,50;9.25');
    assert.deepEqual(await chosen(run, { where: 'cost>1000 lat<50' }), ['b', 'c']);
    assert.deepEqual(await chosen(run, { where: 'cost=12.5 cost<12,6 lat<50' }), ['a']);
    assert.deepEqual(await chosen(table('item;kg', 'a;1,250', 'b;3'), { where: 'kg<2' }), ['a']);
  });

  it('are not taken for versions and codes that look alike', async () => {
    const run = table('item,version', 'a,3.1', 'b,3.10', 'c,007', 'd,7');
    assert.deepEqual(await chosen(run, { where: 'version=3.1 or version=7' }), ['a', 'd']);
  });

  it('keep every digit past 2^53', async () => {
    const [low, high] = ['9007199254740992', '9007199254740993'];
    const run = table('item,id', `a,${high}`, `b,${low}`, `c,${high}`);
    assert.deepEqual(await chosen(run, { where: `id>${low}` }), ['a', 'c']);
    assert.deepEqual(await chosen(run, { where: `id=${low}` }), ['b']);
    assert.deepEqual(
      (await countBy(run, {}, 'id')).map(({ value }) => value),
      [high, low],
    );
    const expected = { count: 3, sum: '27021597764222978', min: low, mean: high, max: high };
    assert.deepEqual(await stats(run, {}, 'id'), expected);
  });

  it('are counted one by one where blocks are otherwise judged together', async () => {
    const run = runOf(LOG.repeat(5));
    assert.equal(await count(run, { where: 'not level>3' }), 15);
    assert.match(run.notes[0], /could not compare 15 values/);
  });
});

describe('dates in a table', () => {
  it('have the order of day and month that their column shows', async () => {
    const run = table('item,due', 'a,04/06/2024', 'b,17/05/2024', 'c,02/07/2024');
    assert.deepEqual(await chosen(run, { where: 'due>=2024-06-01 due<01/07/2024' }), ['a']);
    assert.deepEqual(await chosen(run, { sort: 'due' }), ['b', 'a', 'c']);
    assert.deepEqual(run.notes, []);
  });

  it('get a note where nothing shows it', async () => {
    const run = table('item,due', 'a,04/06/2024', 'b,02/07/2024');
    await count(run, { where: 'due>=2024-06-01' });
    assert.match(run.notes[0], /^input:2: This date does not show the order/);
  });
});

describe('a sequence', () => {
  const WRAPPED = lines('>a first', 'ttGAT', 'TACAT', '>b', 'TACATG', '>c', 'GG-G');

  it('is seen whole by text and patterns', async () => {
    assert.deepEqual(await chosen(WRAPPED, { where: 'gattaca' }), ['a']);
    assert.deepEqual(await chosen(WRAPPED, { where: '/^TACAT/' }), ['b']);
    assert.deepEqual(await chosen(WRAPPED, { where: '/GAT$/ or /^>c/' }), ['c']);
    const entry = lines(
      'LOCUS       X1  13 bp',
      'DEFINITION  x.',
      'ORIGIN',
      '        1 acgtacgtga ttc',
      '//',
    );
    assert.deepEqual(await chosen(entry, { where: 'GATTC /^acg.*ttc$/' }), ['X1']);
  });

  it('is seen whole at any length', async () => {
    for (const width of [60, Infinity]) {
      const letters = `C${'A'.repeat(2 ** 21 - 4)}GATTACA`;
      const text = `>long\n${width === 60 ? letters.replace(/.{60}/g, '$&\n') : letters}\n`;
      assert.deepEqual(await chosen(text, { where: 'GATTACA /^CA+GATTACA$/ !/^CA+$/' }), ['long']);
    }
  });

  it('counts each letter, in either case', async () =>
    assert.equal(
      await tabled(WRAPPED, { template: '{letters.T} {letters.g} {letters.-}' }),
      lines('5 1 0', '2 1 0', '0 3 1'),
    ));
});

describe('a list of names', () => {
  const people = () => table('login,Staff No', 'wren,7', 'lark,8');

  it('can be looked for in another field', async () =>
    assert.deepEqual(await chosen(people(), { names: ['8'], namesField: 'staff_no' }), ['lark']));

  it('that finds none gets a note', async () => {
    const run = people();
    await count(run, { names: ['8'], namesFrom: 'ids.txt' });
    await count(run, { names: ['LARK'] });
    assert.match(run.notes[0], /in ids\.txt\..* --names-field "Staff No"$/);
    assert.match(run.notes[1], /the list has "LARK", and a block has "lark"/);
  });
});

describe('lists as PowerShell passes them', () => {
  it('are split into fields, unless a field has the whole name', async () => {
    const run = table('First Name,first,id', 'Ann Lee,x,7');
    assert.equal(await tabled(run, { fields: ['First Name'] }), lines('First Name', 'Ann Lee'));
    assert.equal(
      await tabled(run, { fields: ['id First Name'] }),
      lines('id,First Name', '7,Ann Lee'),
    );
    await tabled(run, { fields: ['id nothing'] });
    assert.match(run.notes.join(), /^No block has the field "id nothing"/);
  });

  it('are split into kinds', async () =>
    assert.equal(await count(runOf(PORTS), { kind: 'interface statement' }), 4));
});
