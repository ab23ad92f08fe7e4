import type { Builder } from '../blocks/builder';
import type { Structure } from '../blocks/format';
import type { Kind } from '../blocks/kind';
import type { Line } from '../lines/line';
import type { LineReader } from '../lines/line-reader';

/** A start or end marker. An end closes the innermost open block with the same key. */
export type Marker =
  | {
      readonly opens: string;
      readonly kind: Kind;
      readonly label?: string;
      readonly closed?: true;
      /** The line also holds the end of the open block, which is this problem. */
      readonly joined?: string;
    }
  | { readonly closes: string; readonly label?: string };

export interface Markers {
  /** Called for every line in order. */
  readonly markerOf: (line: Line) => Marker | undefined;
  /** A one-line block inside another. */
  readonly rowOf?: (line: Line) => Kind | undefined;
  /** A line that is no statement, although it stands outside every block. */
  readonly isComment?: (line: Line) => boolean;
  /** Whether a start may stand inside a block of its own key. If not, it ends that block. */
  readonly nestsInItself?: (key: string) => boolean;
  /** A marker as messages should show it. */
  readonly show: (key: string, end: boolean) => string;
}

interface OpenBlock {
  readonly key: string;
  readonly label: string | undefined;
  readonly line: number;
}

class MarkerReader implements LineReader {
  private readonly open: OpenBlock[] = [];

  constructor(
    private readonly out: Builder,
    private readonly markers: Markers,
  ) {}

  line(line: Line): void {
    const { out, markers } = this;
    const marker = markers.markerOf(line);
    if (!marker) {
      if (line.blank) return;
      const row = out.depth > 0 ? markers.rowOf?.(line) : undefined;
      if (row) out.open(row, line, 0);
      if (row) out.close();
      else if (out.depth > 0 || !markers.isComment?.(line)) out.plain(line);
    } else if ('closes' in marker) {
      this.close(marker.closes, marker.label, line);
    } else {
      if (marker.joined) {
        out.problem(line.number, marker.joined);
        if (this.open.pop()) out.close();
      }
      if (markers.nestsInItself?.(marker.opens) === false) {
        const twin = this.open.findLastIndex(({ key }) => key === marker.opens);
        if (twin >= 0) this.closeUnmatched(twin);
      }
      out.open(marker.kind, line);
      if (marker.closed) out.close();
      else this.open.push({ key: marker.opens, label: marker.label, line: line.number });
    }
  }

  end(): void {
    this.closeUnmatched(0);
  }

  private close(key: string, label: string | undefined, line: Line): void {
    const { open, out, markers } = this;
    // A label on the end marker picks among open blocks of one key.
    let depth = label ? open.findLastIndex((it) => it.key === key && it.label === label) : -1;
    if (depth < 0) {
      depth = open.findLastIndex((it) => it.key === key);
      const other = open[depth];
      if (other?.label && label) {
        out.problem(line.number, `This ends "${label}", but "${other.label}" is open.`);
      }
    }
    if (depth < 0) {
      out.problem(line.number, `${markers.show(key, true)} closes nothing.`);
      out.content(line);
      return;
    }
    this.closeUnmatched(depth + 1);
    open.pop();
    out.closeWith(line);
  }

  private closeUnmatched(depth: number): void {
    const { show } = this.markers;
    for (const { key, line } of this.open.splice(depth)) {
      this.out.problem(line, `${show(key, false)} is not closed: ${show(key, true)} is missing.`);
    }
    this.out.closeTo(depth);
  }
}

/** Start and end markers that nest freely and pair by key. `declare` runs once for each text. */
export function markers(declare: () => Markers): Structure {
  return (out) => new MarkerReader(out, declare());
}
