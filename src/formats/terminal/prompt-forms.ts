/**
 * How much a line's form proves by itself.
 * - `certain`: only a prompt looks like it.
 * - `ambiguous`: a name and a mark, which output has too.
 * - `view`: Huawei's `[host]`, which is also how a section or a log level is written.
 * - `bare`: a mark with no name.
 */
export type Certainty = 'certain' | 'ambiguous' | 'view' | 'bare';

export interface PromptForm {
  readonly name: string;
  readonly certainty: Certainty;
  /** Added to the evidence for an ambiguous form. Negative where ordinary text often has the form. */
  readonly weight?: number;
  /** A pattern for the prompt. Its only capturing group, if it has one, is the host. */
  readonly prompt: string;
  /** A pattern for the rest of the line, whose only capturing group is the command. */
  readonly command?: string;
  /** Lines, with `{}` where the command goes, and the host that each names. */
  readonly samples: Readonly<Record<string, string | undefined>>;
}

const { raw } = String;

const HOST = raw`[A-Za-z0-9][\w.-]{0,62}`;
const USER = raw`[\w.\\-]{1,64}`;
export const DEVICE = raw`[A-Za-z0-9][\w.-]{1,62}(?<=\w)`;
const MORE_WORDS = raw`(?: [\w.-]{1,24}){1,3}(?<=\w)`;
const MODE = raw`\([^()]{1,80}\)`;
const CLOCK = raw`\d\d?:\d\d(?::\d\d(?:\.\d{1,6})?)?(?: ?[AP]M)?`;
/** A clock or a command counter, which changes from one prompt to the next. */
const COUNTER = raw`(?:${CLOCK}|\d{1,6})`;
const LEADING_COUNTER = raw`(?:\[${COUNTER}\] ?|${COUNTER} )`;
/** What a shell may put before its prompt: a clock or a counter, and a Python environment. */
const SHELL_PREFIX = raw`${LEADING_COUNTER}?(?:\([\w. -]{1,40}\) ?)?`;
/** A shell leaves a space between its prompt and the command. */
const SPACED = '((?: .*)?)';

