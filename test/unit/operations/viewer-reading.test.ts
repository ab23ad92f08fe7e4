import assert from 'node:assert/strict';
import fc from 'fast-check';
import { SILENT } from '../../../src/operations/runtime/run';
import { sourceLinks } from '../../../src/operations/viewer/styling/source-links';
import { View } from '../../../src/operations/viewer/view';
import { lines } from '../support/parse';
import { displaying, indexed, linesOn, log, piecesOn } from '../support/viewer';

const viewOf = async (text, height?) => new View(await indexed(text, 4000), height);
const message = (text) => `2025-03-01 10:00:00,000 INFO [main] shop.Main - ${text}\n`;

/** Each styled part of a row, as `style:text`. */
function stylesOf({ pieces }) {
  return pieces
    .flatMap(({ text, spans }) =>
      spans
        .toSorted((a, b) => a.start - b.start)
        .map(({ style, start, end }) => `${style}:${text.slice(start, end)}`),
    )
    .filter((part) => !part.startsWith('faint:main'));
}

describe('reading in the viewer', () => {
  it('colours the time, level and logger of a message, and not their like in its text', async () => {
    const view = await viewOf(message('no INFO from shop.Main').repeat(5));
    assert.deepEqual(stylesOf(view.act({ type: 'refresh' }).rows[0]), [
      'time:2025-03-01 10:00:00,000',
      'level:INFO',
      'logger:shop.Main',
    ]);
  });

  it('colours the tokens of a config and the bases of a sequence', async () => {
    const port = (i) =>
      lines(`interface Gi0/${i}`, ' ip address 192.0.2.1 255.0.0.0', ' no shutdown', '!');
    const config = (await viewOf(port(1) + port(2) + port(3))).act({ type: 'refresh' }).rows;
    assert.deepEqual(config.slice(0, 4).map(stylesOf), [
      ['heading:interface Gi0/1'],
      ['key:ip', 'number:192.0.2.1', 'number:255.0.0.0'],
      ['keyword:no', 'refused:shutdown'],
      ['comment:!'],
    ]);
    const fasta = (await viewOf('>a\nAACGTN\n>b\nACGT\n')).act({ type: 'refresh' }).rows;
    assert.deepEqual(stylesOf(fasta[1]), ['adenine:AA', 'cytosine:C', 'guanine:G', 'thymine:T']);
  });

  it("shows a terminal's codes as colours", async () => {
    const coloured = message('\x1b[1;31mred\x1b[0m \x1b[Kplain \x1b[38;2;0;200;0mgreen\x1b[m');
    const [row] = (await viewOf(coloured.repeat(5))).act({ type: 'refresh' }).rows;
    assert.ok(row.text.endsWith(' - red plain green'));
    assert.deepEqual(stylesOf(row).slice(3), ['ansi-red:red', 'ansi-bold:red', 'ansi-green:green']);
  });

  it('marks what the filter matches, what is sought, and each highlight', async () => {
    const file = await indexed(message('took 1200 ms for Ada, not Bob').repeat(5));
    await file.lists.filter(SILENT, { where: String.raw`TOOK /\d+ ms/ not Eve` });
    const highlights = [{ text: 'bob', colour: 2 }];
    const [row] = displaying(new View(file), { sought: 'ada,', highlights }).rows;
    assert.deepEqual(stylesOf(row).slice(3), [
      'match:took',
      'match:1200 ms',
      'found:Ada,',
      'highlight-2:Bob',
    ]);
  });

  it('wraps without losing a character, and scrolls through every row', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.stringMatching(/^[ab ,]{0,150}$/), { minLength: 5, maxLength: 9 }),
        fc.integer({ min: 12, max: 70 }),
        async (texts, columns) => {
          const text = texts.map(message).join('');
          const view = await viewOf(text);
          view.act({ type: 'resize', rows: 1, columns });
          let screen = displaying(view, { wraps: true });
          let seen = '';
          for (let isLast = false; !isLast; screen = view.act({ type: 'scroll', rows: 1 })) {
            const [{ text: row, indent, isWrapped }] = screen.rows[0].pieces;
            assert.ok(row.length + indent <= columns);
            seen += (isWrapped ? '' : '\n') + row;
            isLast = view.isAtEnd;
          }
          assert.equal(`${seen.slice(1)}\n`, text);
        },
      ),
      { seed: 7, numRuns: 25 },
    ));

  it('opens a clipped line whole, also to show what is found in it', async () => {
    const long = message(`${'x'.repeat(9000)} needle`);
    const view = await viewOf(message('a').repeat(5) + long, 10);
    const { rows } = displaying(view, { sought: 'needle' });
    assert.deepEqual([rows[5].clipped, rows[5].isFolded], [long.length - 4001, true]);
    await view.find(SILENT, 'needle', 1);
    assert.match(piecesOn(view.act({ type: 'refresh' })).at(-1), /needle$/);
    assert.equal(view.act({ type: 'fold', line: 6, folded: true }).rows.at(-1)!.pieces.length, 1);
  });

  it('shows a JSON line in brief, unfolded and raw', async () => {
    const line = String.raw`{"ts":"2025-03-01T10:00:00Z","level":"error","msg":"no \"pool\"","id":9007199254740993,"err":{"stack":"Error: x\n  at f (a.js:1:2)","tags":[]}}`;
    const view = await viewOf(lines(line, line));
    view.act({ type: 'resize', rows: 9, columns: 200 });
    assert.equal(
      view.act({ type: 'refresh' }).rows[0].text,
      String.raw`2025-03-01T10:00:00Z ERROR no "pool"  id=9007199254740993 err={"stack":"Error: x\n  at f (a.js:1:2)","tags":[]}`,
    );
    assert.deepEqual(piecesOn(view.act({ type: 'fold', line: 1, folded: false })), [
      '2025-03-01T10:00:00Z ERROR no "pool"',
      '  {',
      '    "ts": "2025-03-01T10:00:00Z",',
      '    "level": "error",',
      String.raw`    "msg": "no \"pool\"",`,
      '    "id": 9007199254740993,',
      '    "err": {',
      '      "stack": ',
      '        Error: x',
      '          at f (a.js:1:2),',
    ]);
    assert.deepEqual(piecesOn(displaying(view, { isRaw: true })), [line, line]);
  });

  it('shows a logfmt line in brief, with its other keys dimmed', async () => {
    const line = 'time=2025-03-01T10:00:00Z level=warn msg="slow start" took=3s\n';
    const [row] = (await viewOf(line.repeat(3))).act({ type: 'refresh' }).rows;
    assert.equal(row.text, '2025-03-01T10:00:00Z WARN  slow start  took=3s');
    assert.equal(stylesOf(row).at(-1), 'faint:took=3s');
  });

  it('links the frames of stack traces, and no hosts or times', () => {
    const links = (text) => sourceLinks(text).map(({ link }) => `${link!.path} ${link!.line}`);
    assert.deepEqual(
      [
        '\tat java.base/com.shop.Pool$1.take(Pool.java:41)',
        '  File "/srv/app/pool.py", line 7, in take',
        '    at take (/srv/app/pool.js:10:5)',
        String.raw`   at Shop.Pool.Take() in C:\src\Pool.cs:line 9`,
        'db.example.com:5432 at 10:00:41',
      ].map(links),
      [
        ['com/shop/Pool.java 41'],
        ['/srv/app/pool.py 7'],
        ['/srv/app/pool.js 10'],
        ['C:/src/Pool.cs 9'],
        [],
      ],
    );
  });

  it("gives filters for a field's value that take it and leave it", async () => {
    const file = await indexed(message('say "hi" (twice)') + message('other').repeat(4));
    const { fields } = displaying(new View(file), { showsFields: true });
    const { only, without } = fields!.values.find(({ field }) => field === 'message')!.filters!;
    const count = async (where) => (
      await file.lists.filter(SILENT, { where }),
      file.lists.matches!.list.length
    );
    assert.deepEqual([await count(only), await count(without)], [1, 4]);
  });

  it('shows a table of the chosen columns, sorts it, and selects in its order', async () => {
    const row = (took) => `{"time":"2025-03-01T10:00:00Z","msg":"m${took}","took":${took}}`;
    const view = await viewOf(lines(...[30, 4, 200, 15].map(row)));
    assert.deepEqual(displaying(view, { isTable: true }).columns, ['time', 'took', 'message']);
    displaying(view, { isTable: true, columns: ['took'], sort: { field: 'took', reverse: true } });
    await view.sort(SILENT);
    assert.deepEqual(piecesOn(view.act({ type: 'refresh' })), ['200', '30', '15', '4']);
    view.act({ type: 'move', rows: 1, extend: true });
    assert.deepEqual([...view.selected()!.ids!], [0, 2]);
  });

  it('keeps the cursor on its block between the lines and the table', async () => {
    const view = await viewOf(log(200), 5);
    view.act({ type: 'reveal', line: 125 });
    const table = displaying(view, { isTable: true });
    assert.ok(table.cursor === 124 && linesOn(table).includes(124));
    view.act({ type: 'move', rows: 1, extend: false });
    assert.equal(displaying(view, {}).cursor, 127);
  });
});
