import { NOTATIONS, type Notation } from '../../engine/blocks/notations';
import { Fit, Trait } from '../../engine/kernel/ops';
import { type Example, infer, openingOf, tailFor } from '../../engine/layouts/inference/infer';
import { findStamp, type Stamp } from '../../engine/layouts/inference/stamp';
import type { Layout } from '../../engine/layouts/layout';
import { groupBy } from '../../engine/values/group-by';
import { catalog, type Form, formOf, formsOf, narrowed, programOf, type Role } from './forms';
import { KeyedParts } from './keyed';
import type { Evidence, LayoutDeclaration } from './layouts/declaration';

/** A layout that some of the head's lines follow. */
export interface Candidate {
  /** The declaration's id, or what kind of layout was inferred. */
  readonly name: string;
  readonly template: string;
  readonly forms: readonly Form[];
  /** The lines of the sample that start a message. */
  readonly headers: readonly string[];
  readonly evidence: Evidence;
  /** Where a first line has its stamp, in a layout that is built around one. */
  readonly stamp?: 'first' | 'inside' | undefined;
  readonly declared?: LayoutDeclaration;
  /** Candidates with the same key have the same notation, or the same type of stamp in the same place. */
  readonly key?: string | undefined;
}

/** A line of the sample. */
export class SampleLine {
  readonly text: string;
  readonly stamp: Stamp | undefined;
  readonly place: Candidate['stamp'];
  readonly key: string | undefined;
  /** A `Fit` for each layout of the catalog. */
  fits: Uint8Array = new Uint8Array(0);
  /** A layout has it as a first line, or as one of its other lines. */
  isTaken = false;

  constructor(
    readonly line: string,
    /** The line with some of those below it. */
    readonly withLinesBelow: () => string,
  ) {
    this.text = line.trimStart();
    const notation = NOTATIONS.find(({ pattern }) => pattern.test(line));
    // The author of an entry in Debian's change logs has a name that may spell a level.
    const isAuthor = /^-- [^<]*<[^>]*> /.test(this.text);
    const stamp = (this.stamp = notation || isAuthor ? undefined : findStamp(this.text));
    const opening = stamp && openingOf({ text: this.text, stamp });
    this.place = stamp && (opening === undefined ? 'inside' : 'first');
    this.key = stamp
      ? `${opening ?? `${this.text.charAt(stamp.start - 1)}…`} ${stamp.type}`
      : notation?.id;
  }
}

/** A log has a few layouts at most. The rest are times in its text. */
const MOST_INFERRED = 4;
const TRIED_ALIKE = 8;
const SHAPE_LENGTH = 12;
const STUDIED_LINES = 20;
const PROCESS = / \S+\[\d+\]: | kernel: /;

/** What each line does that is not taken and has one of these forms. */
function rolesAmong(forms: readonly Form[], lines: readonly SampleLine[]): Map<SampleLine, Role> {
  const roles = new Map<SampleLine, Role>();
  if (forms.length === 0) return roles;
  const program = programOf(forms);
  for (const it of lines.filter(({ isTaken }) => !isTaken)) {
    const form = forms[program.fits(it.line).indexOf(Fit.Whole)];
    if (form) roles.set(it, form.role);
  }
  return roles;
}

/** Whether a layout's stamp is not the line's first, as where a program logs the requests that it serves. */
function onlyQuotes({ text, stamp }: SampleLine, layout: Layout): boolean {
  const match = stamp && layout.match(text);
  const span = match?.span('time');
  return span !== undefined && (match?.slice(0, span[0]).length ?? 0) >= (stamp?.end ?? 0);
}

function declaredCandidate(
  { layout, declared }: Form,
  index: number,
  all: readonly SampleLine[],
): Candidate[] {
  const alike = groupBy(
    all.filter((it) => !it.isTaken && it.fits[index] !== Fit.None),
    ({ key }) => key ?? '',
  );
  const opened = [...alike.values()].filter(([it]) => it && !onlyQuotes(it, layout)).flat();
  const fitting = opened.filter(
    (it) =>
      it.fits[index] === Fit.Whole || (layout.isMultiline && layout.match(it.withLinesBelow())),
  );
  const [first] = fitting;
  if (!first || !declared) return [];
  const isStamped = layout.fields.includes('time') && first.stamp !== undefined;
  const roles = rolesAmong(formsOf(declared), all);
  const peers = isStamped ? all.filter((it) => it.key === first.key && !roles.has(it)) : opened;
  // A few lines of any log may happen to fit a layout that is not distinct.
  const isUsual = fitting.length >= opened.length * 0.7;
  if (!declared.distinct && !(isUsual && fitting.length >= peers.length * 0.4)) return [];

  const own = isUsual ? opened : fitting;
  const type = own.every(({ key }) => key === first.key) ? first.stamp?.type : undefined;
  const matches = declared.openEnded && own.flatMap(({ text }) => layout.match(text) ?? []);
  const template = layout.source + (matches ? tailFor(matches.map((it) => it.slice(it.end))) : '');
  const traits = isUsual || layout.isMultiline ? 0 : Trait.Whole;
  const hasProcess = isStamped && own.some(({ text }) => PROCESS.test(text));
  const evidence = hasProcess ? 'telling' : (declared.evidence ?? 'telling');
  for (const it of own) if (!roles.has(it)) roles.set(it, 'message');
  if (isStamped || evidence === 'telling') for (const it of roles.keys()) it.isTaken = true;
  const headers = all
    .filter((it) => !['continues', 'outside', undefined].includes(roles.get(it)))
    .map(({ line }) => line);
  const forms = formsOf(declared, narrowed(template, type), traits);
  const stamp = isStamped ? first.place : undefined;
  const key = isStamped || layout.keys ? first.key : undefined;
  return [{ name: declared.id, template, forms, headers, evidence, stamp, declared, key }];
}

