import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI } from '../../../scripts/paths';
import { scratchFolder } from '../support/disk';

describe('the command line', () => {
  const scratch = scratchFolder();
  beforeEach(() => scratch.write('a.fa', '>a\nACGT\n'.repeat(100_000)));

  it('splits the lines outside the blocks into a file for each input', () => {
    scratch.write('b.fa', 'intro\n>b\nACGT\n');
    assert.equal(scratch.cli('split --format fasta --outside -d out b.fa').status, 0);
    assert.equal(scratch.cli('export --lines 1 out/b.fa').stdout, 'intro\n');
  });

  const MISTAKES = {
    'count missing.fa': /Cannot read missing\.fa: no such file/,
    'count --format fasat a.fa': /Nearest: fasta/,
    'count --limit few a.fa': /whole number/,
    'count --wehre x a.fa': /unknown option/,
    'count --end x a.fa': /--end needs --start/,
    'count --start ( a.fa': /pattern \( cannot be read/,
    'count --encoding klingon a.fa': /Unknown encoding/,
    'export -o no/such/folder.fa a.fa': /Cannot write/,
    'seq kmers -k 0 a.fa': /from 1 up/,
    'diff - -': /only once/,
    'split --outside --by gc -d out a.fa': /no fields/,
    'diff a.fa': /missing required argument/,
  };
  for (const [args, message] of Object.entries(MISTAKES)) {
    it(`answers "${args}" with one line and exit 2`, () => {
      const { status, stdout, stderr } = scratch.cli(args);
      assert.match(stderr, message);
      assert.deepEqual([status, stdout, stderr.split('\n').length], [2, '', 2]);
    });
  }

  it('names the ways on for a text of no known format', () => {
    assert.equal(scratch.cli('detect -', 'Just some words.\n').stdout, 'none\n');
    assert.match(scratch.cli('count -', 'Just some words.\n').stderr, /--format.*suggest/);
  });

  it('finds a rule file above its input, and explains the choice', () => {
    scratch.write(
      '.blockwise.json',
      '{ "version": 1, "rules": [{ "id": "z", "files": ["*.out"], "blocks": [{ "start": "^z" }] }] }',
    );
    scratch.write('deep/a.out', 'z1\nz2\n');
    assert.match(
      scratch.cli('detect --explain deep/a.out').stdout,
      /^z\n.*\.blockwise\.json applies, because .*\*\.out/,
    );
  });

  it('shows examples in its help', () =>
    assert.match(scratch.cli('split --help').stdout, /Examples:\n {2}blockwise split/));

  it('ends quietly when its reader has had enough', async () => {
    const child = spawn(process.execPath, [CLI, 'export', scratch.path('a.fa')]);
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    child.stdout.once('data', () => child.stdout.destroy());
    assert.deepEqual([(await once(child, 'close'))[0], stderr], [0, '']);
  });
});
