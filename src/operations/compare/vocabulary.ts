// What the words of a log's messages say of themselves, before any two messages are compared.

function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

/** Words that say what happened, or hold a sentence together. Messages that differ in one are different events. */
const TELLING = wordSet(`
  a an the and or but not no to from for of in into on off at by with without via as if is are was
  were be been has have had will can cannot could does do did must should after before while when
  until over out up down all any already again still now too this that it its there than then
  start stop begin end open close enter exit leave add remove delete create destroy insert update
  read write written send sent receive get got set put load save connect disconnect bind accept
  reject allow deny permit drop enable disable acquire release lock unlock pause resume suspend
  sleep wake login logout mount unmount register attach detach push pull commit rollback abort retry
  cancel skip ignore kill restart reset shutdown startup init finish complete done ready run use
  ok success successful successfully fail failure error warning exception fatal timeout invalid valid
  illegal bad good wrong unknown unable unexpected unavailable available unreachable missing found
  lost broken corrupt busy idle full empty active inactive online offline alive dead new old
  high low slow fast first last next min max minimum maximum input output inbound outbound
  request response reply such
`);

export function isTelling(word: string): boolean {
  const lower = word.toLowerCase();
  return (
    TELLING.has(lower) ||
    (lower.endsWith('s') && TELLING.has(lower.slice(0, -1))) ||
    /^(?:(?:half|re|un|non|pre|auto)-)?[a-z]{3,}(?:ed|ing)$/.test(lower) ||
    /(?:Exception|Error)$/.test(word)
  );
}

/** Nouns that a name follows: `user wren`, `queue orders`. */
export const NAMING = wordSet(`
  user username account login group role owner customer tenant host hostname node server client peer
  domain device interface file directory folder name named called id key table database index
  collection bucket queue topic channel job package app application pod container namespace volume
  project branch plugin module
`);

/** Words that a name often follows, but so does the rest of a sentence. */
export const LEADING = wordSet('for from to by on at as of in with via');

/** The keys whose values are the message itself. */
export const WORDING_KEYS = wordSet('msg message event action op operation err error reason');

export const CONSTANTS = wordSet('true false null nil none undefined nan');

export const UNITS = wordSet(`
  ns us µs ms s sec secs second seconds millisecond milliseconds min mins minute minutes h hour hours
  day days b byte bytes kb mb gb tb kib mib gib tib k m g bps kbps mbps gbps
`);
