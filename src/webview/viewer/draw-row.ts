import type { FileStatus, Piece, Row, SourceLink, Span } from '../../api/types';
import { counted, sizeText } from '../../engine/values/numbers';
import { element } from '../dom';
import { icon } from './icons';

/** As many as the style sheet has. */
const FILE_COLOURS = 8;
const MARKS = /^(?:match|found|highlight-\d)$/;

/** The place in source code that an element stands for. It is kept off the page, where it is only text. */
export const LINKS = new WeakMap<Element, SourceLink>();

export function fileColour(file: number): string {
  return String(file % FILE_COLOURS);
}

function styledPart(text: string, spans: readonly Span[]): Node | string {
  if (spans.length === 0) return text;
  const link = spans.find((span) => span.link)?.link;
  const part = element(
    spans.some(({ style }) => MARKS.test(style)) ? 'mark' : 'span',
    { class: spans.map(({ style }) => `s-${style}`).join(' '), title: link && 'Open the file (O)' },
    text,
  );
  if (link) LINKS.set(part, link);
  return part;
}

/** Spans overlap, so the text is cut wherever one starts or ends. */
function styledParts({ text, spans }: Piece): (Node | string)[] {
  const cuts = [...new Set([0, text.length, ...spans.flatMap(({ start, end }) => [start, end])])];
  const waiting = spans.toSorted((a, b) => b.start - a.start);
  let open: Span[] = [];
  return cuts
    .sort((a, b) => a - b)
    .slice(0, -1)
    .map((start, i) => {
      while ((waiting.at(-1)?.start ?? Infinity) <= start) open.push(waiting.pop() as Span);
      open = open.filter(({ end }) => end > start);
      return styledPart(text.slice(start, cuts[i + 1]), open);
    });
}

/** Only a line break that the text has is copied as one. */
function linesOf(pieces: readonly Piece[]): Node[] {
  return pieces.flatMap((piece, i) => {
    const made = element('span', { class: 'piece' }, ...styledParts(piece));
    if (piece.indent > 0) made.style.paddingLeft = `${piece.indent}ch`;
    return i > 0 && !piece.isWrapped ? [element('br'), made] : [made];
  });
}

function gapOf(side: 'above' | 'below', lines = 0): HTMLElement | false {
  const about = `${counted(lines, 'line')} hidden`;
  return (
    lines > 0 &&
    element(
      'span',
      { class: 'gap', 'data-side': side, title: `${about}. Show more (C)` },
      icon('unfold'),
      element('span', { class: 'caption' }, about),
    )
  );
}

function gutterOf(row: Row, file: FileStatus | undefined): HTMLElement {
  return element(
    'span',
    { class: 'gutter' },
    element('span', { class: 'margin', title: 'Bookmark (B)' }, icon('bookmark')),
    file && element('span', { class: 'file', title: file.name }, file.shortName),
    file && element('span', { class: 'clock' }, row.clock),
    element('span', { class: 'number' }, String(row.place.line)),
    element('span', { class: row.isFolded === undefined ? 'spacer' : 'twisty' }),
    gapOf('above', row.gapAbove),
    gapOf('below', row.gapBelow),
  );
}

/** All of a row but the cursor and the selection, which change more often. */
export function drawRow(row: Row, file: FileStatus | undefined, isTable: boolean): HTMLElement {
  const { line, place, text, pieces, hides = 0, clipped = 0, gapAbove, gapBelow } = row;
  const notes = [
    hides > 0 && `${counted(hides, 'line')} folded`,
    clipped > 0 && `${sizeText(clipped)} more on this line`,
  ].filter((note) => note !== false);
  const label = [
    gapAbove && `After ${counted(gapAbove, 'hidden line')}`,
    file?.shortName,
    `Line ${place.line}`,
    row.isBookmarked && 'bookmarked',
    row.isContext && 'context',
    (pieces.length > 1 && !isTable ? pieces.map((it) => it.text).join(' ') : text).slice(0, 1000),
    ...notes,
    row.isFolded && notes.length === 0 && 'can be unfolded',
  ];
  const classes = Object.entries({
    row: true,
    header: row.header,
    folded: row.isFolded,
    tall: !isTable && (pieces.length > 1 || pieces[0]?.isWrapped),
    context: row.isContext,
    bookmarked: row.isBookmarked,
    'gap-above': gapAbove,
    'gap-below': gapBelow,
  });
  const cells = (): Node[] =>
    pieces.map((cell) =>
      element('span', { class: 'cell', title: cell.text }, ...styledParts(cell)),
    );
  return element(
    'div',
    {
      class: classes.flatMap(([name, holds]) => (holds ? name : [])).join(' '),
      role: 'option',
      'aria-label': label.filter(Boolean).join(', '),
      'data-line': String(line),
      'data-level': row.level,
      'data-file': file && fileColour(place.file),
    },
    gutterOf(row, file),
    element('span', { class: 'text' }, ...(isTable ? cells() : linesOf(pieces))),
    ...notes.map((note) => element('span', { class: 'note' }, note)),
  );
}
