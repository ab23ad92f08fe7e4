import { Flag } from '../../engine/blocks/block-index';
import type { Builder } from '../../engine/blocks/builder';
import { byteOf, byteSet, detach, SPACE } from '../../engine/lines/bytes';
import { Kind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import { findStamp } from './stamp';

export interface GroupMarker {
  readonly opens: boolean;
  /** Markers pair only with those of their own family. */
  readonly family: Family;
  readonly title: string;
}

interface Family {
  readonly start: RegExp;
  readonly end: RegExp;
  /** An end repeats its start's title, so groups can nest. */
  readonly titled: boolean;
}

const RULE = '[-=*#~+]{3,200}';
const BANNER: Family = {
  start: new RegExp(
    String.raw`^(?!-----BEGIN [A-Z\d ]+-----)${RULE} {0,4}begin(?: of)?\b:?(.*)`,
    'i',
  ),
  end: new RegExp(String.raw`^(?!-----END [A-Z\d ]+-----)${RULE} {0,4}end(?: of)?\b:?(.*)`, 'i'),
  titled: true,
};
const FAMILIES: readonly Family[] = [
  // GitHub Actions and Azure Pipelines, then GitLab and Travis.
  {
    start: /^(?:##\[group\]|::group::)(.*)/s,
    end: /^(?:##\[endgroup\]|::endgroup::)/,
    titled: false,
  },
  { start: /^##\[section\]Starting: (.*)/, end: /^##\[section\]Finishing: (.*)/, titled: true },
  { start: /^section_start:\d+:([\w.-]+)/, end: /^section_end:\d+:([\w.-]+)/, titled: true },
  { start: /^travis_fold:start:(\S+)/, end: /^travis_fold:end:(\S+)/, titled: true },
  BANNER,
];
const TITLE_LIMIT = 1000;
/** Groups that are never ended must not pile up until the log is refused. */
const DEPTH_LIMIT = 32;

function bannerTitle(text: string): string {
  let end = text.length;
  while (end > 0 && '-=*#~+ \t'.includes(text.charAt(end - 1))) end--;
  return text
    .slice(0, end)
    .trim()
    .replace(/^[<["'](.*)[>\]"']$/, '$1')
    .trim();
}

/** The marker that a text starts with. */
export function markerIn(line: string): GroupMarker | undefined {
  const text = line.slice(0, TITLE_LIMIT);
  for (const family of FAMILIES) {
    const start = family.start.exec(text);
    const match = start ?? family.end.exec(text);
    if (!match) continue;
    const title = match[1] ?? '';
    return {
      opens: start !== null,
      family,
      title: family === BANNER ? bannerTitle(title) : title.trim(),
    };
  }
  return undefined;
}

/** The marker on a line, which may have a stamp before it. */
export function markerOn(line: string): GroupMarker | undefined {
  return (
    markerIn(line.trimStart()) ?? markerIn(line.slice(findStamp(line)?.end).replace(/^\]? */, ''))
  );
}

export function isBanner({ family }: GroupMarker): boolean {
  return family === BANNER;
}

const [LOWER_S, LOWER_T, BRACKET] = [byteOf('s'), byteOf('t'), byteOf(']')];
const DOUBLED = byteSet('#:-=*~+');

/** A cheap test for a marker at `at`: most start with one mark twice. */
export function mayBeMarker(line: Line, at: number): boolean {
  const byte = line.bytes[at] as number;
  if (DOUBLED[byte] === 1) return line.bytes[at + 1] === byte && at + 1 < line.end;
  if ((byte !== LOWER_S && byte !== LOWER_T) || at !== line.lead) return false;
  return line.startsWith('section_') || line.startsWith('travis_fold');
}

/** Where a marker may start after a stamp, or -1. It looks at four bytes at most. */
export function markerPlaceAfter(line: Line, stampEnd: number): number {
  let at = line.bytes[stampEnd] === BRACKET ? stampEnd + 1 : stampEnd;
  if (line.bytes[at] === SPACE) at++;
  return at < line.end && mayBeMarker(line, at) ? at : -1;
}

export const groupKind = new Kind({
  id: 'group',
  icon: 'namespace',
  name: ({ header }) => markerOn(header)?.title ?? header,
});

interface Open extends GroupMarker {
  readonly line: number;
}

/** The groups that are open. They lie below any open message on the builder's stack. */
export class Groups {
  private readonly open: Open[] = [];

  constructor(private readonly out: Builder) {}

  get depth(): number {
    return this.open.length;
  }

  /** Acts on a marker, unless it is only text, as .NET's `--- End of stack trace ---` is. */
  take(marker: GroupMarker, line: Line): boolean {
    const { open, out } = this;
    const twin = this.twinOf(marker);
    if (marker.opens) {
      this.abandonFrom(twin >= 0 ? twin : open.length < DEPTH_LIMIT ? open.length : 0);
      out.open(groupKind, line, Flag.StartMarker);
      open.push({ ...marker, title: detach(marker.title), line: line.number });
    } else if (twin >= 0) {
      this.abandonFrom(twin + 1);
      open.pop();
      out.closeWith(line);
    } else {
      if (isBanner(marker) && !line.text.includes(`<${marker.title}>`)) return false;
      out.problem(line.number, 'This ends a group, but no such group is open.');
      out.closeTo(open.length);
      out.content(line);
    }
    return true;
  }

  /** Ends the open message, and the groups from `depth` on, which have lost their ends. */
  abandonFrom(depth: number): void {
    for (const { title, line } of this.open.splice(depth)) {
      this.out.problem(line, `The group "${title}" is not closed: its end is missing.`);
    }
    this.out.closeTo(depth);
  }

  private twinOf({ family, title, opens }: GroupMarker): number {
    const anyTitle = !family.titled || (!opens && title === '');
    return this.open.findLastIndex(
      (group) =>
        group.family === family && (anyTitle || group.title.toLowerCase() === title.toLowerCase()),
    );
  }
}
