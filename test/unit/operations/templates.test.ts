import assert from 'node:assert/strict';
import fc from 'fast-check';
import { patternOf } from '../../../src/formats/log/pattern';
import { group } from '../../../src/operations/compare/group';
import { seededRandom } from '../../../src/operations/select/random';
import { treeOf } from '../support/parse';
import { runOf } from '../support/run';

function logOf(messages) {
  const text = messages.map((message) => `2025-03-01 10:00:00 INFO [main] app.Main - ${message}\n`);
  return runOf(text.join(''), { format: 'log' });
}

async function templates(messages) {
  const groups = await group(logOf(messages), {}, { names: 0 });
  return groups.map(({ count, pattern }) => `${count} ${pattern[0].replace('info app.Main ', '')}`);
}

const USERS = 'wren lark finch heron swift crane ibis stork egret tern'.split(' ');
const PROJECTS = 'atlas borealis cedar dune ember fjord grove harbor'.split(' ');

/** The statements of an imagined program, with what they fill in. */
const STATEMENTS = [
  'Accepted key for {user} from {ip} port {n}',
  'Rejected key for {user} from {ip} port {n}',
  'session opened for user {user} by (uid={n})',
  'session closed for user {user}',
  '{user} signed in with a one-time code',
  'Granted {user} the right to change {project} settings today',
  'Connection opened',
  'Connection closed',
  'Connection refused by {host}',
  'worker {n} started',
  'worker {n} stopped',
  'worker {n} paused',
  'worker {n} resumed',
  'worker {n} crashed',
  'order {n} went from NEW to PAID',
  'order {n} went from PAID to SHIPPED',
  'Uploaded {path} ({size}) in {time}',
  'Deleting blocks {list}',
  'Deleted {n} blocks',
  'check failed; user={maybe} host={host} retry={flag}',
  "Cannot find template '{project}'",
  '{host}:{n} tunnel is ready',
  "Moved '{agent}' to the top",
  'callback: onResume',
  'callback: onPause',
  'Pool2::take was slow',
  'Pool2::give was slow',
  'onResume:{n}',
  'onPause:{n}',
  'Lease renewed at {date}',
  'cache line parity count.....{n}',
  'cache bank parity count.....{n}',
  'Mail for {user}@example.org is queued as {hex}',
  'request agent="{agent}" was throttled',
];

function fillers(random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const n = () => Math.floor(10 ** (random() * 5));
  return {
    n,
    user: () => pick([...USERS, 'svc2']),
    project: () => pick(PROJECTS),
    maybe: () => pick(['', ...USERS]),
    flag: () => pick(['true', 'false']),
    ip: () => pick([`192.0.2.${n() % 255}`, '2001:db8::beef']),
    host: () => `${pick(['mail', 'www', 'db1'])}.example.org`,
    path: () => `/srv/${pick(PROJECTS)}/${pick(['a.txt', 'notes', 'v2.tar'])}`,
    size: () => `${n()} ${pick(['B', 'KB', 'MB'])}`,
    time: () => pick([`${n()} ms`, `${n()}s`, '00:02:10']),
    list: () => Array.from({ length: 1 + (n() % 5) }, () => `b_${n()}`).join(', '),
    date: () =>
      `${pick(['Mon Mar', 'Fri Apr'])} ${1 + (n() % 28)} 10:00:00 ${pick(['UTC', 'CET'])} 2025`,
    hex: () => pick(['DEADBEEF', `4F${n()}A`]),
    agent: () => pick(['curl', 'Some Browser', 'A Slow Old Robot']),
  };
}

describe('grouping messages', () => {
  it('finds the statements that wrote a log, whatever the order of its messages', async () => {
    for (const seed of [1, 2, 3]) {
      const random = seededRandom(seed);
      const fill = fillers(random);
      const written = Array.from({ length: 600 }, () => Math.floor(random() * STATEMENTS.length));
      const messages = written.map((i) =>
        STATEMENTS[i].replace(/\{(\w+)\}/g, (_, name) => fill[name]()),
      );
      const groups = await group(logOf(messages), {}, { names: 0, ids: true });
      assert.deepEqual(
        groups
          .flatMap(({ ids }) => [...new Set(ids.map((id) => STATEMENTS[written[id]]))].join(' + '))
          .sort(),
        STATEMENTS.toSorted(),
      );
    }
  });

  it('gives a message the pattern that it has when it is read alone', () => {
    const word = fc.constantFrom(
      'job',
      'a1',
      '77',
      '1.5',
      'ORA-1:',
      'ORA-00600:',
      'ORA-00601:',
      'E12345:',
      'x9:y',
      'id=7',
      '-3',
      'dé7',
    );
    const messages = fc.array(fc.array(word, { minLength: 1, maxLength: 2 }), {
      minLength: 30,
      maxLength: 40,
    });
    const property = fc.property(messages, (all) => {
      const text = all.map((words) => `2025-03-01 10:00:00 INFO ${words.join(' ')}\n`).join('');
      for (const block of treeOf(text, 'log').blocks()) {
        // Only a kind whose level is constant takes the shortcut.
        const plain = Object.create(block, { kind: { value: block.kind.with({ constant: [] }) } });
        assert.equal(patternOf(block), patternOf(plain));
      }
    });
    fc.assert(property, { seed: 20250301, numRuns: 30 });
  });

  it('shows a value that all messages agree on, and a wildcard for the rest', async () =>
    assert.deepEqual(
      await templates(['user wren read /etc/motd mode=fast', 'user lark read /etc/motd mode=safe']),
      ['2 user <*> read /etc/motd mode=<*>'],
    ));

  it('leaves two plain words apart, since they may be two statements', async () =>
    assert.equal((await templates(['the left pump is dry', 'the right pump is dry'])).length, 2));

  it('keeps the names of the first messages, in order, across many thousands of words', async () => {
    const letters = (i) => String(i).replace(/\d/g, (digit) => 'klmnopqrtu'[digit]);
    const messages = Array.from({ length: 25_000 }, (_, i) => `no such user ${letters(i)} here`);
    const [only, ...more] = await group(logOf(messages), {}, { names: 3 });
    assert.deepEqual([only.count, more], [25_000, []]);
    assert.deepEqual(
      only.names.map((name) => name.split(' ').at(-2)),
      ['k', 'l', 'm'],
    );
  });
});
