import type { Block } from '../../engine/blocks/block';
import { detach } from '../../engine/lines/bytes';
import { UserError } from '../../engine/errors';
import type { Query } from '../select/query';
import { select } from '../select/select';
import { Digest } from '../select/fingerprints';
import type { Run } from '../runtime/run';
import { signatureOf } from './signature';

/** How a group differs from the nearest larger one. Both lists are empty if only in order. */
export interface Contrast {
  /** That group's place in the list, from 1. */
  readonly from: number;
  readonly lacks: readonly string[];
  readonly adds: readonly string[];
}

export interface Group {
  count: number;
  readonly kind: string;
  readonly names: string[];
  /** The lines that its blocks share. */
  readonly pattern: readonly string[];
  differs?: Contrast | undefined;
}

export interface GroupOptions {
  /** How many names to keep of each group. */
  readonly names: number;
  /** Hears of each block as it joins its group. */
  readonly joins?: (group: Group, block: Block) => void;
}

const GROUP_LIMIT = 1_000_000;
/** A group keeps this many lines of its pattern, and is distinguished from others by a digest of them all. */
const PATTERN_LIMIT = 500;
/** The nearest group is sought among this many of the largest, which keeps the search linear. */
const RIVALS = 50;

function keyOf(kind: string, traits: readonly string[]): string {
  if (traits.length === 1 && (traits[0] as string).length < 400) return `${kind} ${traits[0]}`;
  if (traits.length < 40) {
    const text = traits.join('\n');
    if (text.length < 1000) return `${kind} ${text}`;
  }
  const digest = new Digest();
  for (const trait of traits) digest.addLine(trait);
  return `${kind}\n${digest.toString()}`;
}

/** A pattern of one line is contrasted by its words. */
function partsOf({ pattern }: Group, other: Group): readonly string[] {
  const byWords = pattern.length === 1 && other.pattern.length === 1 && other.kind === 'message';
  return byWords ? (pattern[0] as string).split(' ') : pattern;
}

function contrast(group: Group, rival: Group, from: number): Contrast {
  const [own, theirs] = [new Set(partsOf(group, rival)), new Set(partsOf(rival, group))];
  return {
    from,
    lacks: [...theirs].filter((part) => !own.has(part)),
    adds: [...own].filter((part) => !theirs.has(part)),
  };
}

function nearest(group: Group, larger: readonly Group[]): Contrast | undefined {
  const size = ({ lacks, adds }: Contrast): number => lacks.length + adds.length;
  let best: Contrast | undefined;
  for (const [i, rival] of larger.entries()) {
    if (rival.kind !== group.kind || (rival.count === group.count && best)) continue;
    const found = contrast(group, rival, i + 1);
    if (!best || size(found) < size(best)) best = found;
  }
  return best;
}

/** Gathers the chosen blocks that are alike, largest group first. */
export async function group(run: Run, query: Query, options: GroupOptions): Promise<Group[]> {
  const groups = new Map<string, Group>();
  await select(run, query, {
    deep: true,
    add(block) {
      const [kind, traits] = [block.kind.id, signatureOf(block)];
      const key = keyOf(kind, traits);
      let found = groups.get(key);
      if (!found) {
        if (groups.size >= GROUP_LIMIT) {
          const limit = GROUP_LIMIT.toLocaleString('en');
          throw new UserError(`There are more than ${limit} groups, which is the limit.`);
        }
        const pattern = traits.slice(0, PATTERN_LIMIT).map((line) => detach(line.slice(0, 1000)));
        found = { count: 0, kind, names: [], pattern };
        groups.set(detach(key), found);
      }
      if (found.count++ < options.names) found.names.push(detach(block.name));
      options.joins?.(found, block);
    },
  });
  const ranked = [...groups.values()].sort((a, b) => b.count - a.count);
  ranked.forEach((each, i) => (each.differs = nearest(each, ranked.slice(0, Math.min(i, RIVALS)))));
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
