import { detach } from '../../engine/lines/bytes';
import type { Head } from '../../engine/detect/head';
import { levelNamed } from '../../engine/values/levels';
import * as words from './prompt-words';
import type { Prompt, PromptParser } from './prompts';

/** The evidence for and against an ambiguous prompt with a new name. */
const WEIGHTS = {
  /** The command starts with a common verb, or with one typed at another prompt of this file. */
  verb: 4,
  /** The prompt ends as another of this file does: in the same mark, spaced alike. */
  sameStyle: 3,
  /** The name starts as another host's does, as `sw2` and `sw1`. */
  similarName: 3,
  /** The name also stands before a different command, or before none. */
  recurs: 3,
  /** The name also stands alone on a line, as a prompt does that is waiting. */
  isIdle: 2,
  /** It is the first line, or follows a login or a command that leads to another host. */
  startsSession: 2,
  typed: 1,
  /** The name has a digit or a hyphen, as few words do. */
  deviceName: 1,
  inPrintedFile: -1,
  /** What follows the mark reads as a heading, a row, code, prose or a number. */
  notACommand: -3,
} as const;
const THRESHOLD = 4;

/** Each set of things learnt from a file stops growing here, so that memory stays flat. */
const MEMORY_LIMIT = 10_000;

/** What has followed a name that is not yet accepted as a host. */
interface Occurrences {
  readonly firstCommand: string;
  recurs: boolean;
  isIdle: boolean;
}

function remember(known: Set<string>, value: string): void {
  if (known.size < MEMORY_LIMIT && !known.has(value)) known.add(detach(value));
}

function verbOf(command: string): string {
  const space = command.indexOf(' ');
  return command.slice(0, Math.min(32, space < 0 ? command.length : space));
}

function hasCommonVerb(command: string): boolean {
  return words.COMMON_VERB.test(command) && !words.CAPITALISED.test(command);
}

/** The leading letters of a name. */
function stemOf(host: string): string {
  return /^\d*[a-z]*/i.exec(host)?.[0].toLowerCase() ?? '';
}

function hasSpaceBeforeMark({ line, end }: Prompt): boolean {
  return line[end - 2] === ' ';
}

/** The mark, with the spaces around it. */
function styleOf(prompt: Prompt): string {
  const { line, end } = prompt;
  const opening = line[0] === '<' ? '<' : '';
  const before = hasSpaceBeforeMark(prompt) ? ' ' : line[end - 2] === '-' ? '-' : '';
  return `${opening}${before}${line.charAt(end - 1)}${line[end] === ' ' ? ' ' : ''}`;
}

/**
 * Decides which lines are prompts, by how similar they are to the file's other prompts and by where
 * they stand. It studies the head first, and goes on learning from each line that it is given.
 */
export class PromptClassifier {
  private readonly hosts = new Set<string>();
  private readonly stems = new Set<string>();
  private readonly styles = new Set<string>();
  private readonly verbs = new Set<string>();
  private readonly occurrences = new Map<string, Occurrences>();
  private hasNamedPrompts = false;
  /** The bare prompt that the session now uses. Lines in the other bare form are output. */
  private bareForm: Prompt['form'] | undefined = undefined;
  /** Most prompts repeat the host and the verb of the one before, so there is nothing to learn from them. */
  private lastHost: string | undefined = undefined;
  private lastVerb = ' ';
  private lastCommand = '';
  /** Whether a prompt on the next line would be the first of a session. */
  private atLogin = true;

  constructor(
    head: Head,
    readonly parse: PromptParser,
  ) {
    const prompts = head.content.map(parse);
    const isLogged = head.terminal !== undefined;
    for (const prompt of prompts) if (prompt) this.noteOccurrence(prompt);
    // Twice, so that a prompt can be confirmed by a later one.
    for (let pass = 0; pass < 2; pass++) {
      for (const [index, prompt] of prompts.entries()) {
        if (prompt && prompt.form.certainty !== 'bare' && this.accepts(prompt)) continue;
        if (pass === 0 && words.LOGIN_LINE.test(head.content[index] as string)) this.atLogin = true;
        else if (prompt || (index === 0 && !isLogged)) this.atLogin = false;
      }
      this.lastCommand = '';
      this.atLogin = false;
    }
    this.atLogin = isLogged && !this.hasNamedPrompts;
    if (!this.hasNamedPrompts) this.bareForm = bareFormOf(prompts, isLogged);
  }

  /** The prompt on this line, if it is one. */
  read(line: string): Prompt | undefined {
    const prompt = this.parse(line);
    return prompt && this.accepts(prompt) ? prompt : undefined;
  }

  /** The device that a view such as `[AR-01-GigabitEthernet0/0/1]` belongs to. */
  deviceOf(view: string): string | undefined {
    for (let end = view.length; end > 0; end = view.lastIndexOf('-', end - 1)) {
      if (this.hosts.has(view.slice(0, end))) return view.slice(0, end);
    }
    return undefined;
  }

  private accepts(prompt: Prompt): boolean {
    if (!this.isPrompt(prompt)) return false;
    const { form, host, command } = prompt;
    this.atLogin = false;
    this.lastCommand = command;
    this.bareForm = form.certainty === 'bare' ? form : undefined;
    if (this.bareForm) return true;
    this.hasNamedPrompts = true;
    if (host && host !== this.lastHost) this.learn(prompt, host);
    if (!command.startsWith(this.lastVerb)) this.learnVerb(command);
    return true;
  }

  private learnVerb(command: string): void {
    const verb = verbOf(command);
    if (this.verbs.has(verb)) this.lastVerb = `${verb} `;
    else if (words.TYPED.test(command)) remember(this.verbs, verb);
  }

