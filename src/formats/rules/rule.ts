/** The version of the rule file that this release writes, and the newest that it reads. */
export const RULE_VERSION = 1;
export const RULE_FILE_NAME = '.blockwise.json';

/** One kind of block. It has one of `start`, `separator`, `lines` and `run`. */
export interface BlockRule {
  readonly kind?: string | undefined;
  readonly start?: string | undefined;
  readonly end?: string | undefined;
  readonly separator?: string | undefined;
  readonly lines?: number | undefined;
  readonly run?: string | undefined;
  readonly name?: string | undefined;
  readonly fields?: Readonly<Record<string, string>> | undefined;
  readonly blocks?: readonly BlockRule[] | undefined;
}

/** A format as a user writes it. `schema.ts` says what each part means. */
export interface Rule {
  readonly id: string;
  readonly description?: string | undefined;
  readonly files?: readonly string[] | undefined;
  readonly content?: string | undefined;
  readonly printedBy?: string | undefined;
  readonly extends?: string | undefined;
  readonly prompt?: string | undefined;
  readonly layout?: string | undefined;
  readonly dateOrder?: 'dmy' | 'mdy' | 'ymd' | undefined;
  readonly zone?: string | undefined;
  readonly blocks?: readonly BlockRule[] | undefined;
}

/** A rule, with what is needed to match it against one input. */
export interface ScopedRule {
  readonly rule: Rule;
  /** Where it was written, for messages. */
  readonly origin: string;
  /** The input's path from the rule file's folder, with `/`, for the rule's globs. */
  readonly path: string;
  /** The user named its file for this input, so it needs no `files` or `content` to apply. */
  readonly named?: boolean;
}

export function ruleFileText(rules: readonly Rule[]): string {
  return `${JSON.stringify({ version: RULE_VERSION, rules }, undefined, 2)}\n`;
}
