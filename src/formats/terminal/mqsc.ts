import type { Block } from '../../engine/blocks/block';
import { Flag } from '../../engine/blocks/block-index';
import type { Builder } from '../../engine/blocks/builder';
import { BLANK, byteOf, isDigit, SPACE } from '../../engine/lines/bytes';
import { fieldLines } from '../../engine/blocks/fields';
import type { Format } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import {
  allOf,
  has,
  opensWith,
  required,
  Score,
  shareAtLeast,
  sign,
  type HeadTest,
} from '../../engine/detect/signs';
import { type Icon, Kind, kindFamily, type Pair } from '../../engine/blocks/kind';
import type { Line, LineStart } from '../../engine/lines/line';
import type { LineReader } from '../../engine/lines/line-reader';
import { WordCache } from '../../engine/lines/word-cache';
import { attributesIn } from './mqsc-attributes';
import { quotedInDocument } from './quotation';

const [OPEN, CLOSE, COLON] = [byteOf('('), byteOf(')'), byteOf(':')];

function attributesOf(block: Block): Pair[] {
  return attributesIn(fieldLines(block));
}

/** The value of the attribute that the kind is named after, or else of the first. */
function objectName(block: Block): string {
  const attributes = block.remember(attributesOf);
  const key = block.kind.id.toUpperCase();
  return String((attributes.find(([name]) => name === key) ?? attributes[0])?.[1] ?? '');
}

const objectKind = new Kind({
  id: '<object>',
  icon: 'object',
  name: objectName,
  pairs: {
    about: 'each `KEY(value)`; a bare flag is true',
    read: (block) => block.remember(attributesOf),
  },
});

function known(id: string, icon: Icon, detail?: string): Kind {
  return objectKind.with({ id, icon, ...(detail && { detail }) });
}

const KINDS = [
  known('queue', 'array', 'CURDEPTH'),
  known('channel', 'interface', 'STATUS'),
  known('qmgr', 'module'),
  known('listener', 'event', 'PORT'),
  known('topic', 'key', 'TOPICSTR'),
  known('sub', 'event', 'TOPICSTR'),
];
const kindOf = kindFamily(objectKind, KINDS);

/** A record's first attribute gives its kind, since the message above it may be translated. */
const KIND_BY_KEY = new Map([
  ['QMNAME', 'qmgr'],
  ['SUBID', 'sub'],
  ['TOPICSTR', 'topic'],
]);
/** Attributes that open a record even where its message has been cut or filtered away. */
const OBJECT_KEY = /^(?:QUEUE|CHANNEL|LISTENER|TOPIC|CHLAUTH|NAMELIST|AUTHINFO|SERVICE)$/;
/** A command that was typed right below a record looks like a flag and an attribute. */
const VERB =
  /^(?:DIS|DISPLAY|DEF|DEFINE|ALT|ALTER|DELETE|CLEAR|STA|START|STOP|SET|RESET|REFRESH|RESOLVE|RESUME|SUSPEND|PING|PURGE|END|EXIT|QUIT)$/;

interface Word {
  readonly role: 'message' | 'verb' | 'object' | 'key';
  readonly kind: Kind;
}

function classifyWord(word: string): Word {
  if (/^AMQ\d{4}[A-Z]?$/.test(word)) return { role: 'message', kind: objectKind };
  const role = VERB.test(word) ? 'verb' : OBJECT_KEY.test(word) ? 'object' : 'key';
  return { role, kind: kindOf(KIND_BY_KEY.get(word) ?? word) };
}

/** The length of the word in capitals that a line starts with. */
function keyLength({ bytes, lead, end }: Line): number {
  const limit = Math.min(end, lead + 32);
  let at = lead;
  for (; at < limit; at++) {
    const byte = bytes[at] as number;
    if (!(byte >= 65 && byte <= 90) && !(at > lead && isDigit(byte))) break;
  }
  return at - lead;
}

/** Whether the last parenthesis of a line leaves a value open, or `before` if it has none. */
function leavesValueOpen({ bytes, lead, end }: Line, before: boolean): boolean {
  for (let at = end - 1; at >= lead; at--) {
    if (bytes[at] === CLOSE) return false;
    if (bytes[at] === OPEN) return true;
  }
  return before;
}

/** A record is a message and the attributes below it. Most messages have none, and are no record. */
class RecordReader implements LineReader {
  private readonly words = new WordCache(classifyWord);
  private message: LineStart | undefined = undefined;
  /** The open record's kind, if it has no message. */
  private messageless: Kind | undefined = undefined;
  /** The line on which a value that is still open began, or 0. */
  private openValue = 0;

