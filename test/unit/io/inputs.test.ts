import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { CLI } from '../../../scripts/paths';
import { scratchFolder } from '../support/disk';

const message = (second, level, text) => `2025-03-01 10:00:0${second},000 ${level} ${text}\n`;
const LOG = message(0, 'INFO', 'up') + message(1, 'ERROR', 'down') + message(2, 'INFO', 'up');
// LOG, as the programs xz and zstd pack it.
const XZ = Buffer.from(
  '/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4ABiADVdABkMApKbFMH0SQCnxxVdefnzVzOw7XXPJutCtassC9FvqfkxdtEzQEIMlwHXl0y9U6trHVEAAAAAABA1stl6QWWCAAFRY9zpnVcftvN9AQAAAAAEWVo=',
  'base64',
);
const ZSTD = Buffer.from(
  'KLUv/QRYFQIARAMyMDI1LTAzLTAxIDEwOjAwOjAwLDAwMCBJTkZPIHVwCjFFUlJPUiBkb3duMklORk8gdXAKBABAEEYlgutieOoJs9c+vA==',
  'base64',
);

describe('several inputs', () => {
  const scratch = scratchFolder();
  beforeEach(() => scratch.write('a.log', LOG));

  it('count an empty file as none', () => {
    scratch.write('empty.log', '');
    scratch.write('notepad.log', '\ufeff\r\n');
    const { status, stdout, stderr } = scratch.cli('count empty.log a.log notepad.log');
    assert.deepEqual([status, stdout, stderr], [0, '3\n', '']);
  });

  it('are all read though one is damaged, missing or unknown, and the exit is 2', () => {
    scratch.write('cut.gz', gzipSync(LOG).subarray(0, 30));
    scratch.write('letter.txt', 'Dear all,\n');
    for (const bad of ['cut.gz', 'missing.log', 'letter.txt']) {
      const { status, stdout, stderr } = scratch.cli(`count --last 9 a.log ${bad} a.log`);
      assert.deepEqual([status, stdout, stderr.split(bad).length], [2, '6\n', 2]);
    }
    assert.equal(scratch.cli('detect missing.log a.log').stdout, 'log\ta.log\n');
  });

  it('give whole JSON though one is damaged far down', () => {
    const packed = gzipSync(LOG.repeat(50_000));
    scratch.write('cut.gz', packed.subarray(0, packed.length - 20));
    const { status, stdout } = scratch.cli('outline --json --where nothing cut.gz a.log');
    assert.deepEqual([status, JSON.parse(stdout).length], [2, 2]);
  });

  it('may be a pattern that the shell has not expanded', () => {
    scratch.write('old [1]/b.log', LOG);
    assert.equal(scratch.cli(['count', '*.log', 'old [1]/?.log']).stdout, '6\n');
    assert.equal(scratch.cli(['count', scratch.path('**/*.log')]).stdout, '6\n');
    assert.match(scratch.cli('count *.cfg').stderr, /Cannot read \*\.cfg/);
  });

  it('are refused with an option that is given twice and cannot be combined', () => {
    assert.match(scratch.cli('count --limit 1 --limit 2 a.log').stderr, /--limit is given twice/);
    assert.equal(scratch.cli('count --where up --where time>=10:00:01 a.log').stdout, '1\n');
  });

  it('may start with megabytes of NULs, as a log does that was truncated under its writer', () => {
    const bytes = Buffer.concat([Buffer.alloc(3_000_000), Buffer.from(LOG)]);
    scratch.write('holed.log', bytes);
    assert.equal(scratch.cli('count holed.log').stdout, '3\n');
    assert.equal(scratch.cli('count', bytes).stdout, '3\n');
  });
});

for (const [name, packed] of Object.entries({ xz: XZ, zstd: ZSTD })) {
  describe(name, () => {
    const scratch = scratchFolder();

    it('is known by its content, in several streams, and in two files at once', () => {
      scratch.write('one', packed);
      scratch.write('three', Buffer.concat([packed, packed, packed]));
      assert.equal(scratch.cli('export three').stdout, LOG.repeat(3));
      assert.equal(scratch.cli('count', packed).stdout, '3\n');
      assert.equal(scratch.cli('diff one three').status, 1);
    });

    it('is an error when it is cut or damaged', () => {
      const flipped = packed.map((byte, at) => (at === 50 ? byte ^ 1 : byte));
      for (const [bytes, cause] of [
        [packed.subarray(0, -3), /cut short/],
        [Buffer.concat([packed, packed.subarray(0, 40)]), /cut short/],
        [flipped, /is damaged/],
      ] as const) {
        const { status, stdout, stderr } = scratch.cli('count', bytes);
        assert.deepEqual([status, stdout], [2, '']);
        assert.match(stderr, cause);
      }
    });
  });
}

describe('a slow pipe', () => {
  let child;
  afterEach(() => child.kill());

  /** Writes to a pipe that stays open, and gives what is printed next. */
  async function answerTo(text, stream = 'stdout') {
    child.stdin.write(text);
    return String(await once(child[stream], 'data'));
  }

  function start(args) {
    child = spawn(process.execPath, [CLI, ...args.split(' '), '--where', 'level>=error', '-']);
  }

  it('shows each message as it comes, and a stack trace that follows late', async () => {
    start('export');
    assert.equal(await answerTo(LOG), message(1, 'ERROR', 'down'));
    assert.equal(await answerTo(message(3, 'ERROR', 'last')), message(3, 'ERROR', 'last'));
    assert.equal(await answerTo('\tat A.b(A.java:1)\n'), '\tat A.b(A.java:1)\n');
    assert.equal(await answerTo(message(4, 'FATAL', 'end')), message(4, 'FATAL', 'end'));
  });

  it('shows rows too, and says when one has missed lines', async () => {
    start('table --template {message}');
    assert.equal(await answerTo(LOG), 'down\n');
    assert.equal(await answerTo(message(3, 'ERROR', 'last')), 'last\n');
    assert.match(await answerTo('\tat A.b(A.java:1)\n', 'stderr'), /stdin:4: more of this message/);
  });
});
