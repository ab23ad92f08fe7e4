import assert from 'node:assert/strict';
import { fields, outline, problemLines } from '../support/parse';

const ENTRY = `LOCUS       DEMO1          12 bp    DNA     linear   SYN 01-MAR-2025
DEFINITION  A demonstration gene,
            complete cds.
ACCESSION   X00001
SOURCE      yeast
  ORGANISM  Saccharomyces cerevisiae
            Eukaryota; Fungi.
FEATURES             Location/Qualifiers
     CDS             join(1..3,
                     7..12)
                     /note="either a
                     /b or c"
                     /translation="MK
                     V"
                     /pseudo
ORIGIN
        1 atgcccaaag tt
//
`;

describe('GenBank', () => {
  it('nests sections in an entry, and features in their section', () => {
    assert.deepEqual(outline(ENTRY), [
      'entry DEMO1 1-18',
      '  section DEFINITION 2-3',
      '  section ACCESSION 4-4',
      '  section SOURCE 5-7',
      '  section FEATURES 8-15',
      '    feature CDS 9-15',
      '  section ORIGIN 16-17',
    ]);
  });

  it('reads the fields of an entry', () => {
    assert.deepEqual(fields(ENTRY, 'entry', ['length', 'organism', 'accession', 'description']), [
      [12, 'Saccharomyces cerevisiae', 'X00001', 'A demonstration gene, complete cds'],
    ]);
  });

  it('joins wrapped locations and qualifiers', () => {
    assert.deepEqual(fields(ENTRY, 'feature', ['location', 'note', 'translation', 'pseudo']), [
      ['join(1..3,7..12)', 'either a /b or c', 'MKV', true],
    ]);
  });

  it('reads entries with line codes, a section for each reference', () => {
    const text = `ID   DEMO_YEAST   Reviewed;   3 AA.
OS   Saccharomyces cerevisiae.
RN   [1]
RT   "One";
RN   [2]
RT   "Two";
FT   CHAIN           1..3
SQ   SEQUENCE   3 AA;
     MKV
//
`;
    assert.deepEqual(outline(text), [
      'entry DEMO_YEAST 1-10',
      '  section OS 2-2',
      '  section RN   [1] 3-4',
      '  section RN   [2] 5-6',
      '  section FT 7-7',
      '    feature CHAIN 7-7',
      '  section SQ 8-9',
    ]);
    assert.deepEqual(fields(text, 'entry', ['length', 'organism']), [
      [3, 'Saccharomyces cerevisiae'],
    ]);
  });

  it('reports an entry with no end, and finds the next', () => {
    const text = ENTRY.replace('//\n', '') + ENTRY;
    assert.deepEqual(problemLines(text), [1]);
    assert.deepEqual(fields(text, 'entry', ['line', 'lines']), [
      [1, 17],
      [18, 18],
    ]);
  });

  it('takes the length of a patent entry from its SQ line', () => {
    const text =
      'ID   NRP_X1; PRT; NR1; 1 SQ\nXX\nDE   A claim\nSQ   Sequence 25 AA; 0a1b MD5;\n//\n';
    assert.deepEqual(fields(text, 'entry', ['length'], 'genbank'), [[25]]);
  });
});
