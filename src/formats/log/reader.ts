import { Flag } from '../../engine/blocks/block-index';
import type { Builder } from '../../engine/blocks/builder';
import type { Kind } from '../../engine/blocks/kind';
import { NO_LEVEL, UNREAD, Verdict } from '../../engine/kernel/ops';
import { MessageRuns } from '../../engine/layouts/message-runs';
import { byteOf, SPACE } from '../../engine/lines/bytes';
import type { Line, Span } from '../../engine/lines/line';
import type { LineCursor } from '../../engine/lines/line-cursor';
import type { LineReader } from '../../engine/lines/line-reader';
import type { LogClock } from '../../engine/clock/log-clock';
import { columnsForm } from './columns';
import type { Form } from './forms';
import { groupKind, Groups, markerOn } from './groups';
import { DIRECTIVE } from './layouts/web';
import { kindOf } from './message';
import { Plan } from './plan';
import { keyedParts } from './reading';

/** A message is a record inside a group as well as outside one. */
const MESSAGE = Flag.StartMarker | Flag.Record;
const [OPEN, CLOSE] = [byteOf('{'), byteOf('}')];

/** Whether lines in no layout belong to a message of this form. One that only starts with a level may be a stray. */
function isProgramsOwn({ role, declared, layout }: Form): boolean {
  if (role === 'plain' || role === 'trace') return false;
  return declared?.evidence !== 'fair' || layout.fields.includes('time');
}

function isCutShort({ bytes, first, lead, end, start, length }: Line): boolean {
  let last = end - 1;
  while (last > lead && (bytes[last] as number) <= SPACE) last--;
  return first === OPEN && bytes[last] !== CLOSE && length === end - start;
}

/** Cuts a log into messages, each up to the next, and the groups around them. */
export class LogReader implements LineReader {
  private readonly groups: Groups;
  /** By a verdict's `Opening`. */
  private kinds: (Kind | undefined)[] = [];
  private runs: MessageRuns | undefined;
  private piece: Uint8Array | undefined;
  private verdicts: Int32Array = new Int32Array(0);
  /** The open message's form and the line that it starts at. */
  private open: Form | undefined;
  private openLine = 0;
  /** Of the line before: the hash of its service and stream, and whether it said that it goes on. */
  private source = 0;
  private goesOn = false;

  constructor(
    private readonly out: Builder,
    private plan: Plan,
    private readonly clock: LogClock,
  ) {
    this.groups = new Groups(out, (line) => this.plan.inner(line));
    this.use(plan);
  }

  line(line: Line): void {
    if (line.blank) return;
    const [found, source] = this.plan.classifier.line(line.bytes.subarray(line.start, line.end));
    const isRest = this.goesOn && source === this.source;
    if (found & Verdict.Notable && !isRest && this.takeMarker(line)) return;
    const form = isRest ? undefined : this.plan.formOf(found);
    const isData =
      form?.role === 'keys' &&
      (found & Verdict.Rank) === UNREAD &&
      !keyedParts(form, this.plan.inner(line.text))?.isMessage;
    if (form?.role === 'stage') this.takeStage(form, line);
    if (!this.take(isData ? (found & ~Verdict.Opening) | this.plan.plain : found, source, line))
      return;
    if (found & Verdict.NewDate && this.clock.watches)
      this.clock.see(line.number, this.plan.stampOn(line.text));
    if (form && !this.plan.wrapper && isCutShort(line) && form.layout.keys) {
      this.out.problem(line.number, 'This JSON line is cut short: it does not end with "}".');
    }
  }

  skim(cursor: LineCursor): void {
    if (cursor.hasLine && cursor.bytes !== this.piece) {
      this.verdicts = this.plan.classifier.piece(cursor);
      this.piece = cursor.bytes;
    }
    const { out, verdicts, runs } = this;
    const { depth } = this.groups;
    const needsText =
      Verdict.Notable | Verdict.Suspect | (this.clock.watches ? Verdict.NewDate : 0);
    for (;;) {
      if (out.depth > depth && !out.hooks) runs?.take(cursor, needsText);
      if (!cursor.hasLine) return;
      const at = cursor.index * 2;
      const verdict = verdicts[at] as number;
      if (verdict & needsText) return;
      const role = this.plan.formOf(verdict)?.role;
      if (role === 'stage' || (role === 'keys' && (verdict & Verdict.Rank) === UNREAD)) return;
      this.take(verdict, verdicts[at + 1] as number, cursor.pass());
    }
  }

