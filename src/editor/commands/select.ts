import { Selection } from 'vscode';
import type { Block } from '../../engine/blocks/block';
import { UserError } from '../../engine/errors';
import { blockAt, Matches, summaryOf } from '../../api/browse';
import type { ResourceFinder } from './context';
import type { Analysis } from '../documents/analysis';
import { foldLines } from '../features/folding';
import { showEditor } from '../resources/document-resource';
import { isOpen, type Resource, type Target } from '../resources/resource';
import { task } from '../task';
import { rangeOf } from '../text';
import { refuseUnfoldable, resourceOf } from './target';
import { confirm, describeBlocks } from './delivery';
import type { Invocation } from './invocation';

function analysisOf(resource: Resource): Analysis {
  if (isOpen(resource) && resource.analysis) return resource.analysis;
  throw new UserError(
    'That works in a text editor. In the Block Viewer, use its own buttons and keys.',
  );
}

/** In ascending order. */
export async function idsOf({ tree }: Analysis, { query, retry }: Target): Promise<Uint32Array> {
  const matches = new Matches(tree, query);
  await task('Finding blocks', (observer) => matches.catchUp(observer), retry);
  return matches.list.slice(0, Infinity).toSorted();
}

async function blocksOf(analysis: Analysis, target: Target): Promise<Block[]> {
  return Array.from(await idsOf(analysis, target), (id) => analysis.tree.block(id));
}

/** Blocks that are selected already grow to those around them. */
export async function selectBlocks(target: Target): Promise<number> {
  const { resource, query } = target;
  const analysis = analysisOf(resource);
  const blocks = await blocksOf(analysis, target);
  const editor = await showEditor(analysis);
  const selectionOf = ({ startLine, endLine }: Block): Selection => {
    const { start, end } = rangeOf(editor.document, startLine, endLine);
    return new Selection(start, end);
  };
  const areSelected =
    query.ids && blocks.every((block, i) => editor.selections[i]?.isEqual(selectionOf(block)));
  const taken = blocks.map((block) => (areSelected && block.parent) || block);
  const selections = taken.map(selectionOf);
  if (taken[0] && selections[0]) {
    editor.selections = selections;
    editor.revealRange(selections[0]);
    confirm(`Selected ${describeBlocks(taken.length, { summary: summaryOf(taken[0]) })}`);
  }
  return selections.length;
}

export async function foldBlocks(target: Target): Promise<number> {
  const { resource } = target;
  const analysis = analysisOf(resource);
  refuseUnfoldable(resource, analysis);
  const blocks = (await blocksOf(analysis, target)).filter(
    ({ startLine, endLine }) => endLine > startLine,
  );
  await showEditor(analysis);
  await foldLines(blocks.map(({ startLine }) => startLine));
  return blocks.length;
}

/** The kind is that of the block whose header the cursor is on, or else of the record around it. */
export async function foldKind(context: ResourceFinder, invocation: Invocation): Promise<number> {
  const resource = await resourceOf(context, invocation);
  const { tree } = analysisOf(resource);
  const line = isOpen(resource) ? resource.cursorLine : 1;
  const block =
    tree.blocksAt(line).find(({ startLine, kind }) => startLine === line && !kind.minor) ??
    blockAt(tree, line);
  const kind = invocation.args.kind ?? block?.kind.id;
  if (kind === undefined) throw new UserError('There is no block here. Put the cursor in one.');
  return foldBlocks({ resource, query: { kind } });
}
