import type { Pair } from '../../engine/blocks/kind';

const HEADER = /^# (?:Time|User@Host): /;
const SETS_TIME = /^SET (?:\w+=\d+,){0,3}timestamp=([\d.]+);/i;
const PREAMBLE = /^(?:#|use \S+;$|\s*$)/i;
const USER = /# User@Host: ([^[\s]{0,100})\[([^\]]{0,100})\] @ ([^\s[]{0,255}) ?\[([^\]]{0,100})\]/;

/** An entry of MySQL's or MariaDB's slow query log. */
export function slowQuery(lines: readonly string[]): {
  name: string;
  time: string | undefined;
  message: string;
} {
  const [header = ''] = lines;
  const stated = /^# Time: ([^#]{1,60})/.exec(header)?.[1]?.trim();
  const query = lines.filter((line) => !PREAMBLE.test(line) && !SETS_TIME.test(line));
  return {
    name: query[0] ?? header,
    time: stated ?? SETS_TIME.exec(lines.find((line) => SETS_TIME.test(line)) ?? '')?.[1],
    message: query.map((line) => line.trim()).join(' '),
  };
}

export function* figuresIn(lines: readonly string[]): Generator<Pair> {
  for (const line of lines) {
    if (!line.startsWith('# ')) return;
    const user = USER.exec(line);
    if (user) yield ['user', user[1] || (user[2] ?? '')];
    if (user) yield ['host', user[3] || (user[4] ?? '')];
    if (HEADER.test(line)) continue;
    for (const [, key = '', value = ''] of line.matchAll(/ (\w{1,40}): ([^\s:]{1,200})(?= |$)/g)) {
      yield [key, /^\d{1,15}(?:\.\d+)?$/.test(value) ? Number(value) : value];
    }
  }
}
