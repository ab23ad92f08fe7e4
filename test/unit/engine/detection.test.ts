import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { detected, fields, lines, outline } from '../support/parse';
import { chosen, runOf } from '../support/run';

const CONFIG = 'hostname r1\n!\ninterface Gi0/1\n description one\n';

describe('text as people save it', () => {
  it('is called empty when it is', () => assert.rejects(chosen('', {}), /input is empty/));

  it('may end in a Ctrl-Z', () => {
    assert.deepEqual(outline('[a]\nx=1\n[b]\ny=2\n\x1a'), ['section a 1-2', 'section b 3-4']);
    assert.deepEqual(fields(`${CONFIG.trimEnd()}\x1a`, 'interface', ['description']), [['one']]);
  });

  it('may stand between code fences with its comments, unless there is prose around them', () => {
    const fenced = '```\n# the site\nserver {\n  listen 80;\n  root /srv;\n}\n```\n';
    assert.equal(detected(fenced), 'braces');
    assert.equal(detected(`# Setting up\n${fenced}`), 'none');
  });

  it('is no config when a manual quotes one section', () => {
    const prose = 'This is one of the things that you may want to do.\n'.repeat(6);
    assert.equal(detected(`${prose}<VirtualHost *:80>\n  ServerName a\n</VirtualHost>\n`), 'none');
  });

  it('is no capture or config when it is a header, a CMake module or a list of URLs', () => {
    const members = Array.from({ length: 60 }, (_, i) => `    Object *member${i};`);
    for (const text of [
      lines('/*', 'State.', '*/', '#ifndef STATE_H', 'struct state {', ...members, '};'),
      lines('# Finds it.', '#[===[.rst:', ...members, 'policy# if a', 'policy# if b'),
      lines('http://example.com/ns# Thing text/x-thing', 'http://example.com/os# Other text/x-o'),
    ]) {
      assert.equal(detected(text), 'none', text);
    }
  });

  it('is no capture when it is a manual page, or a table whose keys look like prompts', () => {
    const session = lines('sw1#show clock', '09:00', 'sw1#show users');
    for (const text of [
      `.TH POOL 1\n.SH EXAMPLES\n${session}`,
      `'\\" t\n.SH EXAMPLES\n${session}`,
      lines('<K1>  /x28      OPENING', '<K1>  /xa5      OPENING', '<K2>  /x29      CLOSING'),
    ]) {
      assert.equal(detected(text), 'none', text);
    }
  });

  it('is no log when it is notes dated to the minute, unless a program wrote the lines', () => {
    const dated = (...texts: string[]): string =>
      lines(...texts.map((text, day) => `2025-03-0${day + 1} 09:30 ${text}`));
    assert.equal(detected(dated('dentist', 'call about the roof', 'choir, room 12')), 'none');
    assert.equal(detected(dated('saved /srv/a.tar', 'saved /srv/b.tar', 'done')), 'log');
    assert.equal(detected(dated('backup started', 'backup done'), 'backup.log'), 'log');
  });

  for (const stamp of ['10:00:01 ', '10:00:01 | ']) {
    it(`keeps the bars of a table after the stamp "${stamp}"`, () => {
      const rule = '+-----+----+';
      const table = [rule, '| lot | n  |', rule, '| A1  | 25 |', rule];
      const text = lines(...table.map((line) => stamp + line));
      assert.deepEqual(fields(text, 'row', ['lot', 'n'], 'boxtable'), [['A1', '25']]);
    });
  }

  const WORDS = [
    ['cp1251', 'Склад', true],
    ['gbk', '上行链路', true],
    ['shift_jis', 'サーバ室', true],
    ['cp1252', 'Größe ação ±±±', false],
    ['utf8', 'Склад 上行链路', false],
  ] as const;
  for (const [encoding, word, noted] of WORDS) {
    it(`gets ${noted ? 'a' : 'no'} note about --encoding in ${encoding}`, async () => {
      const run = runOf({ input: iconv.encode(CONFIG.replace('one', word), encoding) });
      await chosen(run, {});
      assert.equal(run.notes.join().includes('--encoding'), noted);
    });
  }
});
