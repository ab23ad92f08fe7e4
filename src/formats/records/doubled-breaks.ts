import type { Structure } from '../../engine/blocks/format';
import { latin1 } from '../../engine/lines/bytes';

const SAMPLE = 4096;
const NOTE =
  'Lines end in CR CR LF, as after two conversions for Windows. That reads as a blank line after each, which breaks this format. Remove the extra CRs.';

/** For a format in which blank lines have a meaning. */
export function notingDoubledBreaks(structure: Structure): Structure {
  return (out) => {
    if (latin1(out.tree.source.head.subarray(0, SAMPLE)).includes('\r\r\n')) out.note(NOTE);
    return structure(out);
  };
}
