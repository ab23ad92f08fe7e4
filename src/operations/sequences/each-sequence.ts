import type { Block } from '../../engine/blocks/block';
import { planAs } from '../../engine/detect/detection';
import { UserError } from '../../engine/errors';
import { Head } from '../../engine/detect/head';
import type { Letters } from '../../engine/blocks/kind';
import { bareSequence, isBareSequence } from '../../formats/science/bare';
import type { Query } from '../select/query';
import { select } from '../select/select';
import type { Run } from '../runtime/run';

export interface Sequence {
  readonly block: Block;
  /** Hands over its letters, in order. */
  readonly letters: (take: Letters) => void;
}

/** The upper-case form of each byte. */
export const UPPER = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 97 && byte <= 122 ? byte - 32 : byte,
);

/** Visits the selected sequences. A file of bare letters is one. */
export function eachSequence(
  run: Run,
  query: Query,
  visit: (sequence: Sequence) => void,
  again = false,
): Promise<void> {
  const planFor: Run['planFor'] = async (source, input) =>
    (await run.planFor(source, input)) ??
    (isBareSequence(Head.of(source.head)) ? planAs(source, bareSequence, []) : undefined);
  return select({ ...run, planFor }, query, {
    again,
    add(block) {
      const { letters } = block.kind.declaration;
      if (!letters) {
        const { source, format } = block.tree;
        throw new UserError(`${source.name} is ${format.id}, not FASTA, FASTQ or bare letters.`);
      }
      visit({ block, letters: (take) => letters(block, take) });
    },
  });
}