  constructor(private readonly out: Builder) {}

  line(line: Line): void {
    if (line.blank) return;
    const length = keyLength(line);
    const after = line.at(length);
    const word = length > 1 ? this.words.get(line.bytes, line.lead, line.lead + length) : undefined;
    if (word?.role === 'message' && after === COLON) {
      this.end();
      this.message = { number: line.number, offset: line.offset };
    } else if (word && after === OPEN) {
      this.attribute(word, line);
    } else if (this.openValue || (word && word.role !== 'verb' && isGap(after))) {
      if (this.out.depth > 0) this.extend(line);
      this.message = undefined;
    } else {
      this.end();
    }
  }

  end(): void {
    if (this.openValue) this.out.problem(this.openValue, 'This value is not closed: ) is missing.');
    this.out.closeTo(0);
    this.message = this.messageless = undefined;
    this.openValue = 0;
  }

  private attribute({ role, kind }: Word, line: Line): void {
    const { out, message } = this;
    if (message) {
      out.openAt(kind, message);
      this.message = undefined;
    } else if (role === 'object' && (out.depth === 0 || kind === this.messageless)) {
      this.end();
      out.open(kind, line, Flag.Record);
      this.messageless = kind;
    }
    if (out.depth > 0) this.extend(line);
  }

  private extend(line: Line): void {
    this.out.content(line);
    this.openValue = leavesValueOpen(line, this.openValue > 0) ? this.openValue || line.number : 0;
  }
}

function isGap(byte: number): boolean {
  return byte === BLANK || byte <= SPACE;
}

const MESSAGE = /^\s*AMQ\d{4}[A-Z]?:/;
const ATTRIBUTE = /^\s*[A-Z][A-Z\d]+\(/;
const OPENER = /^\s*(?:AMQ8\d{3}[A-Z]?:|Starting MQSC for |(?:QUEUE|CHANNEL)\()/;

function hasRecord({ content }: Head): boolean {
  return content.some((line, at) => MESSAGE.test(line) && ATTRIBUTE.test(content[at + 1] ?? ''));
}

/** A script continues its lines with `+`. */
const isNoScript: HeadTest = (head) => !head.has(/\+\s*$/);

const SIGNS = [
  required('an MQ message, queue or channel', opensWith(OPENER, 150)),
  sign(Score.Distinct, 'attributes below an AMQ message', hasRecord),
  sign(Score.Distinct, "runmqsc's greeting", opensWith(/^Starting MQSC for /, 20)),
  sign(
    Score.Sure,
    'mostly attributes, among them a type or a depth',
    allOf(shareAtLeast(0.7, ATTRIBUTE), has(/\b(?:CHL)?TYPE\(|\bCURDEPTH\(/), isNoScript),
  ),
  quotedInDocument(OPENER),
];

export const mqsc: Format = {
  id: 'mqsc',
  title: 'IBM MQ runmqsc output',
  language: 'blockwise-report',
  extension: '.txt',
  kinds: [...KINDS, objectKind],
  records: 'displayed objects',
  signs: SIGNS,
  printedBy: /\brunmqsc\b|^dis(?:play)? +(?:\w+ ?\(|qmgr|qmstatus)/i,
  // Attributes with no message above them would join the record before. runmqsc echoes a blank command so.
  separator: { line: '       :', above: (record) => !record.has(Flag.StartMarker) },
  structure: () => (out) => new RecordReader(out),
  comparison: {
    statements: (block) =>
      block
        .remember(attributesOf)
        .map(([key, value]) => (value === true ? key : `${key}(${String(value)})`)),
    ordered: /^\w+\(/,
    identity: /^(?:DESCR|(?:ALT|CR)(?:DATE|TIME))\(/,
  },
  samples: [
    `AMQ8409I: Display Queue details.
   QUEUE(ORDERS.IN)                        TYPE(QLOCAL)
   CRDATE(2025-03-01)                      CRTIME(09.00.00)
   CURDEPTH(12)                            DEFPSIST(YES)
   DESCR(Orders (EU) inbound)              GET(ENABLED)
   HARDENBO                                MAXDEPTH(5000)
`,
    '     1 : dis chs(*)\nAMQ8417: Display Channel Status details.\nCHANNEL(TO.QM2) CHLTYPE(SDR)\nCURRENT\n',
    '   QUEUE(A)   TYPE(QLOCAL)\n   CURDEPTH(1)\n   QUEUE(B)   TYPE(QLOCAL)\n   CURDEPTH(0)\n',
  ],
};
