import { Range, type TextDocument } from 'vscode';
import { encode } from '../../engine/lines/bytes';
import type { ParsePlan } from '../../engine/detect/detection';
import { Score } from '../../engine/detect/signs';
import { HEAD_BYTES, HEAD_LINES } from '../../engine/detect/head';
import { TERMINAL_HEADER } from '../../engine/lines/terminal-noise';
import { Parser } from '../../engine/blocks/parser';
import { type Encoding, MemorySource } from '../../engine/lines/source';
import type { Tree } from '../../engine/blocks/tree';
import { BlockLists } from '../../api/browse';
import { conversionFrom, SILENT, TimeSlicer } from '../../api/runtime';
import type { ScopedRule } from '../../api/types';
import { explain, resolveFormat } from '../../api/formats';
import type { FormatOverride } from '../../api/format-override';
import { nameOf } from '../text';

/** The blocks of one version of a document. */
export interface Analysis {
  readonly document: TextDocument;
  readonly version: number;
  readonly tree: Tree;
  readonly lists: BlockLists;
  /** The user or a rule decided, or the text leaves no doubt. */
  readonly isSure: boolean;
  /** Why it is read in this format. */
  readonly reasons: readonly string[];
}

const SLICE_BYTES = 1 << 16;
const MARKED_UTF8: Encoding = { mark: encode('\ufeff'), encoder: () => (chunk) => chunk };

/** So that a file made from a document is saved as the document is. */
async function encodingOf({ encoding }: TextDocument): Promise<Encoding | undefined> {
  if (encoding === 'utf8') return undefined;
  if (encoding === 'utf8bom') return MARKED_UTF8;
  return (await conversionFrom(encoding, encoding.startsWith('utf16'))).encoding;
}

export function sourceOf(document: TextDocument, encoding?: Encoding): MemorySource {
  return new MemorySource(nameOf(document.uri), encode(document.getText()), encoding);
}

/** Enough to detect by, so that an ordinary document is never copied whole. */
function headOf(document: TextDocument): MemorySource {
  const start = document.getText(new Range(0, 0, 2 * HEAD_LINES, 0));
  // In a terminal's own log, detection looks further for the first prompt.
  const text = (TERMINAL_HEADER.test(start.trimStart()) ? document.getText() : start).slice(
    0,
    HEAD_BYTES,
  );
  return new MemorySource(nameOf(document.uri), encode(text));
}

/** Gives way to other work every few milliseconds, so that typing is not held up. */
async function parseInSlices(
  source: MemorySource,
  plan: ParsePlan,
  slicer: TimeSlicer,
): Promise<Tree> {
  const parser = new Parser(source, plan);
  parser.tree.validates = true;
  for (let at = 0; at < source.head.length; at += SLICE_BYTES) {
    await slicer.step(source.name, undefined);
    parser.push(source.head.subarray(at, at + SLICE_BYTES));
  }
  return parser.end();
}

/** With `detects` off, only an override or a rule that names the file makes it ours. */
export async function analyse(
  document: TextDocument,
  rules: readonly ScopedRule[],
  override: FormatOverride | undefined,
  detects: boolean,
): Promise<Analysis | undefined> {
  const slicer = new TimeSlicer(SILENT);
  const resolution = await resolveFormat(headOf(document), rules, override, detects);
  if (!resolution.plan) return undefined;
  const encoding = await encodingOf(document);
  await slicer.step(nameOf(document.uri), undefined);
  const { version } = document;
  const tree = await parseInSlices(sourceOf(document, encoding), resolution.plan, slicer);
  const isSure = resolution.reason !== undefined || (resolution.score ?? 0) >= Score.Sure;
  return {
    document,
    version,
    tree,
    lists: new BlockLists(tree),
    isSure,
    get reasons() {
      return explain(resolution);
    },
  };
}
