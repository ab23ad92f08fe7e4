import type { Block } from '../../engine/blocks/block';
import { Flag } from '../../engine/blocks/block-index';
import { previousSibling } from './siblings';

// The lines between a block and its siblings. Its format has put them in neither, so a line there
// that opens with any format's comment mark is a comment.

const COMMENT = /^\s*(?:[!#;%*]|\/[/*])/;
const RULER = /^([-=_~*])\1{2,}$/;
/** What devices and tools write at the top of a file, and some want there when it is loaded. */
const FILE_HEADER =
  /^\s*(?:#!|#(?:config-version|conf_file_ver|buildno|global_vdom)=|[!#]+ ?(?:Last (?:configuration|commit|changed)|NVRAM config|Command:|Time:|Software Version|Running configuration|IOS XR Configuration|RANCID-|TiMOS-|extended LDIF|(?:software id|model|serial number) =|.{0,30} by RouterOS))/;

export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

export function isBlank(line: string): boolean {
  return line.trim() === '';
}

/** Whether a line beside this block only parts it from the next, as `!` does. */
export function isSeparator({ format, tree }: Block, line: string): boolean {
  const mark = line.trim();
  if (mark === '') return false;
  const declared = [format.separator?.line, tree.separatorLine].map((each) => each?.trim());
  return mark === '!' || RULER.test(mark) || declared.includes(mark);
}

/** The offset of the first block after this one and all that it holds, or the end of the text. */
function startOfNext({ tree, endLine }: Block): number {
  const next = tree.index.firstAfter(endLine);
  return next < tree.index.size ? tree.index.start(next) : tree.byteCount;
}

/** The lines after a block, up to the next block. They may close the blocks around it. */
export function linesBelow(block: Block): string[] {
  return [...block.tree.text.lines(block.end, startOfNext(block))];
}

/** The lines before a block, back to its sibling or its parent's header. */
function linesAbove(block: Block): string[] {
  const from = previousSibling(block)?.end ?? block.parent?.body[0] ?? 0;
  return [...block.tree.text.lines(from, block.start)];
}

/** How many lines of comment stand directly above a block. */
export function commentsAbove(block: Block): number {
  const lines = linesAbove(block);
  // One that is indented further is the last line of the block above.
  const above = previousSibling(block);
  const deepest = above ? indentOf(above.header) : Infinity;
  let count = 0;
  for (let at = lines.length - 1; at >= 0; at--) {
    const line = lines[at] as string;
    if (line.trimEnd().endsWith('*/') && !line.includes('/*')) {
      at = lines.findLastIndex((each, i) => i < at && each.includes('/*'));
      if (!/^\s*\/\*/.test(lines[at] ?? '')) break;
    } else if (!COMMENT.test(line) || indentOf(line) > deepest) break;
    else if (isSeparator(block, line) || FILE_HEADER.test(line)) break;
    count = lines.length - at;
  }
  return count;
}

/** How many of the lines below a block are comments that are indented as its body is. */
export function commentsInside(block: Block, below: readonly string[]): number {
  if (block.has(Flag.EndMarker)) return 0;
  const indent = indentOf(block.header);
  const first = below.findIndex((line) => !COMMENT.test(line) || indentOf(line) <= indent);
  return first < 0 ? below.length : first;
}
