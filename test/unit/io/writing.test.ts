import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { CLI } from '../../../scripts/paths';
import { DiskFolder } from '../../../src/io/disk-folder';
import { split } from '../../../src/operations/export/split';
import { scratchFolder } from '../support/disk';
import { runOf } from '../support/run';

const records = (names) => names.map((name) => `>${name}\nACGTACGT\n`).join('');
const numbered = (count) => records(Array.from({ length: count }, (_, i) => `s${i}`));
const onPosix = process.platform === 'win32' ? () => undefined : it;

describe('writing', () => {
  const scratch = scratchFolder();
  const limited = (limit, args) =>
    spawnSync(
      'sh',
      [
        '-c',
        `trap '' XFSZ; ulimit ${limit}; exec "$@"`,
        'sh',
        process.execPath,
        CLI,
        ...args.split(' '),
      ],
      { cwd: scratch.root, encoding: 'utf8' },
    );

  it('gives every name a safe file of its own, inside the folder', () => {
    scratch.write('in.fa', records(['../x', 'CON', '', 'n'.repeat(400), 'Same', 'same', 'a\\b:c']));
    assert.equal(scratch.cli('split -d out in.fa').status, 0);
    assert.deepEqual(scratch.files(), [
      'in.fa',
      ...['CON_', 'Same', '_x', 'a_b_c', 'n'.repeat(180), 'same-2', 'unnamed'].map(
        (name) => `out/${name}.fa`,
      ),
    ]);
  });

  it('replaces nothing without --force, and then never an input, even through a link', () => {
    scratch.write('in.fa', numbered(2));
    scratch.write('out/s1.fa', 'mine');
    assert.match(
      scratch.cli('split -d out in.fa').stderr,
      /already exists.*No files were written.*--force/,
    );
    assert.deepEqual(
      [scratch.files('out'), readFileSync(scratch.path('out/s1.fa'), 'utf8')],
      [['s1.fa'], 'mine'],
    );
    assert.equal(scratch.cli('split -d out --force in.fa').status, 0);
    if (process.platform !== 'win32') symlinkSync('in.fa', scratch.path('link.fa'));
    assert.match(
      scratch.cli(
        `export --limit 1 --force -o ${process.platform === 'win32' ? 'in.fa' : 'link.fa'} in.fa`,
      ).stderr,
      /is an input/,
    );
    assert.equal(readFileSync(scratch.path('in.fa'), 'utf8'), numbered(2));
  });

  it('compresses an output named .gz', () => {
    scratch.write('in.fa', numbered(30_000));
    scratch.cli('export -o out.fa.gz in.fa');
    assert.equal(String(gunzipSync(readFileSync(scratch.path('out.fa.gz')))), numbered(30_000));
  });

  onPosix('leaves nothing behind when a write fails part-way', () => {
    scratch.write('in.fa', numbered(30_000));
    for (const command of ['export -o out.fa in.fa', 'split --by length -d out in.fa']) {
      const { status, stderr } = limited('-f 100', command);
      assert.match(stderr, /^blockwise: Cannot write \S*(?:out|8)\.fa: file too large\..*\n$/);
      assert.deepEqual([status, scratch.files()], [2, ['in.fa']]);
    }
  });

  onPosix('writes 100,000 files under a limit of 256 open ones', function () {
    this.timeout(240_000);
    scratch.write('in.fa', numbered(100_000));
    assert.equal(limited('-n 256', 'split -d out in.fa').status, 0);
    assert.equal(readdirSync(scratch.path('out')).length, 100_000);
  });

  it('says what a cancelled split wrote, and leaves no temporary file', async () => {
    async function cancelled(isCancelled) {
      const run = runOf(numbered(5));
      const folder = new DiskFolder(scratch.path('out'), { force: false, inputs: new Set() });
      return split({ ...run, observer: { ...run.observer, isCancelled } }, {}, {}, folder);
    }
    await assert.rejects(
      cancelled(() => true),
      /Cancelled\. No files were written/,
    );
    assert.ok(!existsSync(scratch.path('out')));
    await assert.rejects(
      cancelled(() => existsSync(scratch.path('out/s1.fasta'))),
      /first 2 of 5 files/,
    );
    assert.deepEqual(scratch.files(), ['out/s0.fasta', 'out/s1.fasta']);
  });
});
