import assert from 'node:assert/strict';
import { FORMATS } from '../../../src/formats';
import { treeOf } from '../support/parse';

describe('files joined with no line break between them', () => {
  for (const id of ['pem', 'fasta', 'fastq', 'genbank', 'pdb', 'sdf']) {
    it(`are a problem on that line, in ${id}`, () => {
      const [sample] = FORMATS.find((format) => format.id === id).samples;
      const first = sample.trimEnd();
      for (const sizes of [[Infinity], [5]]) {
        const { problems } = treeOf(first + sample, id, sizes);
        assert.deepEqual(
          problems.map(({ line }) => line),
          [first.split('\n').length],
        );
      }
    });
  }

  it('are not seen in a FASTA description with ">" in it', () => {
    assert.deepEqual(treeOf('>a c.76A>T\nACGT\n;5>3\n>b\nAC\n', 'fasta').problems, []);
  });
});
