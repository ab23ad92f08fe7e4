import type { Level } from '../../../engine/values/levels';
import type { DateOrder } from '../../../engine/values/time';

/**
 * How far a layout's lines show that a text is a log.
 * - `telling`: only a log has them, as with a stamp and a level.
 * - `fair`: they suggest a log, as a date and time at the start do.
 * - `weak`: tables and listings have them too.
 */
export type Evidence = 'telling' | 'fair' | 'weak';

/** A message, and some of the fields that it must be read with. */
export type Sample = readonly [text: string, fields: Readonly<Record<string, unknown>>];

/** How one program writes its log. docs/logs.md describes the templates. */
export interface LayoutDeclaration {
  readonly id: string;
  /** A message's first line. If it has no `{message}`, the text is the line less its stamp. */
  readonly template: string;
  /** Other first lines of the same program. */
  readonly also?: readonly string[];
  /** What `{level}` stands for, where the program has names of its own. */
  readonly levels?: Readonly<Record<string, Level | 'none'>>;
  /** Lines that stay with the message above, as do all lines that start none. */
  readonly continues?: readonly string[];
  /** A first line that the next first line belongs to, if it is right below. */
  readonly preface?: string;
  /** Lines that are the logger's own, and in no message. */
  readonly outside?: readonly string[];
  /** First lines that also start a group named by `{title}`, or only end one if they have none. */
  readonly stages?: readonly string[];
  /** Any line at the margin is a message, as in a build's output. */
  readonly everyLine?: true;
  /** What follows the template varies from log to log, and is inferred. */
  readonly openEnded?: true;
  /** Where its other fields are: on `Key: value` lines, or among the figures of a slow query. */
  readonly pairs?: 'labels' | 'slow query';
  /** One line that fits is proof, so it is looked for all through any log. */
  readonly distinct?: true;
  /** `telling` unless it says otherwise. */
  readonly evidence?: Evidence;
  /** For a layout with no clock: a quick test that some of its lines pass, so that it is tried at all. */
  readonly hint?: RegExp;
  readonly dateOrder?: DateOrder;
  /** One after another, they are a log in this layout and in no other. */
  readonly samples: readonly Sample[];
}

/** What something else puts around each line of a log, which is the template's `{message}`. */
export interface WrapperDeclaration {
  readonly id: string;
  /** A `{partial}` that takes part says that the next line goes on with this one. */
  readonly template: string;
  /** The message is a JSON string. */
  readonly escaped?: true;
  /** A quick test that some of its lines pass, so that it is tried at all. */
  readonly hint: RegExp;
  /** Lines that look so are surely wrapped. Others count as wrapped only if a log is inside. */
  readonly proof?: RegExp;
  /** Many programs write through it, so a line is a message unless it plainly goes on with one. */
  readonly everyLine?: true;
  readonly samples: readonly Sample[];
}
