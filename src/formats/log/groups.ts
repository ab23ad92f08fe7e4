import { Flag } from '../../engine/blocks/block-index';
import type { Builder } from '../../engine/blocks/builder';
import { Kind } from '../../engine/blocks/kind';
import { findStamp } from '../../engine/layouts/inference/stamp';
import { detach } from '../../engine/lines/bytes';
import type { Line } from '../../engine/lines/line';
import { BANNERS, MARKER_HINT, MARKERS, type Markers } from './layouts/markers';

export interface GroupMarker {
  readonly opens: boolean;
  /** Markers pair only with those of their own family. A stage has none. */
  readonly family: Markers | undefined;
  readonly title: string;
}

const TITLE_LIMIT = 1000;
/** Groups that are never ended must not pile up until the log is refused. */
const DEPTH_LIMIT = 32;

/** A banner's title, less the rule after it and any brackets or quotes around it. */
function bannerTitle(text: string): string {
  const title = text.replace(/(?<![-=*#~+ \t])[-=*#~+ \t]+$/, '').trim();
  return title.replace(/^[<["'](.*)[>\]"']$/, '$1');
}

/** The marker that a text starts with. */
function markerIn(line: string): GroupMarker | undefined {
  const text = line.slice(0, TITLE_LIMIT);
  const family = MARKERS.find(({ start, end }) => start.test(text) || end.test(text));
  if (!family) return undefined;
  const opens = family.start.test(text);
  const title = (opens ? family.start : family.end).exec(text)?.[1] ?? '';
  return { opens, family, title: (family === BANNERS ? bannerTitle(title) : title).trim() };
}

/** The marker on a line, which may have a stamp before it. */
export function markerOn(line: string): GroupMarker | undefined {
  return (
    markerIn(line.trimStart()) ?? markerIn(line.slice(findStamp(line)?.end).replace(/^\]? */, ''))
  );
}

/** Whether a line starts a step of a CI job. A banner may be in any log. */
export function opensStep(line: string): boolean {
  const marker = MARKER_HINT.test(line) ? markerOn(line) : undefined;
  return marker?.opens === true && marker.family !== BANNERS;
}

export const groupKind = new Kind({ id: 'group', icon: 'namespace' });

interface Open extends GroupMarker {
  readonly line: number;
  /** How many starts with no title are open inside it. */
  untitled: number;
}

/** The groups that are open. They lie below any open message on the builder's stack. */
export class Groups {
  private readonly open: Open[] = [];
  private readonly kind: Kind;

  constructor(
    private readonly out: Builder,
    /** A line less its wrapper. */
    inner: (line: string) => string,
  ) {
    this.kind = groupKind.with({ name: ({ header }) => markerOn(inner(header))?.title ?? header });
  }

  get depth(): number {
    return this.open.length;
  }

  /** Acts on a marker, unless it is only text, as .NET's `--- End of stack trace ---` is. */
  take(marker: GroupMarker, line: Line): boolean {
    const { open, out } = this;
    const twin = this.twinOf(marker);
    const outer = open[twin];
    if (marker.family?.nested && marker.title === '' && (marker.opens || outer?.untitled !== 0)) {
      if (outer) outer.untitled += marker.opens ? 1 : -1;
      return false;
    }
    if (marker.opens) {
      this.endStage();
      const isRepeat = outer && !marker.family?.nested;
      this.abandonFrom(isRepeat ? twin : open.length < DEPTH_LIMIT ? open.length : 0);
      out.open(this.kind, line, Flag.StartMarker);
      open.push({ ...marker, title: detach(marker.title), line: line.number, untitled: 0 });
    } else if (outer) {
      this.abandonFrom(twin + 1);
      open.pop();
      out.closeWith(line);
    } else {
      if (marker.family === BANNERS && !line.text.includes(`<${marker.title}>`)) return false;
      out.problem(line.number, 'This ends a group, but no such group is open.');
      out.closeTo(open.length);
      out.content(line);
    }
    return true;
  }

  /** A stage has no markers: it starts with its first message, and lasts until the next stage. */
  startStage(kind: Kind, line: Line): void {
    this.out.open(kind, line, 0);
    this.open.push({ opens: true, family: undefined, title: '', line: line.number, untitled: 0 });
  }

  /** Ends the open message too. */
  endStage(): void {
    const { open } = this;
    this.abandonFrom(open.length > 0 && !open.at(-1)?.family ? open.length - 1 : open.length);
  }

  /** Ends the open message, and the groups from `depth` on, which have lost their ends. */
  abandonFrom(depth: number): void {
    for (const { title, line, family } of this.open.splice(depth)) {
      if (family) this.out.problem(line, `The group "${title}" is not closed: its end is missing.`);
    }
    this.out.closeTo(depth);
  }

  private twinOf({ family, title, opens }: GroupMarker): number {
    const anyTitle = !family?.titled || (!opens && title === '');
    return this.open.findLastIndex(
      (group) =>
        group.family === family && (anyTitle || group.title.toLowerCase() === title.toLowerCase()),
    );
  }
}
