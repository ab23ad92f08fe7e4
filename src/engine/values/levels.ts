/** From least to most severe. A log's `level` field is one of these, however the log spells it. */
export const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const;
export type Level = (typeof LEVELS)[number];

const words = (list: string): readonly string[] => list.split(' ');

export const LEVEL_SPELLINGS: Readonly<Record<Level, readonly string[]>> = {
  trace: words('trace trc trce trac verbose verb vrb finest finer silly'),
  debug: words('debug dbg dbug debg debu fine debug1 debug2 debug3 debug4 debug5 ddebug subdebug'),
  info: words('info inf information informational notice noti note log config system success'),
  warn: words('warn wrn warning'),
  error: words('error err eror erro severe fail'),
  fatal: words('fatal ftl fata critical crit crt alert emerg emergency panic dpanic assert'),
};

/** As glog, logcat and IBM's message codes abbreviate them. */
export const LEVEL_INITIALS: Readonly<Record<Level, readonly string[]>> = {
  trace: words('V T'),
  debug: words('D'),
  info: words('I N'),
  warn: words('W'),
  error: words('E S'),
  fatal: words('F C A'),
};

function byWord(lists: Readonly<Record<Level, readonly string[]>>): ReadonlyMap<string, Level> {
  return new Map(LEVELS.flatMap((level) => lists[level].map((word) => [word, level])));
}

const BY_SPELLING = byWord(LEVEL_SPELLINGS);
const BY_INITIAL = byWord(LEVEL_INITIALS);

export function levelNamed(word: string): Level | undefined {
  return BY_SPELLING.get(word.toLowerCase());
}

export function levelOfLetter(letter: string): Level | undefined {
  return BY_INITIAL.get(letter);
}

const BY_SEVERITY = ['fatal', 'fatal', 'fatal', 'error', 'warn', 'info', 'info', 'debug'] as const;

/** Syslog's severities, from 0 for an emergency to 7 for debugging. */
export function levelOfSeverity(severity: number): Level | undefined {
  return BY_SEVERITY[severity];
}
