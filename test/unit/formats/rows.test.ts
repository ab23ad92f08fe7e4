import assert from 'node:assert/strict';
import { fields, lines, outline, problemLines, treeOf } from '../support/parse';
import { chosen, runOf } from '../support/run';

const cells = (text, ...names) => fields(text, 'row', names, 'rows');

describe('rows', () => {
  it('takes no code fence for a row', () => {
    assert.deepEqual(cells(lines('```', 'id,site', '1,north', '2,south', '```'), 'id'), [
      ['1'],
      ['2'],
    ]);
  });

  it('finds the separator', () => {
    for (const separator of [',', ';', '\t', ' ', '   ']) {
      const text = lines('id|site', '1|north', '2|south').replaceAll('|', separator);
      assert.deepEqual(cells(text, 'name', 'site'), [
        ['1', 'north'],
        ['2', 'south'],
      ]);
    }
  });

  it('reads quoted cells with separators, quotes and line breaks', () => {
    const text = lines('id,note', '1,"a, ""b""', '', 'c"', '2,d');
    assert.deepEqual(outline(text, 'rows'), ['row 1 2-4', 'row 2 5-5']);
    assert.deepEqual(cells(text, 'note').flat(), ['a, "b"\n\nc', 'd']);
  });

  it('passes over a title and empty rows', () => {
    const text = lines('Sales in March,,', ',,', 'id,site,sum', '1,north,5', ',,', '', '2,south,7');
    assert.deepEqual(cells(text, 'line', 'sum'), [
      [4, '5'],
      [7, '7'],
    ]);
  });

  it('numbers repeated names, and adds no column for a trailing separator', () => {
    const [row] = treeOf(lines('a,a,', '1,2,'), 'rows').blocks();
    assert.deepEqual([...row.fields().keys()], ['a', 'a_2']);
  });

  it('places the cells of a spaced row with gaps under their names', () => {
    const text = lines('NAME   SIZE   OWNER', 'logs   12     root', 'tmp           daemon');
    assert.deepEqual(cells(text, 'size', 'owner'), [
      ['12', 'root'],
      ['', 'daemon'],
    ]);
  });

  it('reports an unclosed quote, and finds the rows after it', () => {
    const text = lines('id,note', '1,"cut', '2,b', '3,"c"');
    assert.deepEqual(problemLines(text, 'rows'), [2]);
    assert.deepEqual(cells(text, 'id').flat(), ['1', '2', '3']);
  });

  const headers = [
    ['years', ['product,2023,2024', 'widget,low,high', 'gadget,10,12'], '2024', ['high', '12']],
    ['an empty first cell', [',site,sum', 'a,north,none', 'b,south,7'], 'sum', ['none', '7']],
    ['an empty inner cell', ['id,,sum', 'a,north,due', 'b,south,7'], '2', ['north', 'south']],
    ['an empty last cell', ['id,', 'a,1', 'b,2'], 'id', ['a', 'b']],
    ['bars', ['id|full name', '1|Ann Lee', '2|Bo Park'], 'full_name', ['Ann Lee', 'Bo Park']],
  ] as const;
  for (const [what, all, name, values] of headers) {
    it(`reads a header with ${what}, and needs no note`, () => {
      assert.deepEqual(cells(lines(...all), name).flat(), values);
      assert.equal(treeOf(lines(...all), 'rows').notes.size, 0);
    });
  }

  it('does not cut the one column of a CSV file at its spaces', async () => {
    const run = runOf({ 'a.csv': lines('Full Name', 'Ann Lee', 'Bo Park') }, { format: 'rows' });
    assert.deepEqual(await chosen(run, {}), ['Ann Lee', 'Bo Park']);
  });

  it('takes a first row of several numbers for the header', () => {
    assert.deepEqual(cells(lines('strain,0.1,0.5', 'a,dead,alive', 'b,3,4'), '0.5').flat(), [
      'alive',
      '4',
    ]);
  });

  it('says what it guessed', () => {
    const notes = (...all) => [...treeOf(lines(...all), 'rows').notes].join();
    assert.match(notes('Full Name', 'Ann Lee'), /Single spaces/);
    assert.match(notes('Exported,2025-03-01', 'site,sum', 'north,5'), /^input:2: .*title/);
    assert.match(notes('north,5', 'south,7'), /holds numbers/);
  });
});
