import type { Block } from '../../engine/blocks/block';
import type { PathSyntax } from '../../engine/blocks/format';
import { shortened } from './entry';
import { captionOf } from './caption';
import { counted } from '../../engine/values/numbers';

const CAPTIONS: PathSyntax = {
  step: ({ kind, name }) => captionOf(kind.id, name),
  separator: ' > ',
};

/** `interfaces ge-0/0/1 unit 0`: the path to a block, in its device's syntax. */
export function pathOf(block: Block): string {
  const { step, separator } = block.format.path ?? CAPTIONS;
  return [...block.ancestors(), block].map(step).join(separator);
}

/** `interface ge-0/0/1, 16 lines`: describes a block in a command's confirmation. */
export function summaryOf({ kind, name, startLine, endLine }: Block): string {
  return `${shortened(captionOf(kind.id, name), 80)}, ${counted(endLine - startLine + 1, 'line')}`;
}