  private learn(prompt: Prompt, host: string): void {
    // Only a prompt with a command shows whether a space follows the mark.
    if (prompt.command !== '') {
      this.lastHost = prompt.form.certainty === 'view' ? undefined : host;
      remember(this.styles, styleOf(prompt));
    }
    if (this.hosts.has(host) || (prompt.form.certainty === 'view' && this.deviceOf(host))) return;
    remember(this.hosts, host);
    remember(this.stems, stemOf(host));
  }

  private isPrompt(prompt: Prompt): boolean {
    const { form, host = '', command } = prompt;
    switch (form.certainty) {
      case 'certain':
        return true;
      case 'bare':
        return form === this.bareForm || this.startsBareSession(prompt);
      case 'view':
        return this.deviceOf(host) !== undefined || this.isNewView(prompt, host);
      case 'ambiguous':
        // `show switch`, on a switch called Switch, has the heading `Switch#  Role    Mac Address`.
        if (host === this.lastHost || this.hosts.has(host)) return !isHeading(command);
        this.noteOccurrence(prompt);
        return this.isName(host) && this.evidenceFor(prompt, host) >= THRESHOLD;
    }
  }

  private startsBareSession({ form, command }: Prompt): boolean {
    if (words.CHANGES_HOST.test(this.lastCommand)) return hasCommonVerb(command);
    if (this.hasNamedPrompts || this.bareForm) return false;
    return !form.weight || (this.atLogin && (command === '' || words.TYPED.test(command)));
  }

  private isNewView(prompt: Prompt, host: string): boolean {
    // `[INFO] interface up` is a message.
    if (levelNamed(host)) return false;
    if (words.VIEW_VERB.test(prompt.command)) return true;
    // A tag in a log has a space after it. A view has none.
    if (prompt.line[prompt.end] === ' ') return false;
    if (/\d/.test(host) && hasCommonVerb(prompt.command)) return true;
    const isAlike = this.styles.has(styleOf(prompt)) && this.stems.has(stemOf(host));
    return isAlike && words.TYPED.test(prompt.command);
  }

  private isName(host: string): boolean {
    // In `Then sw1#show clock`, a known prompt is quoted.
    const quotes = this.hosts.has(host.slice(host.lastIndexOf(' ') + 1));
    return /[a-z]/i.test(host) && !quotes && !words.NOT_A_NAME.test(host);
  }

  private noteOccurrence(prompt: Prompt): void {
    const { form, host = '', command } = prompt;
    if (form.certainty !== 'ambiguous' || !/^[a-z]./i.test(host)) return;
    if (command && (!words.TYPED.test(command) || isNotTyping(prompt))) return;
    const seen = this.occurrences.get(host);
    if (seen) {
      seen.recurs ||= command !== seen.firstCommand;
      seen.isIdle ||= seen.recurs && (command === '' || seen.firstCommand === '');
    } else if (this.occurrences.size < MEMORY_LIMIT && command.length < 1000) {
      const firstCommand = detach(command);
      this.occurrences.set(detach(host), { firstCommand, recurs: false, isIdle: false });
    }
  }

  private evidenceFor(prompt: Prompt, host: string): number {
    const { form, command } = prompt;
    const seen = this.occurrences.get(host);
    const typed = words.TYPED.test(command);
    const verb = hasCommonVerb(command) || (host.length > 1 && this.verbs.has(verbOf(command)));
    const style = styleOf(prompt);
    const sameStyle = this.styles.has(style) || (command === '' && this.styles.has(`${style} `));
    const isWorded = typed || command === '' || words.IN_CAPITALS.test(command);
    const holds: Record<keyof typeof WEIGHTS, boolean> = {
      verb,
      sameStyle,
      similarName: this.stems.has(stemOf(host)) && (sameStyle || typed),
      recurs: seen?.recurs === true,
      isIdle: seen?.isIdle === true,
      startsSession: this.atLogin || words.CHANGES_HOST.test(this.lastCommand),
      typed,
      // `python3 # a comment` has such a name too.
      deviceName: /[\d-]/.test(host) && (sameStyle || !hasSpaceBeforeMark(prompt)),
      inPrintedFile: words.PRINTS_FILE.test(this.lastCommand),
      notACommand: !verb && (!isWorded || isNotTyping(prompt)),
    };
    let total = form.weight ?? 0;
    for (const sign of Object.keys(holds) as (keyof typeof WEIGHTS)[]) {
      if (holds[sign]) total += WEIGHTS[sign];
    }
    return total;
  }
}

function isNotTyping({ line, end }: Prompt): boolean {
  return words.NOT_TYPING.test(line.slice(end).trimEnd());
}

function isHeading(command: string): boolean {
  return command < 'a' && words.CAPITALISED.test(command) && /\S {2,}\S/.test(command);
}

/** The first bare form that the head uses as a prompt, and not as a list's bullet. */
function bareFormOf(
  lines: readonly (Prompt | undefined)[],
  isLogged: boolean,
): Prompt['form'] | undefined {
  const bare = lines.filter((prompt) => prompt?.form.certainty === 'bare') as Prompt[];
  return [...new Set(bare.map(({ form }) => form))].find((form) => {
    if (!form.weight) return true;
    const own = bare.filter((prompt) => prompt.form === form);
    const commands = own.map(({ command }) => command).filter((command) => command !== '');
    const most = (holds: (command: string) => boolean): boolean =>
      commands.filter(holds).length * 2 > commands.length;
    const isIdle = commands.length < own.length;
    const hasOutput = lines.length > lines.findIndex((it) => it?.form === form) + own.length;
    return isIdle || isLogged
      ? most((it) => words.TYPED.test(it))
      : hasOutput && most(hasCommonVerb);
  });
}
