import { Flag } from '../../engine/blocks/block-index';
import type { Builder } from '../../engine/blocks/builder';
import { decode } from '../../engine/lines/bytes';
import type { LineCursor } from '../../engine/lines/line-cursor';
import type { Line } from '../../engine/lines/line';
import type { LineReader } from '../../engine/lines/line-reader';
import { Groups, markerIn, markerPlaceAfter, mayBeMarker } from './groups';
import type { Layout } from './layout';

/** A message is a record inside a group as well as outside one. */
const MESSAGE = Flag.StartMarker | Flag.Record;
const MARKER_LIMIT = 4096;
/** logcat says when it turns to another buffer. */
const BUFFER_NOTICE = /^-{9} (?:beginning of|switch to) /;

/** Cuts a log into messages, each up to the next, and the groups around them. */
export class LogReader implements LineReader {
  private readonly groups: Groups;

  constructor(
    private readonly out: Builder,
    private readonly layouts: readonly Layout[],
  ) {
    this.groups = new Groups(out);
  }

  line(line: Line): void {
    if (line.blank) return;
    const { out, layouts } = this;
    if (mayBeMarker(line, line.lead) && this.takeMarker(line, line.lead)) return;
    for (let i = 0; i < layouts.length; i++) {
      const layout = layouts[i] as Layout;
      const kind = layout.opens(line);
      if (!kind) continue;
      if (layout.stampEnd !== undefined && this.takeMarkerAfter(layout.stampEnd, line)) return;
      out.closeTo(this.groups.depth);
      out.open(kind, line, MESSAGE);
      const damage = layout.damageIn?.(line);
      if (damage) out.problem(line.number, damage);
      return;
    }
    if (layouts[0]?.interrupts?.(line)) out.closeTo(this.groups.depth);
    out.content(line);
  }

  skim(cursor: LineCursor): void {
    const { out } = this;
    const layout = this.layouts[0] as Layout;
    const isInMessage = out.depth > this.groups.depth;
    if (!layout.opensAsBefore || !isInMessage) return;
    while (cursor.first !== 0 && cursor.indent === 0) {
      const kind = layout.opensAsBefore(cursor.bytes, cursor.start, cursor.end);
      if (!kind) return;
      out.close();
      out.open(kind, cursor.pass(), MESSAGE);
    }
  }

  end(): void {
    this.groups.abandonFrom(0);
  }

  private takeMarkerAfter(stampEnd: number, line: Line): boolean {
    const at = markerPlaceAfter(line, stampEnd);
    return at >= 0 && this.takeMarker(line, at);
  }

  private takeMarker(line: Line, at: number): boolean {
    const text = decode(line.bytes.subarray(at, Math.min(line.end, at + MARKER_LIMIT)));
    const marker = markerIn(text);
    if (marker) return this.groups.take(marker, line);
    if (!BUFFER_NOTICE.test(text)) return false;
    this.out.closeTo(this.groups.depth);
    this.out.content(line);
    return true;
  }
}
