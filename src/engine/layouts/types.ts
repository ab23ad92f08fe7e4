// The types of a template's fields. All but a few are templates themselves.

const digits = (count: string | number): string => `{[0-9]${count}}`;
const oneOf = (characters: string): string => `{[${characters}]1}`;

const SHORT = digits('1-2');
const TWO = digits(2);
const YEAR = digits(4);
const DATE_MARK = oneOf('-/.');
const MONTH = '{_:month}{?.}';
const WEEKDAY = '{?{_:weekday}{?,} }';
const FRACTION = `{?{=${oneOf('.,')}${digits('1-9')}|:${digits('3-9')}}{!${digits(1)}}}`;
const CLOCK = `${SHORT}:${SHORT}:${SHORT}${FRACTION}`;
/** What stands between the date and the clock. */
const JOINT = `{={?,} {?${oneOf('-@|')} |at }|${oneOf('-T_:,.|;@')}|/{&${SHORT}:}}`;
const MARKED_CLOCK = `${TWO}${oneOf('-.')}${TWO}${oneOf('-.')}${TWO}${FRACTION}`;
/** A clock of fewer parts counts only after a whole date. */
const ANY_CLOCK = `{=${CLOCK}{?:${TWO}{& }}|${MARKED_CLOCK}|${SHORT}:${TWO}|${SHORT}-${SHORT}-${SHORT}}`;

/**
 * Stamps up to their zone, which the kernel takes by itself. It remembers each one's last shape, so
 * to these every digit must be alike.
 */
export const STAMPS: Readonly<Record<string, string>> = {
  iso: `${YEAR}{=${DATE_MARK}${SHORT}${DATE_MARK}${SHORT}${JOINT}|-${digits(3)}T|年${SHORT}月${SHORT}日{? }}${ANY_CLOCK}`,
  numeric: `${WEEKDAY}${SHORT}${DATE_MARK}${SHORT}${DATE_MARK}{=${YEAR}${JOINT}${ANY_CLOCK}|${TWO}${JOINT}{=${CLOCK}|${MARKED_CLOCK}}}`,
  yearless: `${SHORT}${DATE_MARK}${SHORT}${JOINT}${CLOCK}`,
  monthFirst: `${WEEKDAY}${MONTH}{=${oneOf('-/')}| }${SHORT}${JOINT}{=${CLOCK}|${MARKED_CLOCK}}`,
  spelledDate:
    `${WEEKDAY}{=${SHORT}{?${oneOf('-/ ')}}${MONTH}{={?${oneOf('-/ ')}}${YEAR}${JOINT}${ANY_CLOCK}|{?{?${oneOf('-/ ')}}${TWO}}${JOINT}${CLOCK}}` +
    `|{=${MONTH}{=${oneOf('-/')}| }${SHORT}{=${oneOf('-/')}|,{? }| }${YEAR}|${YEAR}${oneOf('-/ ')}${MONTH}{=${oneOf('-/')}| }${SHORT}}${JOINT}${ANY_CLOCK}}`,
  compact: `${digits(6)}{?${TWO}}${JOINT}{=${CLOCK}|${MARKED_CLOCK}|${digits(6)}${FRACTION}}`,
  glog: `${YEAR}{?${YEAR}} ${CLOCK}`,
  clock: CLOCK,
};

/** Stamps that count seconds, and so have no zone. */
export const COUNTS: Readonly<Record<string, string>> = {
  epoch: `${digits(10)}{?.${digits('1-9')}|${digits(3)}{?${digits(3)}}}`,
  uptime: `${digits('1-8')}.${digits(3)}{?${digits(3)}}`,
};

/** A dash and a space do not go on with a word, as in `DEBUG- ready`. */
const WORD_END = String.raw`{!{[\w.$@]1}|-{!\ }}`;
const NAME_START = oneOf('A-Za-z_');
const TAG_END = String.raw`{? }{&{[\]>]1}}`;
const BRACKETS = '{=[{_}]|({_})|<{[^>]0-200}>}';
const DIVIDERS = String.raw`{*{[-*#=>|:,;/\])"]}|{!{end}} }`;
const CELL = String.raw`{=${BRACKETS}|{[^ \t|:,;/\])"[(<]}{?${BRACKETS}}|{[[(<]1}}`;

