import type { Block } from '../../engine/blocks/block';
import { fieldLines } from '../../engine/blocks/fields';
import { type FieldReader, Kind, type KindDeclaration } from '../../engine/blocks/kind';
import { type Level, LEVELS } from '../../engine/values/levels';

/** What a layout reads from a message's text. */
export interface Parts {
  readonly name: string;
  readonly time?: string | undefined;
  readonly level?: Level | undefined;
  readonly code?: string | undefined;
  readonly logger?: string | undefined;
  readonly message?: string | undefined;
  readonly exception?: string | undefined;
}

const THROWN = String.raw`[\w$]{0,80}(?:Exception|Error|Throwable|Interrupt|Exit|Fault)`;
const PACKAGE = String.raw`(?:[\w$]{1,60}(?:\.|::|\\))`;
const OPENS_TRACE = new RegExp(
  String.raw`^\s{0,8}(?:Caused by: |Exception in thread "[^"]{0,200}" |Unhandled exception[.:] |Uncaught )?(${PACKAGE}{0,20}${THROWN})(?::| \(| \[|$)`,
);
/** In running text, only a qualified name or a compound one before a colon is surely a class. */
const IN_TEXT = new RegExp(
  String.raw`(?<![\w$.\\])(${PACKAGE}{1,20}[A-Z]${THROWN}(?=[:(]|$)|[A-Z]${THROWN}(?=: ))`,
);
const SEARCH_LIMIT = 400;

/** The class of the exception that was raised. Python prints it last, and the others first. */
export function exceptionIn(header: string, lines: readonly string[]): string | undefined {
  const isTraceback = (line: string): boolean => line.includes('Traceback (most recent call');
  const thrown = (line: string): boolean => OPENS_TRACE.test(line);
  const isPython = isTraceback(header) || lines.some(isTraceback);
  const line = isPython ? lines.findLast(thrown) : lines.find(thrown);
  const inHeader = IN_TEXT.exec(header.slice(0, SEARCH_LIMIT))?.[1];
  if (line === undefined || (inHeader && line.includes('Caused by: '))) return inHeader;
  return OPENS_TRACE.exec(line)?.[1];
}

function reading(read: (block: Block) => Parts): Pick<KindDeclaration, 'name' | 'fields'> {
  const part =
    (key: keyof Parts): FieldReader =>
    (block) =>
      block.remember(read)[key] || undefined;
  return {
    name: (block) => block.remember(read).name,
    fields: {
      time: part('time'),
      level: part('level'),
      code: part('code'),
      logger: part('logger'),
      message: part('message'),
      exception: (block) =>
        block.remember(read).exception ?? exceptionIn(block.header, fieldLines(block)),
    },
  };
}

export const messageKind = new Kind({
  id: 'message',
  icon: 'event',
  detail: 'time',
  ...reading(({ header }) => ({ name: header, message: header })),
  pairs: {
    about: 'the keys of a JSON or logfmt line, and the figures of a slow query',
    read: () => [],
  },
});

/** The kinds of one layout's messages. A kind per level lets a filter skip reading the text. */
export class MessageKinds {
  /** For a message whose level is not known until its text is read. */
  readonly unread: Kind;
  /** In the order of `LEVELS`, and then the kind with no level. */
  private readonly ranked: readonly Kind[];

  constructor(read: (block: Block) => Parts, own: Partial<KindDeclaration> = {}) {
    this.unread = messageKind.with({ ...reading(read), pairs: undefined }).with(own);
    this.ranked = [...LEVELS, undefined].map((level) =>
      this.unread.with({ fields: { level: () => level }, constant: level && ['level'] }),
    );
  }

  of(rank: Rank): Kind {
    return this.ranked[rank] as Kind;
  }
}

/** A level's place in `LEVELS`, or `NO_LEVEL`. */
export type Rank = number;
export const NO_LEVEL: Rank = LEVELS.length;

export function rankOf(level: Level | undefined): Rank {
  return level ? LEVELS.indexOf(level) : NO_LEVEL;
}
