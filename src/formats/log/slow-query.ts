import type { Block } from '../../engine/blocks/block';
import { byteOf } from '../../engine/lines/bytes';
import { fieldLines } from '../../engine/blocks/fields';
import type { Pair } from '../../engine/blocks/kind';
import { parseTime } from '../../engine/values/time';
import type { Candidate, Layout } from './layout';
import { MessageKinds, NO_LEVEL, type Parts } from './message';

const HASH = byteOf('#');
const HEADER = /^# (?:Time|User@Host): /;
const SETS_TIME = /^SET (?:\w+=\d+,){0,3}timestamp=([\d.]+);/i;
const PREAMBLE = /^(?:#|use \S+;$|\s*$)/i;
/** What the server writes each time it opens the file. */
const RESTART =
  /^(?:\S.{0,200}, Version: .{0,200}started with:|Tcp port: \d|Time +Id +Command +Argument)/i;

function partsOf(block: Block): Parts {
  const lines = fieldLines(block);
  const stated = /^# Time: ([^#]{1,60})/.exec(block.header)?.[1]?.trim();
  const time = stated ?? SETS_TIME.exec(lines.find((line) => SETS_TIME.test(line)) ?? '')?.[1];
  const query = lines.filter((line) => !PREAMBLE.test(line) && !SETS_TIME.test(line));
  return {
    name: query[0] ?? block.header,
    time: time && parseTime(time) && time,
    message: query.map((line) => line.trim()).join(' '),
  };
}

function* figuresOf(block: Block): Generator<Pair> {
  for (const line of [block.header, ...fieldLines(block)]) {
    if (!line.startsWith('# ')) return;
    const user =
      /# User@Host: ([^[\s]{0,100})\[([^\]]{0,100})\] @ ([^\s[]{0,255}) ?\[([^\]]{0,100})\]/.exec(
        line,
      );
    if (user)
      yield* [
        ['user', user[1] || (user[2] ?? '')],
        ['host', user[3] || (user[4] ?? '')],
      ];
    if (HEADER.test(line)) continue;
    for (const [, key = '', value = ''] of line.matchAll(/ (\w{1,40}): ([^\s:]{1,200})(?= |$)/g)) {
      yield [key, /^\d+(?:\.\d+)?$/.test(value) ? Number(value) : value];
    }
  }
}

function slowQueryLayout(): Layout {
  const kind = new MessageKinds(partsOf, { pairs: { about: 'each figure', read: figuresOf } }).of(
    NO_LEVEL,
  );
  let timeLine = -1;
  return {
    opens(line) {
      if (line.first !== HASH) return undefined;
      if (line.startsWith('# user@host:')) return line.number === timeLine + 1 ? undefined : kind;
      if (!line.startsWith('# time: ')) return undefined;
      timeLine = line.number;
      return kind;
    },
    interrupts: (line) =>
      (line.startsWith('t') || line.bytes[line.end - 1] === byteOf(':')) && RESTART.test(line.text),
  };
}

/** MySQL's and MariaDB's slow query log. */
export function slowQueryCandidates(sample: readonly string[]): Candidate[] {
  if (!sample.some((line) => line.startsWith('# Query_time: '))) return [];
  return [
    {
      headers: sample.filter((line) => HEADER.test(line)),
      evidence: 'telling',
      create: slowQueryLayout,
    },
  ];
}
