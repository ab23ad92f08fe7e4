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
import { slicesOf } from './time-slices';

/** An entry of an editor's outline. */
export interface OutlineSymbol extends Omit<Entry, 'id'> {
  readonly children: OutlineSymbol[];
}

/** An editor takes seconds over ten times as many, and the Blocks view pages through the rest. */
export const SYMBOL_LIMIT = 10_000;
/** A log of more messages is outlined by time and by its errors. */
const SHORT_LOG = 200;
const TIME_GROUPS = 100;
const MOST_RANGES = 200;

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

/** Level by level, so that what does not fit is the deepest. */
function withinLimit(top: readonly OutlineEntry[]): OutlineSymbol[] {
  const symbols = top.map(symbolOf);
  let level = top.map((entry, i) => ({ entry, symbol: symbols[i] as OutlineSymbol }));
  for (let room = SYMBOL_LIMIT - top.length; level.length > 0;) {
    level = level.flatMap(({ entry, symbol }) => {
      const inner = room > 0 ? [...entriesIn(entry)] : [];
      if (inner.length > room) return [];
      room -= inner.length;
      const next = inner.map((child) => ({ entry: child, symbol: symbolOf(child) }));
      for (const child of next) symbol.children.push(child.symbol);
      return next;
    });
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

/** The stretches of a long log: its own groups if it has any, else slices of time. */
function stretchesOf(tree: Tree): [label: string, blocks: Block[]][] {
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

function logSymbols(tree: Tree): OutlineSymbol[] {
  const stretches = stretchesOf(tree)
    .filter(([, blocks]) => blocks.length > 0)
    .slice(0, SYMBOL_LIMIT / 2);
  const share = Math.floor(SYMBOL_LIMIT / stretches.length) - 1;
  return stretches.map(([label, blocks]) => {
    const messages = blocks.filter(({ isRecord }) => isRecord);
    const errors = messages.filter(isError);
    const ofErrors = errors.length > 0 ? ` · ${counted(errors.length, 'error')}` : '';
    return {
      kind: 'range',
      icon: 'package',
      label: label + ofErrors,
      detail: counted(messages.length, 'message'),
      startLine: (blocks[0] as Block).startLine,
      endLine: blocks.reduce((last, { endLine }) => Math.max(last, endLine), 0),
      children: errors.slice(0, share).map(symbolOf),
    };
  });
}

/** The outline, in no more symbols than an editor can take. */
export function symbolsOf(tree: Tree): OutlineSymbol[] {
  if (tree.format.timed && tree.index.size > SHORT_LOG) return logSymbols(tree);
  const top = [...outlineOf(tree)];
  return withinLimit(top.length > SYMBOL_LIMIT ? inRanges(top) : top);
}
