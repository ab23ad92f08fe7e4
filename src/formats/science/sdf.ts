import type { Block } from '../../engine/blocks/block';
import { Flag } from '../../engine/blocks/block-index';
import { type Builder, joinedProblem } from '../../engine/blocks/builder';
import { byteOf } from '../../engine/lines/bytes';
import { fieldLines } from '../../engine/blocks/fields';
import type { Format, Structure } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import {
  against,
  allOf,
  has,
  opensWith,
  required,
  Score,
  sign,
  type HeadTest,
} from '../../engine/detect/signs';
import { Kind, type Pair } from '../../engine/blocks/kind';
import { Line } from '../../engine/lines/line';
import type { LineReader } from '../../engine/lines/line-reader';
import { terminated } from '../../engine/structures/separated';
import { notingDoubledBreaks } from '../records/doubled-breaks';

/** A title, a program's stamp and a comment stand above the counts of atoms and bonds. */
const HEADER_LINES = 3;
const COUNTS = /^[\s\d]{5,40}V[23]000\s*$/i;
const TABLE_END = /^(?:M\s+END|\$\$\$\$)/i;
const ITEM_NAME = /^\s*>[^<]*<(.*)>|^\s*>\s+(DT\d+)/s;

/** A data item is a `> <name>` line, then the lines of its value up to a blank one. */
function* dataItems(molecule: Block): Generator<Pair> {
  const lines = fieldLines(molecule);
  for (let at = HEADER_LINES; at < lines.length; at++) {
    const [, name, numbered] = ITEM_NAME.exec(lines[at] as string) ?? [];
    const key = name ?? numbered;
    if (!key) continue;
    const value: string[] = [];
    while (isValue(lines[at + 1])) value.push((lines[++at] as string).trim());
    yield [key, value.join('\n')];
  }
}

function isValue(line = ''): boolean {
  return line.trim() !== '' && !/^>\s+</.test(line);
}

/** How many lines stand above a molecule's title, going by its counts line. */
function linesAboveTitle(lines: readonly string[]): number {
  const end = lines.findIndex((line) => COUNTS.test(line) || TABLE_END.test(line));
  return COUNTS.test(lines[end] ?? '') ? Math.max(0, end - HEADER_LINES) : 0;
}

/** Some programs put a blank line between molecules, which must not be taken for an empty title. */
function titleOf(molecule: Block): string {
  const { text } = molecule.tree;
  const end = text.afterLines(molecule.start, molecule.end, 2 * HEADER_LINES);
  const top = [...text.lines(molecule.start, end)];
  return top[0]?.trim() || (top[linesAboveTitle(top)] ?? '');
}

const moleculeKind = new Kind({
  id: 'molecule',
  icon: 'object',
  name: titleOf,
  pairs: { about: 'each data item', read: dataItems },
});

const DOLLAR = byteOf('$');
const VERSION = byteOf('V');
const UNCLOSED = 'This molecule has no "$$$$" line.';

function isTerminator(line: Line): boolean {
  return line.first === DOLLAR && line.startsWith('$$$$');
}

/** Splits two molecules whose terminator is missing, going by the second's counts line. */
class Splitter implements LineReader {
  /** The places of the latest lines, by line number. */
  private readonly recent = Array.from({ length: 8 }, () => new Line());
  private countsLine = 0;

  constructor(
    private readonly out: Builder,
    private readonly molecules: LineReader,
    /** How many lines above the first molecule are still to come. */
    private preamble: number,
  ) {}

  line(line: Line): void {
    if (this.preamble > 0) {
      this.preamble--;
      return;
    }
    if (isTerminator(line)) {
      this.countsLine = 0;
      if (line.at(4) > 0 && /[^$\s]/.test(line.text))
        this.out.problem(line.number, joinedProblem('molecule'));
    } else if (line.bytes[line.end - 5] === VERSION && COUNTS.test(line.text)) this.atCounts(line);
    const place = this.placeOf(line.number);
    place.number = line.number;
    place.offset = line.offset;
    place.next = line.next;
    this.molecules.line(line);
  }

  end(): void {
    this.molecules.end();
  }

  private atCounts({ number }: Line): void {
    const { out, countsLine } = this;
    this.countsLine = number;
    const title = this.placeOf(number - HEADER_LINES);
    const above = this.placeOf(number - HEADER_LINES - 1);
    const isKnown = title.number === number - HEADER_LINES && above.number === title.number - 1;
    if (countsLine === 0 || !isKnown || above.number < countsLine) return;
    out.problem(Math.max(1, countsLine - HEADER_LINES), UNCLOSED);
    out.content(above);
    out.close();
    out.openAt(moleculeKind, title, Flag.Record);
  }

  private placeOf(number: number): Line {
    return this.recent[number & 7] as Line;
  }
}

function structure(head: Head): Structure {
  const molecules = terminated({
    kind: moleculeKind,
    terminator: isTerminator,
    mayStartBlank: true,
    // A molfile is one molecule, and needs no terminator.
    unclosedMessage: head.has(/^\$\$\$\$/) ? UNCLOSED : undefined,
  });
  const preamble = linesAboveTitle(head.lines);
  return notingDoubledBreaks((out) => new Splitter(out, molecules(out), preamble));
}

const ATOM = /^(?:\s*-?\d{0,5}\.\d{3,6}){3}\s+[A-Z*]/i;

const TOP_LINES = 30;
const hasTable: HeadTest = (head) =>
  head.opensWith(ATOM, TOP_LINES) || head.opensWith(/^M\s+(?:V30|END)/, TOP_LINES);
const hasBondOrItem = opensWith(/^>\s+<|^(?:[ \d]{2}\d){4,7}$/, TOP_LINES);

const SIGNS = [
  required(
    'atoms, bonds or a data item near the top',
    (head) => hasTable(head) || hasBondOrItem(head),
  ),
  sign(
    Score.Distinct,
    'a V2000 or V3000 counts line, and its table',
    allOf(hasTable, opensWith(COUNTS, TOP_LINES)),
  ),
  // Old files state no version, and a fragment may start anywhere.
  sign(Score.Sure, 'atoms, and the end of a molecule', allOf(has(TABLE_END), has(ATOM))),
  against("a reaction file's header", opensWith(/^\$(?:RXN|RDFILE|MDL)/, 1)),
];

export const sdf: Format = {
  id: 'sdf',
  title: 'SD files and molfiles',
  language: 'blockwise-molecule',
  extension: '.sdf',
  kinds: [moleculeKind],
  records: 'molecules',
  signs: SIGNS,
  printedBy: /^o?babel\b/,
  structure,
  // A molfile has no terminator.
  separator: { line: '$$$$', terminates: true, below: (molecule) => !molecule.has(Flag.EndMarker) },
  samples: [
    `ethanol
  sketch            2D

  3  2  0  0  0  0  0  0  0  0999 V2000
    0.0000    0.0000    0.0000 C   0  0  0  0  0  0  0  0  0  0  0  0
    1.2990    0.7500    0.0000 C   0  0  0  0  0  0  0  0  0  0  0  0
    2.5981    0.0000    0.0000 O   0  0  0  0  0  0  0  0  0  0  0  0
  1  2  1  0
  2  3  1  0
M  END
>  <weight>
46.07

$$$$
`,
    '\n  sketch\n\n  0  0  0     0  0            999 V3000\nM  V30 BEGIN CTAB\nM  V30 END CTAB\nM  END\n',
  ],
};