/** The first form that matches a line decides. */
export const PROMPT_FORMS: readonly PromptForm[] = [
  {
    name: 'a section of a show tech',
    certainty: 'certain',
    prompt: raw`\s?[-=*]{3,80}[ \t]{0,8}`,
    command: raw`((?:[Ss]how|SHOW|sho?|display|disp?|more|dir) (?:.{0,200}[^-=*\s])?)\s{0,8}[-=*]{3,80}\s*`,
    samples: { '------ {} ------': undefined, '====={}=====': undefined },
  },
  {
    name: 'a section of an NX-OS show tech',
    certainty: 'certain',
    prompt: '`',
    command: '(show [^`]+)`\\s*',
    samples: { '`{}`': undefined },
  },
  {
    name: 'IOS XR',
    certainty: 'certain',
    prompt: raw`(?:RP|LC|DRP)/\d+/[\w/]{1,20}:(${HOST})(?:${MODE})?#`,
    samples: { 'RP/0/RP0/CPU0:pe1#{}': 'pe1', 'RP/0/RSP0/CPU0:pe1(config)#{}': 'pe1' },
  },
  {
    name: 'Nokia SR OS',
    certainty: 'certain',
    prompt: raw`[*!]{0,2}[A-D]:(?:${USER}@)?(${HOST})(?:>[\w>. -]{1,200})?[#$]`,
    samples: { '*A:pe1>config>router# {}': 'pe1', 'A:ops@pe1# {}': 'pe1' },
  },
  {
    name: 'F5 tmsh',
    certainty: 'certain',
    prompt: raw`${USER}@\((${HOST})\)(?:${MODE}){1,6}#`,
    samples: {
      'ops@(lb1)(cfg-sync In Sync)(Active)(/Common)(tmos)# {}': 'lb1',
      'root@(lb1)(Standby)(/Common)(tmos.ltm.pool)# {}': 'lb1',
    },
  },
  {
    name: 'Ruckus and Foundry',
    certainty: 'certain',
    prompt: raw`(?:SSH|telnet)@(${HOST}(?:${MORE_WORDS})?)(?:/\w{1,8}){0,3}(?:${MODE})?[#>]`,
    samples: { 'SSH@ICX7150-48 Router#{}': 'ICX7150-48 Router', 'telnet@sw1(config)#{}': 'sw1' },
  },
  {
    name: 'user and host in brackets',
    certainty: 'certain',
    prompt: raw`${SHELL_PREFIX}\[(?:${COUNTER} )?${USER}@(${HOST})(?:[ :][^\]]{0,200})?\](?:[ /][^>]{0,100}>| ?[$#%>]| [\w~/.-]{1,100} #)`,
    samples: {
      '[ops@web1 ~]$ {}': 'web1',
      '[09:10:11 ops@web1 src]$ {}': 'web1',
      '[admin@gw1] /ip address> {}': 'gw1',
      '[root@lb1:Active:Standalone] config # {}': 'lb1',
    },
  },
  {
    name: 'user and host',
    certainty: 'certain',
    prompt: raw`${SHELL_PREFIX}${USER}@(${HOST})(?::[^$#%>]{0,200}| [~/\w][^\s$#%>]{0,200}(?: [~/(][^\s$#%>]{0,200}){0,2} ?|(?:${MODE}){1,5}| ?\[${COUNTER}\] ?)?[$#%>]`,
    command: SPACED,
    samples: {
      'ops@mx1> {}': 'mx1',
      '(venv) ops@web1:~/src$ {}': 'web1',
      'ops@mac src % {}': 'mac',
      'ops@fw1(active)> {}': 'fw1',
      '[09:10:11] ops@web1:~$ {}': 'web1',
      '212 ops@web1:~$ {}': 'web1',
      'ops@web1[212]% {}': 'web1',
    },
  },
  {
    name: 'user and host, with no space before the command',
    certainty: 'certain',
    prompt: raw`${SHELL_PREFIX}${USER}@(${HOST})(?::[~/][^\s$#]{0,200})?[$#>]`,
    command: '([a-z].*)',
    samples: { 'ops@web1:~${}': 'web1' },
  },
  {
    name: 'host and folder',
    certainty: 'certain',
    prompt: raw`${SHELL_PREFIX}(${HOST}):(?!//)(?:[~/][^\s$#]{0,200} ?|[^\s$#]{1,100} ${USER})[$#]`,
    command: SPACED,
    samples: { 'web1:/etc # {}': 'web1', 'mac:src ops$ {}': 'mac' },
  },
  {
    name: 'zsh on macOS, in a folder with spaces in its name',
    certainty: 'certain',
    prompt: raw`${SHELL_PREFIX}${USER}@(${HOST})(?: [A-Z\d][\w.-]{0,60}){2,4} %`,
    command: SPACED,
    samples: { 'ops@mac My Files % {}': 'mac' },
  },
  {
    name: "the second line of Kali's prompt",
    certainty: 'certain',
    prompt: '└─{1,2}[$#]',
    command: SPACED,
    samples: { '└─$ {}': undefined },
  },
  {
    name: 'a shell and its version',
    certainty: 'certain',
    prompt: raw`${SHELL_PREFIX}-?(?:ba|z|k)?sh-\d[\d.]{0,8}[$#]`,
    samples: { 'bash-5.2# {}': undefined, '-sh-4.2$ {}': undefined },
  },
  {
    name: 'Oh My Zsh',
    certainty: 'certain',
    prompt: raw`➜ {1,2}\S{1,200}(?: git:\(\S{1,100}\))?(?: ✗)?`,
    command: SPACED,
    samples: { '➜  src git:(main) ✗ {}': undefined },
  },
  {
    name: 'PowerShell',
    certainty: 'certain',
    prompt: raw`${SHELL_PREFIX}(?:\[(${HOST})\]: )?PS(?: (?:[A-Za-z]+:|/|~)[^>]{0,260})?>`,
    samples: {
      'PS> {}': undefined,
      'PS C:\\Program Files> {}': undefined,
      '[dc1]: PS C:\\> {}': 'dc1',
    },
  },
  {
    name: 'cmd',
    certainty: 'certain',
    prompt: raw`${SHELL_PREFIX}[A-Z]:\\[^<>|:"]{0,260}>`,
    samples: { 'C:\\Users\\ops>{}': undefined },
  },
  {
    name: 'Aruba and Cisco wireless controllers',
    certainty: 'certain',
    prompt: raw`\((\w[\w .-]{0,62})\) ?(?:[*^]{0,2}\[[^\]]{1,80}\] ?)?(?:${MODE} ?)?[*^]{0,2}[#>]`,
    samples: { '(ap1) [mynode] #{}': 'ap1', '(Cisco Controller) >{}': 'Cisco Controller' },
  },
  {
    name: 'a device in a configuration mode',
    certainty: 'certain',
    prompt: raw`(${HOST})(?:/[\w-]{1,32}){0,3}\((?:conf|cfg|vlan|maint|boot|tcl|diag|enable)[^()]{0,80}\)(?:\([^()]{1,40}\))?[#>]`,
    samples: { 'sw1(config-if)#{}': 'sw1', 'fw1/pri/act(config)# {}': 'fw1' },
  },
  {
    name: 'ExtremeXOS, which counts its commands',
    certainty: 'ambiguous',
    prompt: raw`(?:\* )?(?:Slot-\d{1,2} )?([A-Za-z][\w-]{0,62}(?:${MORE_WORDS})?)\.\d{1,6} [#>]`,
    command: SPACED,
    samples: { 'sw1.1 # {}': 'sw1', '* Slot-1 Stack.14 # {}': 'Stack' },
  },
  {
    name: 'a device',
    certainty: 'ambiguous',
    prompt: raw`(?:\([A-Z]\) )?(${DEVICE})(?:/[\w-]{1,32}){0,3}(?: ?${MODE}){0,3}(?:\*?>(?!>)|\*?#|(?: [#$]|[%$]|->)(?= |$))`,
    samples: {
      'sw1#{}': 'sw1',
      'NODE1> {}': 'NODE1',
      'FGT1 (global) # {}': 'FGT1',
      'FGT1(Primary) (global) # {}': 'FGT1',
      '(M) lb1 $ {}': 'lb1',
      'sw1(03-Mar-2025-09:10:11)#{}': 'sw1',
      'fw1-> {}': 'fw1',
      'ap1*>{}': 'ap1',
    },
  },
  {
    name: 'a device, then a clock or a counter',
    certainty: 'ambiguous',
    prompt: raw`([A-Za-z][\w.-]{0,62}?)(?:[ .@_-]${CLOCK}|:\d{1,6}| ?\[${COUNTER}\])(?:${MODE})?(?:>(?!>)|#|(?: [#>$]|[%$])(?= |$))`,
    samples: {
      'leaf1.09:10:11>{}': 'leaf1',
      'leaf1 09:10:11(config)#{}': 'leaf1',
      'sw1[09:10]# {}': 'sw1',
      'sw1:12> {}': 'sw1',
      'web1[12]% {}': 'web1',
    },
  },
  {
    name: 'a clock or a counter, then a device',
    certainty: 'ambiguous',
    weight: -2,
    prompt: raw`${LEADING_COUNTER}([A-Za-z][\w.-]{1,62}(?<=\w))(?:${MODE})?(?:>(?!>)|#)`,
    samples: { '09:10:11 sw1#{}': 'sw1', '[12] sw1(config)# {}': 'sw1' },
  },
  {
    name: 'a device, then a role or a context',
    certainty: 'ambiguous',
    weight: -1,
    prompt: raw`([A-Za-z][\w.-]{0,62})(?:(?::FID\d{1,3})?:[a-z]{1,20}>|::[a-z -]{0,60}\*?>| \[[\w-]{1,40}: \w{1,12}\](?: ${MODE})? [#>])`,
    command: SPACED,
    samples: {
      'san1:FID128:admin> {}': 'san1',
      'cluster1::*> {}': 'cluster1',
      'sw1 [standalone: master] # {}': 'sw1',
    },
  },
  {
    name: 'a device named by one letter',
    certainty: 'ambiguous',
    weight: -1,
    prompt: '([A-Za-z])[#>]',
    samples: { 'R#{}': 'R' },
  },
  {
    name: 'a device with spaces in its name',
    certainty: 'ambiguous',
    weight: -2,
    prompt: raw`([A-Za-z][\w.-]{0,31}${MORE_WORDS})(?:${MODE})?(?:>(?!>)|#)`,
    samples: { 'Core Switch 2#{}': 'Core Switch 2', 'Main Office(config)# {}': 'Main Office' },
  },
  {
    name: 'a device, then a mark between spaces',
    certainty: 'ambiguous',
    weight: -4,
    prompt: raw`([A-Za-z][\w.-]{0,31}(?:${MORE_WORDS})?)(?: ${MODE})? (?:->|[#>])`,
    command: SPACED,
    samples: { 'sw1 > {}': 'sw1', 'sw1 (lab) -> {}': 'sw1', 'Main Office # {}': 'Main Office' },
  },
  {
    name: 'Huawei and H3C',
    certainty: 'ambiguous',
    prompt: raw`(?:HRP_[MSA])?<(${HOST})>`,
    command: '(?!.*</)(.*)',
    samples: { '<AR1>{}': 'AR1', 'HRP_M<fw1>{}': 'fw1' },
  },
  {
    name: 'Huawei and H3C, with spaces in the name',
    certainty: 'ambiguous',
    weight: -2,
    prompt: raw`<([A-Za-z][\w.-]{0,31}${MORE_WORDS})>`,
    command: '(?!.*</)(.*)',
    samples: { '<Core Switch>{}': 'Core Switch' },
  },
  {
    name: 'a Huawei view',
    certainty: 'view',
    prompt: raw`(?:HRP_[MSA])?\[[~*]?([A-Za-z][\w./:-]{0,120})\]`,
    samples: { '[AR1]{}': 'AR1', '[~CE1]{}': 'CE1' },
  },
  {
    name: 'a bare dollar',
    certainty: 'bare',
    prompt: raw`(?:\([\w. -]{1,40}\) ?)?\$`,
    command: SPACED,
    samples: { '$ {}': undefined, '(venv) $ {}': undefined },
  },
  {
    name: 'a bare arrow, as on an OmniSwitch or an ILOM',
    certainty: 'bare',
    // Lists and build tools use arrows as bullets.
    weight: -1,
    prompt: '->',
    command: SPACED,
    samples: { '-> {}': undefined },
  },
];