function keyedCandidate(notation: Notation, lines: readonly SampleLine[]): Candidate[] {
  const studied = lines.slice(0, STUDIED_LINES).map(({ line }) => new KeyedParts(notation, line));
  const isTelling = studied.filter((it) => it.isMessage).length * 2 >= studied.length;
  // Settings and data are written as `key=value` too.
  if (!isTelling && notation.id === 'logfmt') return [];
  const key = studied.find((it) => it.levelKey)?.levelKey;
  const template = `{${notation.id}${key && /^[\w@.-]+$/.test(key) ? `:${key}` : ''}}`;
  const isWhole = (line: string): boolean => line.trimEnd().endsWith('}') || line.length > 1000;
  const left = lines.filter(({ isTaken }) => !isTaken).map(({ line }) => line);
  const headers = isTelling ? left : left.filter(isWhole);
  const evidence = isTelling ? 'telling' : 'weak';
  return [
    { name: notation.id, template, forms: [formOf(template)], headers, evidence, key: notation.id },
  ];
}

function inferredCandidate(lines: readonly SampleLine[]): Candidate[] {
  const left = lines.filter(({ isTaken }) => !isTaken);
  const { place: stamp, key } = lines[0] as SampleLine;
  if (left.length === 0 && stamp === 'inside') return [];
  // Lines that a declaration has taken still show how a line that it misses would look.
  const taken = left.length * 2 > lines.length ? [] : lines.filter(({ isTaken }) => isTaken);
  const examples = [...left, ...taken.slice(0, TRIED_ALIKE)];
  const { levelled, bare, hasLevels, isWorded } = infer(examples as Example[]);
  const forms = [
    ...levelled.map((it) => formOf(it)),
    ...bare.map((it) => formOf(it, 'message', Trait.Bare)),
  ];
  const template = (hasLevels ? undefined : bare[0]) ?? levelled[0] ?? '';
  const evidence = hasLevels ? 'telling' : isWorded ? 'fair' : 'weak';
  const headers = left.map(({ line }) => line);
  return [{ name: 'inferred', template, forms, headers, evidence, stamp, key }];
}

/** Marks the layouts that fit some line, and says whether any is new. Of lines that start alike, it tries a few. */
function nominate(lines: readonly SampleLine[], nominated: Uint8Array): boolean {
  const { forms, program } = catalog();
  const before = nominated.slice();
  const shapeOf = ({ key, text }: SampleLine): string =>
    key ?? text.slice(0, SHAPE_LENGTH).replace(/\d/g, '0');
  for (const alike of groupBy(lines, shapeOf).values()) {
    const step = Math.ceil(alike.length / TRIED_ALIKE);
    for (const { line } of alike.filter((_, index) => index % step === 0 || index === 1)) {
      program.fits(line).forEach((fit: Fit, index) => {
        const template = fit === Fit.None ? undefined : forms[index]?.declared?.template;
        if (template && (fit === Fit.Whole || /newline|:lines/.test(template)))
          nominated[index] = 1;
      });
    }
  }
  return nominated.some((mark, index) => mark !== before[index]);
}

/** The declared layouts that fit some lines, in their order, and then those inferred for the rest. */
export function candidatesIn(lines: readonly SampleLine[]): Candidate[] {
  const { forms, program } = catalog();
  const nominated = new Uint8Array(forms.length);
  // The second round is for the lines that the first leaves over.
  for (let round = 0; round < 2; round++) {
    const left = lines.filter(({ fits }) => !fits.includes(Fit.Whole));
    if (!nominate(left, nominated)) break;
    for (const it of lines) it.fits = program.fits(it.line, nominated);
  }
  const declared = forms.flatMap((form, index) =>
    nominated[index] ? declaredCandidate(form, index, lines) : [],
  );
  const alike = [...groupBy(lines, ({ key }) => key)]
    .sort((a, b) => b[1].length - a[1].length)
    .slice(0, MOST_INFERRED);
  const inferred = alike.flatMap(([key, group]) => {
    const notation = NOTATIONS.find(({ id }) => id === key);
    return notation ? keyedCandidate(notation, group) : inferredCandidate(group);
  });
  return [...declared, ...inferred];
}