export const TYPES: Readonly<Record<string, string>> = {
  // Times.
  time: '{={_:dated}|{_:clock}|{_:epoch}|{_:tai}}',
  dated: '{={_:iso}|{_:named}|{_:numeric}|{_:yearless}|{_:compact}}',
  named: `{={_:monthFirst}{? {&${YEAR}${WORD_END}}{=19|20}${TWO}}|{_:spelledDate}}`,
  tai: '@4{[0-9a-f]23}',
  /** The start of a stamp that has a fraction of a second. */
  fractional: `{[^:]1-32}{?:${TWO}}:${SHORT}:${SHORT}${oneOf('.,:')}${digits(1)}`,

  // Levels, in the ways that running text seldom has them.
  tag: String.raw`{? }{={level:spelled}${TAG_END}|{level:capitals}{[ /:|]1}{[^\]]0-200}|{*{[^\]/:|]0-200}{[/:|]1}}{? }{level:spelled}${TAG_END}|{*{[^\] ]0-200}{[ ]}}{level:capitals}${TAG_END}}`,
  marked: String.raw`{=[{_:tag}]|<{={level:priority}|{level:spelled}}>|%{[%]0-1}{*{[\w]}{[-/]1}{!{level:severity}{[-/]1}}}{[\w]}{[-/]1}{level:severity}{[-/]1}{[\w]}|{={[Ll]1}evel|LEVEL|lvl|{[Ss]1}everity}{={?\ }=|:}{? }{?"}{level:spelled}{?"}${WORD_END}|##[{level:spelled}]}`,
  /** Syslog's `daemon.err`, Monolog's `app.ERROR`, `net.py[WARNING]` and `pool(INFO)`. */
  qualified: String.raw`{={=kern|user|daemon|authpriv|auth|cron|mail|syslog|local{[0-7]1}}.{level:spelled}|{[\w\\-]}.{*{[\w\\-]}.}{level:capitals}|{[\w./-]}{=[{level:spelled}]|({level:capitals})}}`,
  /** A level in the header of another log's line: logfmt's, glog's, JSON's or a device's. */
  leading: String.raw`{&{[tlLIWEF%{]1}}{={?t{?ime}={_:word} }{=level|lvl}={?"}{level:spelled}|{level:initial}{_:glog}|\{"level":{? }"{level:spelled}"|{level:marked}}`,
  firm: `{={level:capitals}${WORD_END}|{level:marked}|{level:qualified}${WORD_END}}`,
  plain: `{={level:spelled}${WORD_END}|({level:spelled})|{level:firm}}`,
  letter: `{={level:initial}${WORD_END}|[{level:initial}]|{level:marked}}`,

  // Names, and what stands around them.
  name: String.raw`${NAME_START}{[\w.$/<>@-]0-200}{*:{?:}{[\w.$<>-]1-80}}`,
  dotted: String.raw`${NAME_START}{[\w$-]0-80}{=.|::}{[\w$-]}{*{=.|::}{[\w$-]}}`,
  /** The blanks and marks between two columns. */
  gap: DIVIDERS,
  /** A word, or all that is in a pair of brackets. `sshd[41]` is one. */
  column: `{_:gap}${CELL}`,
  /** Threads, process ids and rules, as they stand between a level and a logger. */
  asides: String.raw`{*{[ \t|:,\]-]0-40}{=[{_}]|({_})|{[0-9]1-10}{& }}}{[ \t|:,\]-]0-40}`,
};

/** The types of fields that state none, by their names. */
export const USUAL_TYPES: Readonly<Record<string, string>> = {
  time: 'time',
  level: 'level',
  message: 'text',
  pid: 'int',
  status: 'int',
};

const PATTERN_PARTS: readonly (readonly [RegExp, string | undefined])[] = [
  [/^M{3,}/, MONTH],
  [/^E+/, '{_:weekday}'],
  [/^[Snf]+/, digits('1-9')],
  [/^(?:yy|uu|YY|DD|[MdHhkKms]{2})[yuYD]*/, undefined],
  [/^[MdHhkKms]/, SHORT],
  [/^[yuY]/, YEAR],
  [/^\d/, digits(1)],
];

/** Whether a type is a date pattern as Java writes them, such as `dd.MM.yyyy HH:mm:ss`. */
export function isDatePattern(type: string): boolean {
  return /yy|HH|hh|dd|mm/.test(type);
}

/** The stamp that a date pattern writes, up to its AM or PM and its zone. */
export function stampOfPattern(pattern: string): string {
  const core = pattern.replace(/(?: ?(?:a+|[XxZzOV]+|'Z'))+$/, '');
  return core.replace(/'([^']*)'|([a-z])\2*|./gi, (part, quoted?: string) => {
    if (quoted !== undefined) return quoted.replace(/\d/g, digits(1));
    const [known, template = digits(part.length)] =
      PATTERN_PARTS.find(([it]) => it.test(part)) ?? [];
    return known ? template : /[a-z]/i.test(part) && part !== 'T' ? '{[^ ]}' : part;
  });
}
