import assert from 'node:assert/strict';
import { lines } from '../support/parse';
import { exported, runOf, tabled } from '../support/run';

const TAGGED = lines(
  'intro',
  '<A 1>',
  'title',
  'x: 1',
  '<B 2>',
  'y: 2',
  '</B 2>',
  '</A 1>',
  'outro',
);

describe('export', () => {
  const tagged = () => runOf(TAGGED, { format: 'tagged' });

  it('writes a block inside another chosen one once', async () => {
    assert.equal(await exported(tagged(), { kind: 'a,b' }), TAGGED.slice(6, -6));
  });

  it('leaves out markers, and lines after them', async () => {
    assert.equal(await exported(tagged(), { kind: 'b' }, { body: true }), 'y: 2\n');
    assert.match(await exported(tagged(), {}, { dropLines: 1 }), /^x: 1\n[^]*<\/B 2>\n$/);
  });

  it('gives the lines in no block', async () =>
    assert.equal(await exported(tagged(), {}, { outside: true }), 'intro\noutro\n'));

  it('wraps sequences anew, with the line ends of the source', async () => {
    assert.equal(
      await exported('>a\r\nACG\r\nTAC\r\nG\r\n', {}, { wrap: 4 }),
      '>a\r\nACGT\r\nACG\r\n',
    );
    assert.equal(await exported('>a\nACG\nTAC\n', {}, { wrap: 0 }), '>a\nACGTAC\n');
  });

  it('never runs the last line of one file into the next', async () => {
    assert.equal(await exported(runOf({ a: '>a\nACGT', b: '>b\nGGCC\n' })), '>a\nACGT\n>b\nGGCC\n');
  });
});

describe('tables', () => {
  const rows = (...cells) => runOf(lines('id,note', ...cells), { format: 'rows' });

  it('defuse formulas, and leave numbers as they are', async () => {
    assert.equal(
      await tabled(rows('-5,=SUM(A1)', '+1.5,@cmd')),
      lines('id,note', "-5,'=SUM(A1)", "+1.5,'@cmd"),
    );
  });

  it('keep a bar and markup as text in Markdown', async () => {
    assert.equal(
      (await tabled(rows('1,a|<b>'), { as: 'markdown' })).split('\n')[2],
      '| 1 | a\\|\\<b\\> |',
    );
  });

  it('escape XML', async () => {
    assert.match(
      await tabled(rows('1,"a""<&"'), { xmlNames: 'all/one' }),
      /<all>\n {2}<one id="1" note="a&quot;&lt;&amp;"\/>\n<\/all>/,
    );
  });

  it('give a repeated field as a list in JSON, and joined in a cell', async () => {
    const run = runOf(lines('dn: cn=a', 'objectClass: top', 'objectClass: person'), {
      format: 'ldif',
    });
    assert.equal(
      await tabled(run, { as: 'jsonl', fields: ['objectClass'] }),
      '{"objectClass":["top","person"]}\n',
    );
    assert.equal(
      await tabled(run, { as: 'tsv', fields: ['objectclass'] }),
      'objectclass\ntop; person\n',
    );
  });

  it('put files side by side', async () => {
    const run = runOf({ one: '>a\nACGT\n>b\nAC\n', two: '>b\nACG\n' });
    assert.equal(await tabled(run, { pivot: 'length' }), lines('name,one,two', 'a,4,', 'b,2,3'));
  });

  it('fill a template, and do not fill what the data holds', async () => {
    assert.equal(await tabled(rows('7,{id}'), { template: '{n:3} {note}' }), '001 {id}\n');
  });

  it('fill {newline} and {tab} with those characters', async () => {
    assert.equal(await tabled(rows('7,x'), { template: '{id}{newline}{tab}{note}' }), '7\n\tx\n');
  });
});
