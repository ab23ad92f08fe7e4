import type { Block } from '../../engine/blocks/block';
import { byteOf, encode, isDigit } from '../../engine/lines/bytes';
import { levelOfLetter } from '../../engine/values/levels';
import type { Line } from '../../engine/lines/line';
import { bareHeader, partsReader } from './header-parts';
import type { Candidate, Layout } from './layout';
import { FIRM, LevelPlace, Style } from './level-place';
import { MessageKinds, NO_LEVEL, type Parts, rankOf } from './message';

/** `E03020039:` has its level first, and IBM's `CWWKZ0002E:` last. Oracle's `ORA-00600:` has none. */
const CODED = /^(?:([DIWEFS])\d{4,10}:|[A-Z]{3,5}\d{3,5}([IWESA]):? |[A-Z]{2,5}-\d{4,5}: )/;
const COLON = byteOf(':');
const CODE_LIMIT = 12;

function codedParts({ header }: Block): Parts {
  const prefix = CODED.exec(header)?.[0] ?? '';
  return {
    name: header,
    code: prefix.replace(/[: ]+$/, ''),
    message: header.slice(prefix.length).trim(),
  };
}

function codedLayout(): Layout {
  const kinds = new MessageKinds(codedParts);
  const ranks = Uint8Array.from({ length: 256 }, (_, byte) => {
    const letter = String.fromCharCode(byte);
    return 'DIWEFS'.includes(letter) ? rankOf(levelOfLetter(letter)) : NO_LEVEL;
  });
  return {
    opens(line) {
      if (line.indent > 0 || line.first < byteOf('A') || line.first > byteOf('Z')) return undefined;
      let length = 1;
      while (length < CODE_LIMIT - 1 && isDigit(line.at(length))) length++;
      const rank = ranks[line.first] as number;
      if (length > 4 && line.at(length) === COLON && rank !== NO_LEVEL) return kinds.of(rank);
      const match = CODED.exec(line.text);
      // IBM's A is for audit.
      return match ? kinds.of(rankOf(levelOfLetter(match[2]?.replace('A', 'I') ?? ''))) : undefined;
    },
  };
}

const LOUD = 'TRACE|DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|SEVERE|CRITICAL|FATAL';

/** A layout with a level and no stamp: how to know it in the head, and where the level is. */
interface LevelFirst {
  readonly pattern: RegExp;
  readonly index: number;
  readonly styles: number;
  /** Nothing else looks like it. */
  readonly telling?: true;
  /** What must follow a level that is only a letter or a word. */
  readonly then?: string;
}

const LEVEL_FIRST: readonly LevelFirst[] = [
  // Python's default, and logrus on a terminal.
  {
    pattern: new RegExp(String.raw`^(?:${LOUD}):[\w.-]+:`),
    index: 0,
    styles: FIRM,
    telling: true,
    then: ':',
  },
  {
    pattern: /^(?:TRAC|DEBU|INFO|WARN|ERRO|FATA)\[\d{4}\] /,
    index: 0,
    styles: FIRM,
    telling: true,
    then: '[',
  },
  // logcat's brief, tag, process and thread layouts.
  {
    pattern: /^[VDIWEFA](?:\/[^:(]{0,60}(?:\( *\d+\))?: |\( *\d+(?:: *\w+)?\) )/,
    index: 0,
    styles: Style.Letter,
    telling: true,
    then: '/(',
  },
  // .NET's console.
  {
    pattern: /^(?:trce|dbug|info|warn|fail|crit): [\w.]+\[\d+\]/,
    index: 0,
    styles: Style.Word,
    telling: true,
    then: ':',
  },
  // slf4j-simple, and log4j with the milliseconds since the start.
  {
    pattern: new RegExp(String.raw`^\[[^\]]{1,80}\] +(?:${LOUD}) `),
    index: 1,
    styles: Style.Capitals,
    telling: true,
  },
  {
    pattern: new RegExp(String.raw`^\d+ +\[[^\]]{1,80}\] +(?:${LOUD}) `),
    index: 2,
    styles: Style.Capitals,
    telling: true,
  },
  // Maven, sbt and many a script.
  { pattern: new RegExp(String.raw`^\[ ?(?:${LOUD}) {0,3}\]:? +\S`, 'i'), index: 0, styles: FIRM },
  {
    pattern: new RegExp(String.raw`^ ?(?:${LOUD})(?::| [ |:[-]?) *[^\s=]`),
    index: 0,
    styles: FIRM,
  },
];

function levelFirstLayout(
  { pattern, index, styles, then }: LevelFirst,
  headers: readonly string[],
): Layout {
  const place = new LevelPlace(index, styles, 1);
  const kinds = new MessageKinds(partsReader((line) => bareHeader(place, line), headers));
  const marks = then && encode(then);
  return {
    opens(line: Line) {
      if (line.indent > 1 || (index > 0 && !pattern.test(line.text))) return undefined;
      const rank = place.read(line.bytes, line.lead, line.end);
      if (rank === NO_LEVEL || (index === 0 && place.cells.start !== line.lead)) return undefined;
      return !marks || marks.includes(line.bytes[place.cells.end] ?? 0)
        ? kinds.of(rank)
        : undefined;
    },
  };
}

/** Layouts whose messages start with a code or a level. */
export function unstampedCandidates(sample: readonly string[]): Candidate[] {
  const matching = (pattern: RegExp): string[] => sample.filter((line) => pattern.test(line));
  const coded = matching(CODED);
  const lettered = coded.some((line) => /^\w\d{6}/.test(line));
  return [
    { headers: coded, evidence: lettered ? 'telling' : 'weak', create: codedLayout },
    ...LEVEL_FIRST.map((declared): Candidate => {
      const headers = matching(declared.pattern);
      return {
        headers,
        evidence: declared.telling ? 'telling' : 'fair',
        create: () => levelFirstLayout(declared, headers),
      };
    }),
  ];
}

/** For a CI log with no stamps: each line at the margin is a message. */
export function lineLayout(): Layout {
  const place = new LevelPlace(0, Style.Marked, 0);
  const kinds = new MessageKinds(partsReader((line) => bareHeader(place, line), ['']));
  return {
    opens: (line) =>
      line.indent > 0 ? undefined : kinds.of(place.read(line.bytes, line.lead, line.end)),
  };
}
