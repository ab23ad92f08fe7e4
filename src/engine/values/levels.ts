/** From least to most severe. A log's `level` field is one of these, however the log spells it. */
export const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const;
export type Level = (typeof LEVELS)[number];

const SPELLINGS: Readonly<Record<Level, string>> = {
  trace: 'trc trce trac verbose verb vrb finest finer silly',
  debug: 'dbg dbug debu fine debug1 debug2 debug3 debug4 debug5',
  info: 'inf information informational notice noti note log config system success',
  warn: 'wrn warning',
  error: 'err eror erro severe fail',
  fatal: 'ftl fata critical crit crt alert emerg emergency panic dpanic assert',
};

const BY_SPELLING = new Map(
  LEVELS.flatMap((level) => [level, ...SPELLINGS[level].split(' ')].map((word) => [word, level])),
);

export function levelNamed(word: string): Level | undefined {
  return BY_SPELLING.get(word.toLowerCase());
}

/** As glog, logcat and IBM's message codes abbreviate them. */
const BY_LETTER: Readonly<Record<string, Level>> = {
  V: 'trace',
  T: 'trace',
  D: 'debug',
  I: 'info',
  N: 'info',
  W: 'warn',
  E: 'error',
  S: 'error',
  F: 'fatal',
  C: 'fatal',
  A: 'fatal',
};

export function levelOfLetter(letter: string): Level | undefined {
  return letter.length === 1 ? BY_LETTER[letter] : undefined;
}

const BY_SEVERITY = ['fatal', 'fatal', 'fatal', 'error', 'warn', 'info', 'info', 'debug'] as const;

/** Syslog's severities, from 0 for an emergency to 7 for debugging. */
export function levelOfSeverity(severity: number): Level | undefined {
  return BY_SEVERITY[severity];
}
