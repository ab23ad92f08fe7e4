import assert from 'node:assert/strict';
import { appendFileSync, rmSync, symlinkSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { InputFinder } from '../../../src/io/inputs';
import { select } from '../../../src/operations/select/select';
import { scratchFolder } from '../support/disk';
import { runOf } from '../support/run';

const CONFIG = 'hostname r1\r\n!\r\ninterface Gi0/1\r\n description Büro €\r\n!\r\n';
const RECORDS = 100_000;
const FASTA = `>s\n${'ACGT'.repeat(10)}\n`.repeat(RECORDS);

describe('reading', () => {
  const scratch = scratchFolder();

  for (const [encoding, addBOM] of [
    ['utf8', true],
    ['utf16le', true],
    ['utf16be', false],
    ['win1252', false],
  ] as const) {
    it(`takes ${encoding} ${addBOM ? 'with' : 'without'} a mark, and exports in it`, () => {
      scratch.write('a.cfg', iconv.encode(CONFIG, encoding, { addBOM }));
      assert.equal(scratch.cli('table --fields description a.cfg').stdout, 'description\nBüro €\n');
      assert.equal(iconv.decode(scratch.cli('export a.cfg').bytes, encoding), CONFIG.slice(16, -3));
    });
  }

  it('takes any other encoding by name, and refuses a binary file', () => {
    scratch.write('a.cfg', iconv.encode(CONFIG.replace('Büro €', '机房'), 'gbk'));
    assert.equal(
      scratch.cli('table --encoding gbk --template {description} a.cfg').stdout,
      '机房\n',
    );
    scratch.write(
      'a.bin',
      Uint8Array.from({ length: 2000 }, (_, i) => (i * 7) % 251),
    );
    assert.match(scratch.cli('count a.bin').stderr, /a\.bin is a binary file/);
  });

  it('takes gzip by its content, in several members, from a file or a pipe, and twice if need be', () => {
    const packed = Buffer.concat([gzipSync(FASTA), gzipSync('>last\nAC\n')]);
    scratch.write('plain-name.txt', packed);
    assert.equal(scratch.cli('count plain-name.txt').stdout, `${RECORDS + 1}\n`);
    assert.equal(scratch.cli('export --last 1', packed).stdout, '>last\nAC\n');
  });

  it('walks a folder with a link loop, and skips what is not ours', () => {
    scratch.write('in/a.cfg', CONFIG);
    scratch.write('in/deep/notes.txt', 'Nothing much to say.\n');
    symlinkSync(scratch.path('in'), scratch.path('in/deep/loop'), 'junction');
    const { status, stdout, stderr } = scratch.cli('count in');
    assert.deepEqual([status, stdout], [0, '1\n']);
    assert.match(stderr, /loop: it is a link[^]*Skipped: .*notes\.txt/);
  });

  /** Counts a file, and does something to it once reading has begun. */
  async function countWhile(change) {
    const [path, run] = [scratch.write('a.fa', FASTA), runOf('')];
    const finder = new InputFinder(run.observer);
    finder.add(path, 'a.fa');
    let count = 0;
    await select(
      { ...run, inputs: finder.inputs },
      {},
      { begin: () => change(path), add: () => count++ },
    );
    return [count, ...run.notes];
  }

  it('fails on a file that shrinks', () =>
    assert.rejects(
      countWhile((path) => truncateSync(path, 2 << 20)),
      /a\.fa got shorter/,
    ));

  it('answers for one moment, and says so, on a file that grows or vanishes', async () => {
    assert.match(
      (await countWhile((path) => appendFileSync(path, FASTA))).join(),
      /^100000,a\.fa grew/,
    );
    assert.match((await countWhile((path) => rmSync(path))).join(), /^100000,a\.fa was deleted/);
  });
});
