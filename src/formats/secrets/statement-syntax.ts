// Tells the lines that are statements of a config from other text, where `password` is only a word.

/** What may stand before a command: a prompt, the mark of a comment or a diff, or a log's quotation. */
export const BEFORE_STATEMENT = new RegExp(
  String.raw`^(?:.{0,400}?(?:logged command: ?|\bcmd ?= ?"?|\bcommand ?[=:]? ?['"]|\bCOMMAND=|executed the ')|(?:\[?[\d:./ -]{8,26}\]? ?)?(?:${[
    String.raw`[\w@.:/~-]{1,80}(?: ?\([^()]{0,60}\)){0,2}(?:[#>$%]|(?: [~/]\S{0,80})? [#>$%] )`,
    String.raw`\([^()]{1,60}\) ?(?:[*^]?\[\w+\] ?)?(?:\([^()]{0,60}\) ?)?[#>]`,
    String.raw`\*? ?[\w.-]{1,60}\.\d+ #`,
    String.raw`\[[^\]]{1,80}\] ?(?:/[\w /-]{0,60})?[#>$]?`,
    String.raw`<[\w.-]{1,60}>`,
    String.raw`[!#;$>+-]{1,3}`,
  ].join('|')})?)\s*`,
);

/** Devices print keywords in lower case. People also type the commonest with a capital. */
export const STATEMENT_START =
  /^(?:\/?[a-z][\w/+-]*|E(?:nable|NABLE)|U(?:sername|SERNAME)|Neighbor|(?:Snmp|SNMP|Tacacs|Radius)-\w+|Crypto|Ip|Password(?= \S+\s*$))(?=\s)(?! +\||.{0,40}?\s\d\d:\d\d:\d\d[\s.,])/;

/** Text that a person wrote: it runs to its closing quote, or else to the end of the statement. */
export const FREE_TEXT =
  /(?<!\S)(?:description|remark|-?comments?|banner|alias|location|contact)\s+(?:"(?:[^"\\]|\\.)*"|[^;]*)|^(?:name|port-name|echo)\s.*/gi;
