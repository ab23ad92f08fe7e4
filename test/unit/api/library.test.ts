import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, createReadStream, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { EXAMPLES, ROOT } from '../../../scripts/paths';
import { Cancelled, open, TargetExists, UserError } from '../../../src/io/library';
import { scratchFolder } from '../support/disk';

const CONFIG =
  'hostname r1\n!\ninterface Gi0/1\n mtu 9000\n!\ninterface Gi0/2\n ip access-group GONE in\n!\nend\n';
const FASTA = '>a\nACGT\n>b\nAA\n';

async function all(blocks) {
  const found = [];
  for await (const block of blocks) found.push(block);
  return found;
}

describe('the library', () => {
  const scratch = scratchFolder();

  it('gives blocks as plain data', async () => {
    const [{ fields, ...block }] = await all(open({ text: CONFIG, name: 'r1' }).blocks());
    assert.deepEqual(block, {
      file: 'r1',
      kind: 'interface',
      name: 'Gi0/1',
      startLine: 3,
      endLine: 4,
      text: 'interface Gi0/1\n mtu 9000\n',
    });
    assert.equal(String(fields.mtu), '9000');
  });

  it('reads paths, URLs, folders, streams and texts alike', async () => {
    const path = scratch.write('in/a.fa', FASTA);
    const strings = (async function* () {
      yield* ['>a\nAC', 'GT\n>b\nAA\n'];
    })();
    const inputs = [path, pathToFileURL(path), scratch.path('in'), createReadStream(path), strings];
    for (const input of inputs) assert.equal(await open(input).export(), FASTA);
    assert.equal(await open([path, { text: FASTA }]).count(), 4);
  });

  it('has every operation', async () => {
    const [config, fasta] = [open({ text: CONFIG }), open({ text: FASTA })];
    assert.equal((await config.detect())[0].format, 'ios');
    assert.equal((await config.outline())[0].blocks[1].name, 'Gi0/2');
    assert.deepEqual(await config.countBy('kind'), [{ value: 'interface', count: 2 }]);
    assert.equal((await config.check())[0].line, 7);
    assert.equal((await config.group()).length, 2);
    assert.equal(await config.table({ fields: ['name'], limit: 1 }), 'name\nGi0/1\n');
    assert.equal((await fasta.stats('length')).sum, 6);
    assert.equal((await fasta.sequenceSummary()).longest, 4);
    assert.deepEqual(await fasta.kmers({ k: 1, top: 1 }), [{ value: 'A', count: 3 }]);
    assert.equal((await fasta.windows({ size: 4, number: 1 }))[0].region, 'ACGT');
    assert.equal((await open(join(EXAMPLES, 'clusters.out')).suggest())[0].partial, false);
    const changed = { text: CONFIG.replace('9000', '1500') };
    assert.equal((await open([{ text: CONFIG }, changed]).diff()).changed[0].name, 'Gi0/1');
    assert.equal(await fasta.split(scratch.path('out'), { name: '{name}.fa' }), 2);
    assert.equal(await fasta.exportTo(scratch.path('b.fa'), { names: ['b'] }), 1);
    assert.equal(await fasta.tableTo(scratch.path('t.csv')), 2);
    assert.deepEqual(scratch.files(), ['b.fa', 'out/a.fa', 'out/b.fa', 't.csv']);
    await assert.rejects(fasta.exportTo(scratch.path('b.fa')), TargetExists);
  });

  it('reads no further than the loop has come, and closes the input when it is left', async () => {
    let [given, isClosed] = [0, false];
    async function* endless() {
      try {
        for (; ; given++) yield FASTA.repeat(10_000);
      } finally {
        isClosed = true;
      }
    }
    let taken = 0;
    for await (const block of open(endless()).blocks({ where: 'name=b' })) {
      assert.equal(block.text, '>b\nAA\n');
      if (++taken === 100_000) break;
    }
    await new Promise(setImmediate);
    assert.ok(given < 20 && isClosed, `${given} chunks were read`);
  });

  it('throws typed errors for bad options, a spent stream and an abort', async () => {
    const text = open({ text: FASTA });
    await assert.rejects(text.count({ were: 'x' }), /Unknown option "were"/);
    await assert.rejects(text.count({ limit: -1 }), UserError);
    await assert.rejects(text.table({ template: 'x', as: 'csv' }), /cannot be used together/);
    await assert.rejects(all(text.blocks({ where: '(' })), UserError);
    assert.throws(() => open({ txt: FASTA }), /An input is a path/);
    await assert.rejects(open(scratch.path('missing')).count(), /Cannot read .*missing/);
    const stream = open(createReadStream(scratch.write('a.fa', FASTA)));
    await stream.count();
    await assert.rejects(stream.count(), /only once/);
    await assert.rejects(open({ text: FASTA }, { signal: AbortSignal.abort() }).count(), Cancelled);
  });

  const page = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
  for (const [i, [, code]] of [...page.matchAll(/```js\n([^]*?)```/g)].entries()) {
    it(`prints what example ${i + 1} of its page shows`, () => {
      cpSync(EXAMPLES, scratch.root, { recursive: true });
      mkdirSync(scratch.path('node_modules'));
      symlinkSync(ROOT, scratch.path('node_modules/blockwise'), 'junction');
      const script = scratch.write('example.mjs', code);
      const { stdout, stderr } = spawnSync(process.execPath, [script], { cwd: scratch.root });
      const shown = [...code.matchAll(/^ *\/\/ (.*\n)/gm)].map((match) => match[1]).join('');
      assert.deepEqual([String(stdout), String(stderr)], [shown, '']);
    });
  }
});
