import { UserError } from '../../engine/errors';
import { statementKind } from '../../engine/blocks/kind';
import type { Entry, ListSummary, Overview, Part, Query, RangeLabel } from '../../api/types';
import type { OpenResource } from '../resources/resource';
import { isSame } from '../text';

/** A row of the Blocks view: a whole list, a range of one, or a block in one. */
export interface ViewNode {
  /** The file that it was read from, which for a moment may not be the active one. */
  readonly resource: OpenResource;
  readonly part: Part;
  readonly list: ListSummary;
  readonly parent: ViewNode | undefined;
  /** `span` is how many blocks the range holds when it is full. */
  readonly range?: RangeLabel & { readonly span: number };
  readonly entry?: Entry;
}

/** A tree view has no paging of its own, so no row has more children than this. */
const PAGE = 100;

export function isViewNode(value: unknown): value is ViewNode {
  return typeof value === 'object' && value !== null && 'part' in value && 'list' in value;
}

/** Groups, or else the matches, take the place of the kinds until the filter is cleared. */
export function listsOf({ groups, matches, kinds }: Overview): readonly ListSummary[] {
  if (groups?.length) return groups;
  // A config opens with statements, but its blocks are what people look for.
  const isLast = ({ label }: ListSummary): number => Number(label === statementKind.id);
  return matches ? [matches] : [...kinds].sort((a, b) => isLast(a) - isLast(b));
}

export function rootOf(resource: OpenResource, list: ListSummary): ViewNode {
  return { resource, part: { key: list.key, from: 0, to: list.count }, list, parent: undefined };
}

async function blocksIn(parent: ViewNode): Promise<ViewNode[]> {
  const { resource, part, list } = parent;
  return (await resource.lists.page(part)).map((entry, i) => ({
    resource,
    part: { key: part.key, from: part.from + i, to: part.from + i + 1 },
    list,
    parent,
    entry,
  }));
}

async function rangesIn(parent: ViewNode): Promise<ViewNode[]> {
  const { resource, part, list } = parent;
  let span = PAGE;
  while (span * PAGE < part.to - part.from) span *= PAGE;
  const parts = Array.from({ length: Math.ceil((part.to - part.from) / span) }, (_, i) => {
    const from = part.from + i * span;
    return { key: part.key, from, to: Math.min(part.to, from + span) };
  });
  return (await resource.lists.labels(parts)).map((label, i) => ({
    resource,
    part: parts[i] as Part,
    list,
    parent,
    range: { ...label, span },
  }));
}

const children = new WeakMap<ViewNode, Promise<ViewNode[]>>();

/** Read once, so that a row which is to be revealed is the very row that VS Code is given. */
export function childrenOf(node: ViewNode): Promise<ViewNode[]> {
  const { from, to } = node.part;
  const found = children.get(node) ?? (to - from > PAGE ? rangesIn(node) : blocksIn(node));
  children.set(node, found);
  return found;
}

/** The row of the block at a place in a list, if it is among these rows or under them. */
export async function nodeAt(
  rows: readonly ViewNode[],
  place: Part,
): Promise<ViewNode | undefined> {
  const node = rows.find(
    ({ part }) => part.key === place.key && part.from <= place.from && place.from < part.to,
  );
  return !node || node.entry ? node : nodeAt(await childrenOf(node), place);
}

export async function queryOfNodes(
  { lists, uri, name }: OpenResource,
  nodes: readonly ViewNode[],
): Promise<Query> {
  if (nodes.some(({ resource }) => !isSame(resource.uri, uri)))
    throw new UserError(
      `These rows are from another file. Wait until the view shows ${name}, and select them again.`,
    );
  const [only, another] = nodes;
  const whole = only && !another && !only.parent ? only.list.query : undefined;
  return whole ?? { ids: await lists.idsIn(nodes.map(({ part }) => part)) };
}
