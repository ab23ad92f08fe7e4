import type { Builder } from '../../engine/blocks/builder';
import type { Kind } from '../../engine/blocks/kind';
import { HAS_CONTROL } from '../../engine/kernel/line-table';
import { NO_LEVEL, UNREAD, Verdict } from '../../engine/kernel/ops';
import { byteOf, SPACE } from '../../engine/lines/bytes';
import type { Line, Span } from '../../engine/lines/line';
import type { LineCursor } from '../../engine/lines/line-cursor';
import type { LineReader } from '../../engine/lines/line-reader';
import { mayOpenWithNoise, NOISE_INITIALS } from '../../engine/lines/terminal-noise';
import type { LogClock } from '../../engine/clock/log-clock';
import { columnsForm } from './columns';
import type { Form } from './forms';
import { groupKind, Groups, markerOn } from './groups';
import { DIRECTIVE } from './layouts/web';
import { kindOf } from './message';
import { Plan } from './plan';
import { keyedParts } from './reading';
import { MESSAGE, takeMessageRun } from './message-runs';

const [OPEN, CLOSE] = [byteOf('{'), byteOf('}')];

/** Whether the scanner would clean the cursor's next line before a reader saw it. */
function mayHoldNoise(cursor: LineCursor): boolean {
  const { bytes, first } = cursor;
  if (first !== 0 && NOISE_INITIALS[first] === 0) return false;
  if (cursor.entry & HAS_CONTROL) return true;
  let at = cursor.start;
  while (at < cursor.end && (bytes[at] as number) <= SPACE) at++;
  return mayOpenWithNoise(bytes[at] as number, bytes[at + 1] as number);
}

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
  /** By a verdict's `Opening`: the kinds so far, and those of them whose lines need nothing but to open one. */
  private kinds: (Kind | undefined)[] = [];
  private ordinary: (Kind | undefined)[] = [];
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
    const { out, verdicts, ordinary } = this;
    const { depth } = this.groups;
    const needsText = Verdict.Notable | (this.clock.watches ? Verdict.NewDate : 0);
    const takesRuns = !this.plan.isStateful && !out.hooks;
    for (;;) {
      if (takesRuns && out.depth > depth)
        takeMessageRun(out, cursor, verdicts, ordinary, needsText);
      if (!cursor.hasLine) return;
      const at = cursor.index * 2;
      const verdict = verdicts[at] as number;
      if (verdict & needsText || mayHoldNoise(cursor)) return;
      if (cursor.first === OPEN && cursor.bytes[cursor.end - 1] !== CLOSE) return;
      const kind = ordinary[verdict & Verdict.Opening];
      if (kind !== undefined) {
        if (out.depth > depth) out.close();
        out.open(kind, cursor.pass(), MESSAGE);
        continue;
      }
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
    this.ordinary = this.kinds.slice();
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
    const { plan } = this;
    const opening = verdict & Verdict.Opening;
    const kind = (this.kinds[opening] ??= kindOf(
      form,
      verdict & Verdict.Rank,
      plan,
      this.clock,
      this.out.isNested,
    ));
    if ((form.role === 'message' || form.role === 'columns') && !plan.isStateful)
      this.ordinary[opening] = kind;
    return kind;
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
