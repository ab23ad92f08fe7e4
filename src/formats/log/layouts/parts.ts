// Pieces that several templates share.

/** A host's name or address, and not the level that other logs have in its place. */
export const HOST = String.raw`{!{level:spelled}{?:} |-}{host:[\w.:/@-]1-100}`;

/** `sshd[412]:`, `kernel:` or `Web Helper[7]:`. */
export const TAG = String.raw`{!{level:spelled}:}{logger={[\w./@()-]1-100}{? {[\w.]1-30}}{? {[\w.]1-30}}}{?[{pid}]{? ({_})}}:`;

/** Syslog has no level of its own, but many programs start their text with one. */
export const SYSLOG_TEXT = '{?{&{[[<]1}}{level:marked}{?:}{? }|{&{level:leading}}}{message}';
