import type { Block } from '../../engine/blocks/block';
import { detach } from '../../engine/lines/bytes';
import type { Format } from '../../engine/blocks/format';
import {
  against,
  allOf,
  measure,
  opensWith,
  required,
  Score,
  sign,
} from '../../engine/detect/signs';
import { Kind, type Pair } from '../../engine/blocks/kind';
import { cellsOf, hasCorners, layoutOf, pairsIn, rowCells, rowPairs, RULE } from './box-cells';
import { BoxReader, type Titles } from './box-reader';
import { quotedInDocument, sentencesIn } from '../terminal/quotation';

/** A table is named by the words in its top rule, else by its title box, else by its columns. */
function nameOf(table: Block, title = ''): string {
  const inRule = /[^-=+:\s](?:.*[^-=+\s])?/.exec(table.header.slice(0, 1000))?.[0];
  return inRule ?? (title || table.remember(layoutOf).names.join(', '));
}

const ABOUT = 'the `Key:value` pairs of a title box above';
const tableKind = new Kind({
  id: 'table',
  icon: 'struct',
  name: nameOf,
  pairs: { about: ABOUT, read: () => [] },
});

const rowKind = new Kind({
  id: 'row',
  icon: 'field',
  minor: true,
  name: (row) => row.remember(rowCells)[0] ?? '',
  pairs: { about: 'each column', read: rowPairs },
});

/** Bounds on what is kept of title boxes, whose text may be gone when a table below is read. */
const TITLE_LINES = 48;
const TITLE_LINE_LENGTH = 500;
const TITLE_LIMIT_NOTE =
  "A table's title is read from at most 48 lines of 500 characters, and one here is longer.";
const KIND_LIMIT = 256;

function filledCells(lines: readonly string[]): string[] {
  return lines.flatMap((line) => cellsOf(line.slice(0, TITLE_LINE_LENGTH))).filter(Boolean);
}

