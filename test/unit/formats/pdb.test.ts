import assert from 'node:assert/strict';
import { fields, lines, outline, problemLines, treeOf } from '../support/parse';

const HEADER = 'HEADER    HYDROLASE                               01-MAR-25   0XYZ';
const ATOM = 'ATOM      1  CA  GLY A   7       1.204  -0.512   0.330  1.00 12.50           C';
const ZINC = 'HETATM    2 ZN    ZN A 101       5.100   2.400   2.400  1.00 10.00          ZN';

describe('PDB', () => {
  it('holds runs of one record, chains that end at TER, and loose hetero atoms', () => {
    const text = lines(HEADER, 'REMARK   1 ONE', 'REMARK   2 TWO', ATOM, 'TER', ZINC, 'END');
    assert.deepEqual(outline(text), [
      'entry 0XYZ 1-7',
      '  remark REMARK 2-3',
      '  chain A 4-5',
      '    atom CA 4-4',
      '  hetatm HETATM 6-6',
      '    atom ZN 6-6',
    ]);
  });

  it('opens an entry at each header, or at the first record', () => {
    const text = lines(ATOM, HEADER, ATOM, 'END', ATOM);
    assert.deepEqual(fields(text, 'entry', ['name', 'line']), [
      ['', 1],
      ['0XYZ', 2],
      ['', 5],
    ]);
  });

  it('joins continuation lines with one space', () => {
    const text = lines(
      HEADER,
      'TITLE     A TITLE ON   ',
      'TITLE    2 2 LINES',
      'COMPND    MOL_ID: 1;',
    );
    assert.deepEqual(fields(text, 'entry', ['header', 'title', 'compound']), [
      ['HYDROLASE', 'A TITLE ON 2 LINES', 'MOL_ID: 1;'],
    ]);
  });

  it('reads the columns of an atom, which inherits its model', () => {
    const text = lines('MODEL        3', ATOM, 'ENDMDL');
    const names = ['residue', 'chain', 'resSeq', 'y', 'element', 'model'];
    assert.deepEqual(fields(text, 'atom', names), [['GLY', 'A', 7, -0.512, 'C', 3]]);
  });

  it('takes a missing element from the name of the atom', () => {
    const text = lines(ATOM.slice(0, 66), ZINC.slice(0, 66));
    assert.deepEqual(fields(text, 'atom', ['element']).flat(), ['C', 'ZN']);
  });

  it('reports an unclosed model, a cut atom and a stray ENDMDL', () => {
    const text = lines('MODEL 1', ATOM, 'MODEL 2', ATOM.slice(0, 40), 'ENDMDL', 'ENDMDL');
    assert.deepEqual(problemLines(text), [1, 4, 6]);
  });

  const atoms = [
    ATOM,
    ZINC,
    'ATOM    118  OD1AASP B1021    -101.204-100.512   0.330  0.50100.00           O1-',
    'ATOM    119 HD21BASN B  22A      1.204   0.512  10.330  0.50  9.00           H',
    'ATOM    120  CA AALA B  -1       1.204   0.512  10.330  0.50  9.00      SEG1 C',
    "ATOM    121  O5'  DA 1   3       1.204   0.512  10.330  1.00  9.00           O",
    "ATOM    122  C1'   U C   3       1.204   0.512  10.330  1.00  9.00           C",
    'HETATM12345  O   HOH   301       1.204   0.512  10.330  1.00  9.00',
    ZINC.slice(0, 66),
  ];
  const pasted = [
    ['one space', (line) => line.replace(/ +/g, ' ')],
    ['tabs', (line) => line.replace(/ +/g, '\t')],
  ] as const;
  for (const [how, paste] of pasted) {
    it(`reads atoms that were pasted with ${how} as in their columns, with a note`, () => {
      const read = (text) =>
        [...treeOf(text, 'pdb').blocks()].map((it) => [it.name, ...it.ownFields().values()]);
      for (const atom of atoms) assert.deepEqual(read(paste(atom)), read(atom), atom);
      assert.match([...treeOf(paste(ATOM)).notes].join(), /by their words/);
      assert.deepEqual(problemLines(paste(ATOM)), []);
    });
  }

  it('reads atoms that are indented as a whole', () => {
    assert.deepEqual(fields(`    ${ATOM}\n`, 'atom', ['name', 'x'], 'pdb'), [['CA', 1.204]]);
  });
});
