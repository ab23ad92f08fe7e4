/** Words that help to tell a prompt from a line of output. */

function anyWord(words: string, after: string): RegExp {
  return new RegExp(`^(?:${words.trim().replace(/\s+/g, '|')})${after}`, 'i');
}

/** How commands begin on network devices, in moshell and in shells, abbreviations included. */
export const COMMON_VERB = anyWord(
  `sh sho show dis disp displ displa display conf config configure en ena enable term terminal ping
  trace traceroute tracert wr write copy dir more reload clear debug undebug exit quit logout sys
  system-view screen-length save undo interface commit admin request get execute diagnose diag ssh
  telnet lt alt st hget lget pget cvls cvcu lga inv invl uv cabx pst ls cd cat pwd sudo grep echo
  select`,
  '(?:\\s|$)',
);

/** What is typed in a Huawei view. */
export const VIEW_VERB =
  /^(?:dis(?:p(?:lay)?)?|undo|int(?:erface)?|sysname|vlan|port|ip|ospf|bgp|isis|acl|aaa|stp|description|shutdown|commit)\s|^(?:quit|q|return|commit|shutdown|aaa)$/;

/** After one of these, the next prompt may have another name. */
export const CHANGES_HOST = anyWord(
  `ssh stelnet telnet rlogin connect attach session console amos moshell exit quit logout hostname
  sysname switchname`,
  '(?:\\s|$)',
);

/** The output of these may be any text, prompts included. */
export const PRINTS_FILE = anyWord('cat zcat more less head tail type grep man', '\\s');

/** What a device or a client prints as a session starts. */
export const LOGIN_LINE =
  /^(?:Last login|User Access Verification|Escape character is|(?:\S+ )?(?:login(?: as)?|[Uu]sername|[Pp]assword) ?:)/;

/** A command starts like a word or a path. A table's row or the rest of a sentence does not. */
export const TYPED =
  /^(?!(?:is|are|was|or|and|the|an?|to|of|in|has|can|will)\s)(?:[a-z][\w-]*(?:[\s?;|]|$)|\.{0,2}\/\w)/;

/** Some consoles are typed at in capitals, but so are the headings of tables. */
export const IN_CAPITALS = /^[A-Z][A-Z\d-]+(?:[\s:;]|$)/;

/** A heading such as `Slot# Admin State` is capitalised. A command is all in one case. */
export const CAPITALISED = /^(?!Show\s|Sh\s)[A-Z][a-z]/;

/** Code runs on to its next line, a table lines up its cells, and prose has stops and commas. */
export const NOT_TYPING = /[{,]$| {4}|\t|[a-z]{2}[.,] +[A-Za-z]{2}|[a-z]{2}\.$/;

/** Not host names: the comment words of m4 and batch files, and the start of a sentence. */
export const NOT_A_NAME =
  /^(?:dnl|rem)(?: |$)|(?:^| )(?:the|an?|to|of|in|on|at|is|if|or|and|for|from|with|see|type|use|run) /i;
