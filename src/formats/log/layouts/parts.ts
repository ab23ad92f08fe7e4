// Pieces that several templates share.

/** Just one space. Text from a web page has no-break ones. */
export const SPACE = '{=\\ |\xa0}';

/** A host's name or address, and not the level that other logs have in its place. */
export const HOST = String.raw`{!{level:spelled}{?:} |-}{host:[\w.:/@-]1-100}`;

const NO_LEVEL = '{!{level:capitals}{=:| }}';
const NEXT_WORD = String.raw`{? ${NO_LEVEL}{[\w.]1-30}}`;

/** `sshd[412]:`, `kernel:` or `Web Helper[7]:`, and not another log's `WARN Not found:`. */
export const TAG = String.raw`{!{level:spelled}:}${NO_LEVEL}{logger={[\w./@()-]1-100}${NEXT_WORD}${NEXT_WORD}}{?[{pid}]{? ({_})}}:`;

/** Syslog has no level of its own, but many programs start their text with one. D-Bus names its bus there. */
export const SYSLOG_TEXT =
  '{?{&{[[<]1}}{![system]}{level:marked}{?:}{? }|{&{level:leading}}}{message}';
