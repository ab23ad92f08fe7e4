import type { Block } from '../../engine/blocks/block';
import type { Tree } from '../../engine/blocks/tree';
import {
  entriesIn,
  outlineGroup,
  isOutlineGroup,
  type OutlineEntry,
  outlineOf,
  runsOf,
} from './outline';
import { counted } from '../../engine/values/numbers';
import { type Entry, entryOf } from './entry';
import { type Observer, TimeSlicer } from '../runtime/run';
import { slicesOf } from './time-slices';

/** An entry of an editor's outline. */
export interface OutlineSymbol extends Omit<Entry, 'id' | 'detail'> {
  detail: string;
  children: OutlineSymbol[];
}

/** VS Code needs seconds to show ten times as many. The Blocks view pages through the rest. */
export const SYMBOL_LIMIT = 10_000;
/** Each symbol is sent again after every edit, which a level that is not whole is not worth. */
const PARTIAL_LIMIT = 3000;
/** A log of more messages is outlined by time and by its errors. */
const SHORT_LOG = 200;
const TIME_GROUPS = 100;
const MOST_RANGES = 200;
const BATCH = 128;

function isError(block: Block): boolean {
  const level = block.field('level');
  return level === 'error' || level === 'fatal';
}

function symbolOf(entry: OutlineEntry): OutlineSymbol {
  if (isOutlineGroup(entry)) {
    const { kind, name, startLine, endLine } = entry;
    return { kind, icon: 'package', label: name, detail: '', startLine, endLine, children: [] };
  }
  return { ...entryOf(entry), children: [] };
}

type Pause = () => Promise<void>;

/** Reading a block's name and detail is what takes the time, so it pauses among them. */
async function described(entries: readonly OutlineEntry[], pause: Pause): Promise<OutlineSymbol[]> {
  const symbols: OutlineSymbol[] = [];
  for (const entry of entries) if (symbols.push(symbolOf(entry)) % BATCH === 1) await pause();
  return symbols;
}

/** Level by level, so that what does not fit is the deepest. */
async function withinLimit(top: readonly OutlineEntry[], pause: Pause): Promise<OutlineSymbol[]> {
  const symbols = await described(top, pause);
  let [entries, level, count] = [top, symbols, top.length];
  while (entries.length > 0) {
    const inside = entries.map((entry) => [...entriesIn(entry)]);
    const whole = inside.reduce((sum, { length }) => sum + length, count);
    const limit = whole <= SYMBOL_LIMIT ? whole : PARTIAL_LIMIT;
    const taken: OutlineEntry[][] = [];
    for (const [i, inner] of inside.entries()) {
      const symbol = level[i] as OutlineSymbol;
      if (inner.length === 0) continue;
      if (count + inner.length > limit) {
        symbol.detail ||= `${counted(inner.length, 'block')} in the Blocks view`;
        continue;
      }
      count += inner.length;
      taken.push(inner);
      symbol.children = await described(inner, pause);
    }
    [entries, level] = [taken.flat(), level.flatMap(({ children }) => children)];
    await pause();
  }
  return symbols;
}

function inRanges(entries: readonly OutlineEntry[]): OutlineEntry[] {
  const length = Math.ceil(entries.length / MOST_RANGES);
  return Array.from({ length: Math.ceil(entries.length / length) }, (_, i) => {
    const members = entries.slice(i * length, (i + 1) * length);
    const names = [members[0], members.at(-1)].map(
      (entry) => entry && symbolOf(entry).label.slice(0, 40),
    );
    return outlineGroup('range', names.join(' … '), members);
  });
}

/** The sections of a long log: its own groups if it has any, else slices of time. */
function sectionsOf(tree: Tree): [label: string, blocks: Block[]][] {
  const top = [...tree.childrenOf()];
  if (top.some(({ isRecord }) => !isRecord)) {
    return runsOf(top, ({ isRecord, id }) => (isRecord ? '' : String(id))).map(([key, blocks]) => {
      const { startLine, id } = blocks[0] as Block;
      const end = tree.index.firstAfter((blocks.at(-1) as Block).endLine);
      const inside = Array.from({ length: end - id }, (_, i) => tree.block(id + i));
      return [key ? entryOf(tree.block(id)).label : `From line ${startLine}`, inside];
    });
  }
  return slicesOf(tree, TIME_GROUPS).map(({ label, from, to }) => [label, top.slice(from, to)]);
}

async function logSymbols(tree: Tree, pause: Pause): Promise<OutlineSymbol[]> {
  const sections = sectionsOf(tree)
    .filter(([, blocks]) => blocks.length > 0)
    .slice(0, SYMBOL_LIMIT / 2);
  const share = Math.floor(SYMBOL_LIMIT / sections.length) - 1;
  const symbols: OutlineSymbol[] = [];
  for (const [label, blocks] of sections) {
    await pause();
    const messages = blocks.filter(({ isRecord }) => isRecord);
    const errors = messages.filter(isError);
    const ofErrors = errors.length > 0 ? ` · ${counted(errors.length, 'error')}` : '';
    symbols.push({
      kind: 'range',
      icon: 'package',
      label: label + ofErrors,
      detail: counted(messages.length, 'message'),
      startLine: (blocks[0] as Block).startLine,
      endLine: blocks.reduce((last, { endLine }) => Math.max(last, endLine), 0),
      children: await described(errors.slice(0, share), pause),
    });
  }
  return symbols;
}

/** The outline, in no more symbols than an editor can take. */
export function symbolsOf(tree: Tree, observer: Observer): Promise<OutlineSymbol[]> {
  const slicer = new TimeSlicer(observer);
  const pause: Pause = () => slicer.step(tree.source.name, undefined);
  if (tree.format.timed && tree.index.size > SHORT_LOG) return logSymbols(tree, pause);
  const top = [...outlineOf(tree)];
  return withinLimit(top.length > SYMBOL_LIMIT ? inRanges(top) : top, pause);
}
