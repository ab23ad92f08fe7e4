import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { decode, concat, encode } from '../../../src/engine/lines/bytes';
import { FORMATS } from '../../../src/formats';
import { ARMOURED_SECRETS, SECRET_KINDS } from '../../../src/formats/secrets';
import { open } from '../../../src/io/library';
import { Placeholders } from '../../../src/operations/redact/placeholders';
import { Redactor } from '../../../src/operations/redact/redactor';
import { scratchFolder } from '../support/disk';
import { lines, treeOf } from '../support/parse';

function redacted(text, chunkSize = Infinity) {
  const redactor = new Redactor(new Placeholders(), 'input');
  const bytes = encode(text);
  const parts: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += chunkSize)
    parts.push(redactor.push(bytes.subarray(at, at + chunkSize)));
  return decode(concat([...parts, redactor.end()]));
}

const CONFIG = lines(
  'hostname sw1',
  '!',
  'enable secret madeUpOne',
  'snmp-server community madeUpTwo RO',
  '!',
  'router bgp 64500',
  ' neighbor 192.0.2.2 password madeUpThree',
  ' neighbor 192.0.2.3 password madeUpThree',
  '!',
  'end',
);

describe('the kinds of secret', () => {
  for (const { what, samples } of [...SECRET_KINDS, ...ARMOURED_SECRETS]) {
    it(`find ${what} as marked, with any line break and wherever chunks are cut`, () => {
      for (const sample of samples) {
        for (const [lineBreak, chunkSize] of [
          ['\n', Infinity],
          ['\r\n', 1],
          ['\r', 7],
        ] as const) {
          const marked = `${sample}\n`.replaceAll('\n', lineBreak);
          assert.equal(
            redacted(marked.replace(/[«»]/g, ''), chunkSize).replace(/<secret-\d+>/g, '<secret>'),
            marked.replace(/«[^»]*»/g, '<secret>'),
          );
        }
      }
    });
  }
});

describe('redaction', () => {
  const scratch = scratchFolder();

  it('replaces the same secret alike, and changes nothing the second time', () => {
    const expected = CONFIG.replace('madeUpOne', '<secret-1>')
      .replace('madeUpTwo', '<secret-2>')
      .replaceAll('madeUpThree', '<secret-3>');
    assert.equal(redacted(CONFIG), expected);
    assert.equal(redacted(expected), expected);
  });

  it('follows a secret over a wrap, and keeps the number of lines', () => {
    assert.equal(
      redacted('add password=made\\\n    Up name=a\nadd pass\\\n    word=madeUp\n'),
      'add password=\\\n    <secret-1> name=a\nadd pass\\\n    word=<secret-1>\n',
    );
    assert.equal(
      redacted('set secret "made\nup"\nset name "a"\n'),
      'set secret "<secret-1>\n<secret-1>"\nset name "a"\n',
    );
    assert.equal(
      redacted(`enable secret 9 ${'madeUp'.repeat(11)}\nmadeUp01\nend\n`),
      'enable secret 9 <secret-1>\n<secret-1>\nend\n',
    );
  });

  it('sees through colours, pagers and corrections', () => {
    assert.equal(
      redacted('\x1b[36mpassword\x1b[0m=madeUp\n'),
      '\x1b[36mpassword\x1b[0m=<secret-1>\n',
    );
    assert.equal(
      redacted(' --More--         enable secret madeUp\n'),
      ' --More--         enable secret <secret-1>\n',
    );
    assert.equal(
      redacted('r1(config)#enable secrt\b \bet madeUx\b \bp\n'),
      'r1(config)#enable secret <secret-1>\n',
    );
  });

  it('leaves the blocks of every format as they are', () => {
    const shape = (text, format) =>
      [...treeOf(text, format).blocks()].map((it) => [it.kind.id, it.startLine, it.endLine]);
    for (const format of FORMATS) {
      for (const sample of format.samples)
        assert.deepEqual(shape(redacted(sample), format), shape(sample, format), format.id);
    }
  });

  it('keeps the encoding and every other byte of a file, whatever its format', () => {
    const note = (secret) => `\ufeffA note, café\r\npassword=${secret}\r\nno final break`;
    for (const encoding of ['utf8', 'utf16le', 'latin1'] as const) {
      const bytes = (secret) =>
        Buffer.from(note(secret).slice(Number(encoding === 'latin1')), encoding);
      scratch.write('note.txt', bytes('madeUp'));
      const { stderr } = scratch.cli('redact --force -o out.txt note.txt');
      assert.deepEqual(readFileSync(scratch.path('out.txt')), bytes('<secret-1>'));
      assert.match(stderr, /Replaced 1 secret\./);
    }
  });

  it('counts the secrets of the result, not those of the file', async () => {
    const config = open({ text: CONFIG });
    assert.doesNotMatch(await config.export({ kind: 'router', redact: true }), /madeUp/);
    assert.deepEqual(config.notes, ['Replaced 1 secret, in 2 places.']);
  });

  it('keeps secrets out of tables, fields and file names', async () => {
    const config = open({ text: CONFIG });
    const query = { kind: 'statement', redact: true };
    assert.match(await config.table(query), /^snmp-server community <secret-2> RO/m);
    for await (const block of config.blocks(query))
      assert.doesNotMatch(JSON.stringify(block), /madeUp/);
    await config.split(scratch.path('out'), query);
    const names = readdirSync(scratch.path('out'));
    assert.equal(names.length, 4);
    assert.doesNotMatch(names.join(), /madeUp/);
  });

  it('shows in a diff that a secret changed, but not to what', () => {
    scratch.write('a.cfg', CONFIG);
    scratch.write('b.cfg', CONFIG.replace('3 password madeUpThree', '3 password madeUpFour'));
    const { status, stdout } = scratch.cli('diff --redact a.cfg b.cfg');
    assert.match(stdout, /- .*3 password <secret-3>\n.*\+ .*3 password <secret-4>/);
    assert.equal(status, 1);
  });

  it('says so when a filter asks for a secret', async () => {
    const config = open({ text: CONFIG });
    assert.equal(await config.export({ where: 'madeUpThree', redact: true }), '');
    assert.match(config.notes.join(), /filter names a secret/);
  });

  it('streams a log of many chunks, also when it is read twice', async () => {
    const line = (i) => `2025-03-01 10:00:00 INFO login ${i} password=madeUp${i % 2}\n`;
    const log = open({ text: Array.from({ length: 50_000 }, (_, i) => line(i)).join('') });
    assert.equal(
      await log.export({ last: 1, redact: true }),
      line(49_999).replace('madeUp1', '<secret-2>'),
    );
  });
});