  end(): void {
    this.groups.abandonFrom(0);
  }

  private use(plan: Plan): void {
    this.plan = plan;
    this.kinds = new Array<undefined>(Verdict.Opening + 1).fill(undefined);
    this.runs = plan.isStateful ? undefined : new MessageRuns(this.out);
    this.piece = undefined;
  }

  /** Acts on a line's verdict, and says whether it started a message. */
  private take(found: number, source: number, line: Span): boolean {
    const { out, plan } = this;
    const isStampedBlank =
      (found & Verdict.Blank) !== 0 &&
      (found & Verdict.Wrapped) !== 0 &&
      plan.wrapper?.declared.everyLine === true;
    if (found & Verdict.Blank && !isStampedBlank) return false;
    const verdict = isStampedBlank ? found | plan.plain : found;
    const form = plan.formOf(verdict);
    const starts = form !== undefined && this.starts(form, verdict, source, line);
    if (starts || verdict & Verdict.Wrapped) this.source = source;
    this.goesOn = (verdict & Verdict.Partial) !== 0 && plan.wrapper?.hasWholeLines === true;
    if (starts || form?.role === 'outside') out.closeTo(this.groups.depth);
    if (!starts) {
      out.content(line);
      return false;
    }
    out.open(this.kindOf(form, verdict), line, MESSAGE);
    if (form.role === 'message' || form.role === 'columns') this.runs?.learn(verdict);
    this.open = form;
    this.openLine = line.number;
    return true;
  }

  private starts({ role, declared }: Form, verdict: number, source: number, line: Span): boolean {
    const { wrapper } = this.plan;
    const open = this.out.depth > this.groups.depth ? this.open : undefined;
    const isWrapped = (verdict & Verdict.Wrapped) !== 0;
    if (role === 'outside') return false;
    if (isWrapped && (!open || source !== this.source)) return true;
    if (this.goesOn || role === 'continues') return false;
    if (role !== 'plain' && role !== 'trace') {
      return !(
        open?.role === 'preface' &&
        role === 'message' &&
        open.declared === declared &&
        line.number === this.openLine + 1
      );
    }
    if (wrapper && !isWrapped) return false;
    if ((verdict & Verdict.Rank) !== NO_LEVEL) return true;
    const isInLayout = open !== undefined && isProgramsOwn(open);
    const plainlyGoesOn = role === 'trace' || (isWrapped && (verdict & Verdict.Indented) !== 0);
    return wrapper && !wrapper.declared.everyLine
      ? !(isInLayout || plainlyGoesOn)
      : !(isInLayout && plainlyGoesOn);
  }

  private kindOf(form: Form, verdict: number): Kind {
    const { plan, clock, out } = this;
    const rank = verdict & Verdict.Rank;
    return (this.kinds[verdict & Verdict.Opening] ??= kindOf(
      form,
      rank,
      plan,
      clock,
      out.isNested,
    ));
  }

  private takeStage({ layout }: Form, line: Line): void {
    const titleOn = (text: string): string | undefined =>
      layout.match(this.plan.inner(text))?.field('title');
    const name = ({ header }: { header: string }): string => titleOn(header) ?? header;
    this.groups.endStage();
    if (titleOn(line.text) !== undefined) this.groups.startStage(groupKind.with({ name }), line);
  }

  private takeMarker(line: Line): boolean {
    const text = this.plan.inner(line.text);
    const marker = markerOn(text);
    if (marker) return this.groups.take(marker, line);
    if (!DIRECTIVE.test(text)) return false;
    const form = this.plan.forms[0]?.role === 'columns' ? columnsForm(text) : undefined;
    if (form && form.layout.source !== this.plan.forms[0]?.layout.source)
      this.use(new Plan([form]));
    this.out.closeTo(this.groups.depth);
    this.out.content(line);
    return true;
  }
}
