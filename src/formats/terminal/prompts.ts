import { byteOf, byteSet, SPACE } from '../../engine/lines/bytes';
import type { Line } from '../../engine/lines/line';
import { skimmable } from '../../engine/lines/terminal-noise';
import { DEVICE, PROMPT_FORMS, type PromptForm } from './prompt-forms';

/** A line that has the form of a prompt. `PromptClassifier` decides whether it is one. */
export interface Prompt {
  readonly form: Pick<PromptForm, 'name' | 'certainty' | 'weight'>;
  readonly host: string | undefined;
  /** Empty when nothing, or only a comment, was typed. */
  readonly command: string;
  readonly line: string;
  /** Where the prompt ends in the line. */
  readonly end: number;
}

export type PromptParser = (line: string) => Prompt | undefined;

interface CompiledForm {
  readonly form: Prompt['form'];
  readonly pattern: RegExp;
}

function compile(form: Omit<PromptForm, 'samples'>): CompiledForm {
  const { name, certainty, weight = 0, prompt, command = '(.*)' } = form;
  return { form: { name, certainty, weight }, pattern: new RegExp(`^${prompt}${command}$`, 's') };
}

let compiledForms: readonly CompiledForm[] | undefined;

/** Most prompts are a device's name and its mark, so that part of the form is tried first. */
const COMMONEST = compile({
  name: 'a device',
  certainty: 'ambiguous',
  prompt: String.raw`(?!PS>|(?:ba|z|k)?sh-\d)(${DEVICE})(?:>(?!>)|#)`,
});

/** Every form starts with one of these, or has one of `#>$%` early in the line. Most output does neither. */
const OPENING = /^(?:[-=*`[➜$]|HRP_| [-=*])/;
const MARK = /[#>$%]/;
const MARK_REACH = 401;

function mayBePrompt(line: string): boolean {
  const mark = line.search(MARK);
  return (mark > 0 && mark <= MARK_REACH && line.charCodeAt(0) > 32) || OPENING.test(line);
}

const OPENING_BYTES = byteSet('-=*`[➜$H');
/** Enough for a stack's slot, a name of four words, and a space before the mark. */
const MOST_SPACES = 5;

const [IN_NAME, GAP, MARK_BYTE, NAME_END, OTHER] = [0, 1, 2, 3, 4];
/** After one of `@:([`, a prompt may hold any text, such as a folder's name. */
const BYTE_ROLES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (byte === SPACE) return GAP;
  if (MARK.test(character)) return MARK_BYTE;
  if ('@:(['.includes(character)) return NAME_END;
  return byte > 127 || /[\w.\\/*!<~-]/.test(character) ? IN_NAME : OTHER;
});
const COLON = byteOf(':');

/** 1 for the first visible bytes with which an indented line is surely no prompt. */
export const OUTPUT_INITIALS = skimmable(OPENING_BYTES);

/** False for most lines that are no prompt, without decoding them. */
export function mayHoldPrompt({ bytes, first, indent, start, end }: Line): boolean {
  return OPENING_BYTES[first] === 1 || (indent === 0 && hasMarkAfterName(bytes, start, end));
}

/** Whether an unindented line has a prompt's mark, and nothing before it that no prompt has. */
export function hasMarkAfterName(bytes: Uint8Array, start: number, end: number): boolean {
  const roles = BYTE_ROLES;
  let at = start;
  for (let spaces = 0; at < end; at++) {
    const role = roles[bytes[at] as number];
    if (role === IN_NAME) continue;
    if (role === MARK_BYTE) return true;
    const isBeforeSpace = bytes[at + 1] === SPACE;
    if (role === NAME_END && !(isBeforeSpace && bytes[at] === COLON)) break;
    if (role !== GAP || isBeforeSpace || ++spaces > MOST_SPACES) return false;
  }
  for (; at < end; at++) if (roles[bytes[at] as number] === MARK_BYTE) return true;
  return false;
}

function promptBy({ form, pattern }: CompiledForm, line: string): Prompt | undefined {
  const match = pattern.exec(line);
  if (!match) return undefined;
  const rest = match[match.length - 1] ?? '';
  const typed = rest.trim();
  return {
    form,
    host: match.length > 2 ? match[1] : undefined,
    command: typed[0] === '!' || typed[0] === '#' ? '' : typed,
    line,
    end: line.length - rest.length,
  };
}

export function parsePrompt(line: string): Prompt | undefined {
  const common = promptBy(COMMONEST, line);
  if (common || !mayBePrompt(line)) return common;
  for (const form of (compiledForms ??= PROMPT_FORMS.map(compile))) {
    const prompt = promptBy(form, line);
    if (prompt) return prompt;
  }
  return undefined;
}
