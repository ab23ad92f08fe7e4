import type { Block } from '../../engine/blocks/block';
import { detach } from '../../engine/lines/bytes';
import { UserError } from '../../engine/errors';
import type { Query } from '../select/query';
import { select } from '../select/select';
import { Digest } from '../select/fingerprints';
import type { Run } from '../runtime/run';
import { counted } from '../../engine/values/numbers';
import { Members } from './members';
import { MessageGroups } from './message-groups';
import { signatureOf } from './signature';

/**
 * How a group differs from the nearest larger one. Both lists are empty if the two differ only in
 * the order or number of their lines.
 */
export interface Contrast {
  /** That group's place in the list, from 1. */
  readonly from: number;
  readonly lacks: readonly string[];
  readonly adds: readonly string[];
}

export interface Group {
  readonly count: number;
  readonly kind: string;
  readonly names: readonly string[];
  /** The lines that its blocks share. */
  readonly pattern: readonly string[];
  /** Its blocks are messages, and its pattern is their one line with `<*>` for what varies. */
  readonly isTemplate?: true;
  /** The ids of its blocks, in order, if they were asked for. */
  readonly ids?: readonly number[];
  differs?: Contrast | undefined;
}

export interface GroupOptions {
  /** How many names to keep of each group. */
  readonly names: number;
  /** Whether to keep the ids of each group's blocks, which are then all of one tree. */
  readonly ids?: boolean;
}

const GROUP_LIMIT = 1_000_000;
/** A group keeps this many lines of its pattern, and is distinguished from others by a digest of them all. */
const PATTERN_LIMIT = 500;
const LINE_SHOWN = 1000;
const PATTERN_CUT = `Blocks are grouped by all their text, but a group's pattern shows only ${PATTERN_LIMIT} lines of ${LINE_SHOWN} characters.`;
/** The nearest group is sought among this many of the largest, which keeps the search linear. */
const NEAREST_CANDIDATES = 50;

function keyOf(kind: string, signature: readonly string[]): string {
  if (signature.length === 1 && (signature[0] as string).length < 400)
    return `${kind} ${signature[0]}`;
  if (signature.length < 40) {
    const text = signature.join('\n');
    if (text.length < 1000) return `${kind} ${text}`;
  }
  const digest = new Digest();
  for (const line of signature) digest.addLine(line);
  return `${kind}\n${digest.toString()}`;
}

/** Message templates are compared word by word, and other patterns line by line. */
function partsOf({ pattern, isTemplate }: Group): readonly string[] {
  return isTemplate ? pattern.flatMap((line) => line.split(' ')) : pattern;
}

function contrast(group: Group, other: Group, from: number): Contrast {
  const [own, theirs] = [new Set(partsOf(group)), new Set(partsOf(other))];
  return {
    from,
    lacks: [...theirs].filter((part) => !own.has(part)),
    adds: [...own].filter((part) => !theirs.has(part)),
  };
}

function nearest(group: Group, larger: readonly Group[]): Contrast | undefined {
  const size = ({ lacks, adds }: Contrast): number => lacks.length + adds.length;
  let best: Contrast | undefined;
  for (const [i, other] of larger.entries()) {
    if (other.kind !== group.kind || (other.count === group.count && best)) continue;
    const found = contrast(group, other, i + 1);
    if (!best || size(found) < size(best)) best = found;
  }
  return best;
}

/** Gathers the selected blocks that are alike, largest group first. */
export async function group(run: Run, query: Query, options: GroupOptions): Promise<Group[]> {
  const alike = new Map<string, { kind: string; pattern: string[]; members: Members }>();
  const messages = new MessageGroups(() => new Members(options));
  let position = 0;
  function membersLike(block: Block): Members {
    const pattern = block.format.comparison?.pattern?.(block);
    if (pattern !== undefined) return messages.membersLike(block.kind.id, pattern);
    const [kind, signature] = [block.kind.id, signatureOf(block)];
    const normal = block.format.comparison?.normalStatement;
    const key = keyOf(kind, normal ? signature.map(normal).sort() : signature);
    let found = alike.get(key);
    if (!found) {
      const lines = signature
        .slice(0, PATTERN_LIMIT)
        .map((line) => detach(line.slice(0, LINE_SHOWN)));
      if (lines.length < signature.length || signature.some((line) => line.length > LINE_SHOWN)) {
        block.tree.noteAt(block.startLine, PATTERN_CUT);
      }
      alike.set(detach(key), (found = { kind, pattern: lines, members: new Members(options) }));
    }
    return found.members;
  }
  await select(run, query, {
    deep: true,
    isOrderFree: true,
    add(block) {
      membersLike(block).add(block, position++);
      if (alike.size + messages.size <= GROUP_LIMIT) return;
      throw new UserError(
        `There are more than ${counted(GROUP_LIMIT, 'group')}, which is the limit.`,
      );
    },
  });
  const ranked = [...alike.values(), ...messages.groups()]
    .sort((a, b) => b.members.count - a.members.count || a.members.first - b.members.first)
    .map(({ members, kind, ...rest }): Group => ({
      count: members.count,
      kind,
      names: members.names(),
      ...rest,
      ...(options.ids && { ids: members.ids.sort((a, b) => a - b) }),
    }));
  ranked.forEach(
    (each, i) => (each.differs = nearest(each, ranked.slice(0, Math.min(i, NEAREST_CANDIDATES)))),
  );
  return ranked;
}

/** `lacks "spanning-tree portfast"; adds "shutdown"` */
export function describeContrast({ lacks, adds }: Contrast): string {
  const listed = (verb: string, parts: readonly string[]): string[] => {
    const shown = parts.slice(0, 5).map((part) => `"${part}"`);
    const more = parts.length > shown.length ? ` and ${parts.length - shown.length} more` : '';
    return parts.length > 0 ? [`${verb} ${shown.join(', ')}${more}`] : [];
  };
  const said = [...listed('lacks', lacks), ...listed('adds', adds)].join('; ');
  return said || 'differs in the order or number of its lines';
}