/** A column may be named by an expression, with colons inside its quotes or braces. */
function hasValue(cell: string): boolean {
  return !/^[^:"{]*["{]/.test(cell) && pairsIn(cell).some(([, value]) => value !== '');
}

function titleIn(lines: readonly string[]): string {
  const cells = filledCells(lines);
  return cells.find((cell) => pairsIn(cell).length === 0) ?? cells[0] ?? '';
}

/** Of two lines with the same key, the later holds. */
function pairsOn(lines: readonly string[]): Pair[] {
  return [...new Map(filledCells(lines).flatMap(pairsIn))];
}

/** The kind of the tables below these lines, which are parsed only when a name or a field is needed. */
function kindBelow(title: string, pairLines: string): Kind {
  return new Kind({
    id: tableKind.id,
    icon: tableKind.icon,
    name: (table) => nameOf(table, titleIn(title.split('\n'))),
    pairs: { about: ABOUT, read: () => pairsOn(pairLines.split('\n')) },
  });
}

/** A title box's pairs apply until a later box has pairs of its own. Adjacent boxes are combined. */
class TitleBoxes implements Titles {
  private title = '';
  private pairLines = '';
  private attached = false;
  private used = false;
  private kind: Kind | undefined = tableKind;
  /** Cached, because reports repeat their titles and making a kind costs more than reading a table. */
  private readonly kinds = new Map<string, Kind>();

  constructor(private readonly noteLimit: () => void) {}

  arePairs(lines: readonly string[]): boolean {
    if (!lines.some((line) => line.includes(':'))) return false;
    const cells = filledCells(lines);
    return cells.length > lines.length ? cells.every(hasValue) : cells.some(hasValue);
  }

  add(lines: readonly string[], attached: boolean): void {
    this.title = lines.map((line) => line.slice(0, TITLE_LINE_LENGTH)).join('\n');
    const addsToPairs = !this.used && this.title.includes(':');
    const above = addsToPairs ? this.pairLines.split('\n') : [];
    if (this.title.includes(':')) {
      this.pairLines = this.used
        ? this.title
        : [...above.slice(-TITLE_LINES), this.title].join('\n');
      this.used = false;
    }
    const isCut = lines.some(
      (line) => line.trimEnd().replace(/\|$/, '').slice(TITLE_LINE_LENGTH).trim() !== '',
    );
    if (isCut || (addsToPairs && above.length > TITLE_LINES)) this.noteLimit();
    this.attached = attached;
    this.kind = undefined;
  }

  nextTable(): Kind {
    const kind = (this.kind ??= this.currentKind());
    if (this.attached) this.add([], false);
    this.used = true;
    return kind;
  }

  private currentKind(): Kind {
    const { kinds, title, pairLines } = this;
    const key = title === pairLines ? title : `${title}\r${pairLines}`;
    let kind = kinds.get(key);
    if (!kind) {
      if (kinds.size >= KIND_LIMIT) kinds.clear();
      kinds.set(key, (kind = kindBelow(detach(title), detach(pairLines))));
    }
    return kind;
  }
}

const TOP = /^\s*\+[-=]/;
const FRAMED = /^\s*(?:\+[-=]|\|)/;

const LINES_TO_JUDGE = 400;

function isRow(line = ''): boolean {
  return /^\s*\|.*\|\s*$/.test(line);
}

const frames = measure((head) => {
  const lines = head.content.slice(0, LINES_TO_JUDGE);
  const ruled = lines.filter((line, at) => RULE.test(line) && isRow(lines[at + 1]));
  const top = lines.findIndex((line) => TOP.test(line));
  return {
    lines,
    hasColumns: ruled.some(hasCorners),
    hasHeader: lines.some((line, at) => isRow(lines[at - 1]) && ruled.includes(line)),
    isDrawing: ruled.filter((line) => /\+\s+[+|]/.test(line)).length * 2 > ruled.length,
    share: head.share(FRAMED, LINES_TO_JUDGE),
    answersQuery: lines[top - 1]?.trimEnd().endsWith(';') === true,
  };
});
const hasLittleProse = frames.where(({ lines }) => sentencesIn(lines) <= 5);

const SIGNS = [
  required('a +--- rule', opensWith(TOP, LINES_TO_JUDGE)),
  required(
    'columns or a header, which a banner lacks',
    frames.where((it) => it.hasColumns || it.hasHeader),
  ),
  sign(
    Score.Sure,
    'columns, and nearly all lines are framed',
    frames.where((it) => it.hasColumns && it.share >= 0.8),
  ),
  sign(
    Score.Likely,
    'most lines are framed',
    frames.where((it) => it.share >= 0.5),
  ),
  sign(
    Score.Plausible,
    'many lines are framed, and few are prose',
    allOf(
      frames.where((it) => it.share >= 0.25),
      hasLittleProse,
    ),
  ),
  // In a database session, statements may well outweigh their results.
  sign(
    Score.Plausible,
    'a table below a query',
    allOf(
      frames.where((it) => it.answersQuery),
      hasLittleProse,
    ),
  ),
  against(
    'gaps between boxes, as in a drawing',
    frames.where((it) => it.isDrawing),
  ),
  quotedInDocument(TOP),
];

export const boxtable: Format = {
  id: 'boxtable',
  title: 'Tables drawn with +---+ and |',
  language: 'blockwise-report',
  extension: '.txt',
  kinds: [tableKind, rowKind],
  records: 'tables',
  signs: SIGNS,
  printedBy:
    /^(?:mysql|mariadb|openstack|nova|neutron|cinder|glance|lxc|incus|select|desc|show)\b|\bshow$/i,
  structure: () => (out) =>
    new BoxReader(out, rowKind, new TitleBoxes(() => out.note(TITLE_LIMIT_NOTE))),
  separator: { line: '' },
  samples: [
    `+--------------------------------------+
| Machine:M7  Release:4.2              |
+--------------------------------------+

+--------+--------+---------+----------+
| lot    | wafers | yield   | state    |
+--------+--------+---------+----------+
| A1     | 25     | 97.5    | shipped  |
| A2     | 25     | 96.1    | shipped  |
| A3     | 24     | 88.0    | held     |
| A4     | 25     | 98.2    | shipped  |
| A5     | 12     | 91.4    | testing  |
| A6     | 25     | 95.9    | testing  |
+--------+--------+---------+----------+

`,
    'select 1;\n\n+---+\n| n |\n+---+\n| 1 |\n+---+\n',
  ],
};
