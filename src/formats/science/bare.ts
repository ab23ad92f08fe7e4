import { Flag } from '../../engine/blocks/block-index';
import type { Format } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import { Kind } from '../../engine/blocks/kind';
import { lettersFrom, sequenceWith } from './sequence';

const sequenceKind = new Kind({
  ...sequenceWith((block, take) => lettersFrom(block, block.start, {}, take)),
  id: 'sequence',
  name: ({ tree }) => tree.source.name.replace(/.*[/\\]/, ''),
});

export function isBareSequence(head: Head): boolean {
  return head.content.length > 0 && head.share(/^[A-Za-z*\s-]+$/) === 1;
}

/** Letters with no header, as one sequence. Only the sequence tools read a file this way. */
export const bareSequence: Format = {
  id: 'letters',
  title: 'Bare sequence text',
  extension: '.txt',
  kinds: [sequenceKind],
  records: 'the whole text',
  readsWholeLine: () => true,
  structure: () => (out) => ({
    line(line) {
      if (line.blank) return;
      if (out.depth === 0) out.open(sequenceKind, line, Flag.Record);
      else out.content(line);
    },
    end: () => out.closeTo(0),
  }),
  samples: [],
};
