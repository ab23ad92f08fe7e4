import assert from 'node:assert/strict';
import { FORMATS } from '../../../src/formats';
import { fields, lines, outline, sourceOf } from '../support/parse';
import { parse } from '../../../src/engine/blocks/parser';
import { planAs } from '../../../src/engine/detect/detection';

function formatOf(id) {
  return FORMATS.find((format) => format.id === id);
}

function sampleOf(id) {
  return formatOf(id).samples[0];
}

/** The problems and the notes on a text, once all its fields have been read. */
function remarksOn(text, format) {
  const source = sourceOf(text);
  const tree = parse(source, planAs(source, formatOf(format), FORMATS));
  for (const block of tree.blocks()) block.fields();
  return [
    ...tree.problems.map(({ line, message }) => `input:${line}: ${message}`),
    ...tree.notes,
  ].join('\n');
}

const ATOM = 'ATOM      1  CA  GLY A   7       1.204  -0.512   0.330  1.00';

describe('a file that cannot be read as it was meant', () => {
  const cases = [
    ['fasta', 'letters above the first header', lines('ACGTACGT', '>b', 'GG'), /:1: .*no > header/],
    [
      'fastq',
      'a read that lost its @',
      lines('a', 'AC', '+', 'II', '@b', 'AC', '+', 'II'),
      /:1: .*skipped/,
    ],
    [
      'genbank',
      'an entry that lost its first line',
      lines('DEFINITION  x.', '//') + sampleOf('genbank'),
      /:2: .*no LOCUS/,
    ],
    ['pdb', 'a wrapped atom', lines(ATOM, ' 12.50           C'), /:2: .*wrapped/],
    ['pem', 'dashes for hyphens', lines('—–BEGIN CERTIFICATE—–', 'QUJD'), /:1: .*five hyphens/],
    [
      'pem',
      'damaged base64',
      lines('-----BEGIN A-----', 'QU?D', '-----END A-----'),
      /:2: .*base64/,
    ],
    ['ldif', 'joined entries', lines('dn: uid=a', 'uid: adn: uid=b'), /:2: .*line break/],
    ['ldif', 'damaged base64', lines('dn: uid=a', 'cn:: V3?l'), /:2: .*base64/],
    ['ini', 'a key beside a header', lines('[a]', '[b] y=2'), /:2: .*opens no section/],
    ['tagged', 'joined sections', lines('<A 1>', '</A><A 2>', '</A>'), /^input:2: .*line break.*$/],
    [
      'rows',
      'a separator in a cell',
      lines('id,name', '1,Ann', '2,Lee, Bo', '3,Cy'),
      /:3: .*as many cells/,
    ],
    [
      'rows',
      'a cut last row',
      lines('id,name,sum', '1,Ann,5', '2,Bo,7', '3,C'),
      /:4: .*as many cells/,
    ],
    ['rows', 'a total', lines('site,sum', 'north,5', 'Total,5'), /:3: .*total/],
    ['rows', 'a title over one column', lines('Report', '', 'id', 'a'), /:1: .*title/],
    ['rows', 'units', lines('site,mass', ',kg', 'north,5'), /units/],
    ...['ldif', 'paragraphs', 'sdf'].map(
      (id) => [id, 'CR CR LF', sampleOf(id).replaceAll('\n', '\r\r\n'), /CR CR LF/] as const,
    ),
  ] as const;
  for (const [format, fault, text, remark] of cases) {
    it(`says so: ${format} with ${fault}`, () => assert.match(remarksOn(text, format), remark));
  }

  it('is not suspected of a sound one', () => {
    for (const { id, samples } of FORMATS.filter(({ id }) => id !== 'rows')) {
      for (const sample of samples) assert.equal(remarksOn(sample, id), '', sample);
    }
    assert.equal(remarksOn(lines('dn: cn=a', 'newrdn: cn=b', 'ip: ::1%lo'), 'ldif'), '');
  });
});

describe('an oddly saved file is read rightly', () => {
  it('with positions or no-break spaces among the letters of a sequence', () => {
    const text = lines('>a', '1 ACGTACGTAC GG', '13 CC', '>b', 'AC\xa0GT\xa0', ';é', 'AA');
    assert.deepEqual(fields(text, 'sequence', ['length'], 'fasta').flat(), [14, 6]);
  });

  for (const id of ['ansible', 'pdb', 'pem']) {
    it(`with no-break spaces throughout, in ${id}`, () => {
      const blocks = outline(sampleOf(id).replaceAll(' ', '\xa0'), id);
      assert.deepEqual(
        blocks.map((line) => line.replaceAll('\xa0', ' ')),
        outline(sampleOf(id)),
      );
    });
  }

  it('with more than 99,999 atoms', () => {
    const text = ATOM.replace('      1', ' 100000');
    assert.deepEqual(fields(text, 'atom', ['serial', 'name'], 'pdb'), [[100000, 'CA']]);
  });

  it('with its header repeated', () => {
    assert.deepEqual(fields(lines('id,a', '1,x', 'id,a', '2,y'), 'row', ['id'], 'rows').flat(), [
      '1',
      '2',
    ]);
  });

  it('with comments or a fence above one column', () => {
    for (const above of ['# made today\n', '```csv\n']) {
      assert.deepEqual(fields(above + lines('id', 'a', 'b'), 'row', ['id'], 'rows').flat(), [
        'a',
        'b',
      ]);
    }
  });
});
