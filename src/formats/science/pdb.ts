import type { Format } from '../../engine/blocks/format';
import { opensWith, required, Score, shareAtLeast, sign } from '../../engine/detect/signs';
import { atomKind, chainKind, entryKind, modelKind, recordKind } from './pdb-kinds';
import { PdbReader, RECORDS } from './pdb-reader';
import { Flag } from '../../engine/blocks/block-index';

const RECORD = new RegExp(String.raw`^(?:${RECORDS.join('|')})(?![a-z:=_])`, 'i');
const ATOM = /^(?:ATOM|HETATM)[\s\d].{8,40}\d\.\d{2,4}\s*-?\d+\.\d{2,4}\s*-?\d+\.\d/i;
/** Lines that no other text has, for a head that does not reach the atoms. */
const PDB_ONLY_RECORD =
  /^(?:HEADER\s.{0,60}\d\d-[A-Z]{3}-\d\d|(?:COMPND|EXPDTA|KEYWDS|REVDAT|SEQRES|CRYST1|CONECT)\s|REMARK [ \d]{2}\d )/i;

const LINES_TO_JUDGE = 300;

const SIGNS = [
  required('a PDB record near the top', opensWith(RECORD, 20)),
  required('most lines are PDB records', shareAtLeast(0.5, RECORD, LINES_TO_JUDGE)),
  sign(
    Score.Distinct,
    'an atom with its coordinates, or a record that only PDB has',
    ({ content }) =>
      content
        .slice(0, LINES_TO_JUDGE)
        .some((line) => RECORD.test(line) && (ATOM.test(line) || PDB_ONLY_RECORD.test(line))),
  ),
];

const GLYCINE = `ATOM      1  N   GLY A   1       1.204   0.512  -0.330  1.00 12.50           N
ATOM      2  CA  GLY A   1       2.451   1.260  -0.212  1.00 11.75           C
ATOM      3  C   GLY A   1       3.630   0.341   0.094  1.00 11.20           C
ATOM      4  O   GLY A   1       3.472  -0.872   0.240  1.00 13.05           O
`;

export const pdb: Format = {
  id: 'pdb',
  title: 'Protein Data Bank structures',
  language: 'blockwise-molecule',
  extension: '.pdb',
  kinds: [entryKind, recordKind, modelKind, chainKind, atomKind],
  records: 'entries',
  signs: SIGNS,
  printedBy: /^pdb_\w+/,
  separator: {
    line: 'END',
    below: (entry) => !entry.has(Flag.EndMarker),
    above: (entry) => !entry.has(Flag.StartMarker),
  },
  structure: () => (out) => new PdbReader(out),
  samples: [
    `HEADER    DE NOVO PROTEIN                         01-MAR-25   0XYZ
TITLE     A CHAIN OF GLYCINES
${GLYCINE.repeat(20)}TER
END
`,
    `MODEL        1\n${GLYCINE}ENDMDL\n`,
  ],
};
