// What inference has to choose from.

/** The types of stamp, in the order in which they are tried. */
export const STAMP_TYPES = [
  'iso',
  'named',
  'numeric',
  'yearless',
  'compact',
  'clock',
  'epoch',
  'tai',
];

/** Finds the first stamp in a line. A count is a stamp only at the start, or in brackets there. */
export const ANY_STAMP =
  '{={?{[[(]1}{? }}{={time:epoch}|{time:tai}}{!{[\\w.]1}}|[{? }{time:uptime}]|{[IWEF]1}{time:glog}|{_}{time={_:dated}|{_:clock}}}';

/** What may come before a stamp that starts its line. Cisco marks a clock that is not in step. */
export const OPENINGS: readonly (readonly [seen: RegExp, template: string])[] = [
  [/^$/, ''],
  [/^[*.]$/, '{[*.]1}'],
  [/^\[ *$/, '[{? }'],
  [/^\( *$/, '({? }'],
  [/^<$/, '<'],
  [/^"$/, '"'],
  [/^[IWEF]$/, '{level:initial}'],
  [/^<\d{1,3}>(?:\d )?$/, '<{level:priority}>{?{[0-9]1} }'],
];

/** The types of level, from the one that running text has least. */
export const LEVEL_TYPES = ['marked', 'firm', 'plain', 'letter'] as const;

/** After a stamp: any tag or place in the source, and a level as compilers write it. */
export const DIAGNOSTIC = String.raw`{_:gap}{?{=[{_}]|({_})|{[\w./-]}:{_:int}:} }{level:Error=error|Warning=warn|warning=warn|warn=warn|error=error|fatal=fatal|info=info|debug=debug}: {message}`;

const BRACKETS = '{? [{_}]}';
const MARKS = String.raw`{[ \t:|-]0-40}`;

/** How loggers lay out what is between the level and the text. The first that fits a log is taken. */
export const TAILS: readonly string[] = [
  String.raw`{_:asides}{logger:name}${BRACKETS}{= {[-:|]1} |\||{tab}|::{&(}}{message}`,
  `{_:asides}{logger:dotted}{?:{_:int}}{?:|${BRACKETS}} {message}`,
  String.raw`{*{[ \t|:,\]-]0-40}{=[{_}]|({_})|{[0-9]1-10}{& }}}{[ \t|:,\]-]0-40}[{logger:dotted}{? }]{? ({_})}${MARKS}{message}`,
  '{_:asides}{logger:name}: {message}',
  String.raw`{[ \t|:,\]-]0-40}[{_}]{*{[ \t|:,\]-]0-40}[{_}]}${MARKS}{message}`,
];
/** It fits any line. */
export const BARE_TAIL = String.raw`{?[{_:int}]|({[0-9 :]})}{[\]:|,]0-9}{? }{?{=--|{[-:|]1}}{[ \t]}}{?{=--|{[-:|]1}}{[ \t]}}{message}`;
