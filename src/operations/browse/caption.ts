import type { Block } from '../../engine/blocks/block';

/** Kinds that only say that something is a block. */
const GENERIC_KIND = /^(?:block|section|path|statement)$/;

/** `interface ge-0/0/1`. The kind is left out where it says nothing, or the name starts with it. */
export function captionOf(kind: string, name: string): string {
  if (name === '') return kind;
  const isKindKnown = GENERIC_KIND.test(kind) || name.split(' ', 1)[0]?.toLowerCase() === kind;
  return isKindKnown ? name : `${kind} ${name}`;
}

/** A name such as `Front panel` reads as a title, whatever its kind. */
const TITLE = /^\p{Lu}\S* /u;

function needsKind(block: Block): boolean {
  const { kind, name, format, header } = block;
  if (!/\p{L}/u.test(name) || (name.length === 1 && block.parent)) return true;
  // `Gi0/1` and `ge-0/0/1` are recognisable as interfaces.
  if (kind.id === 'interface') return false;
  if (header.trimStart().toLowerCase().startsWith(`${kind.id} `)) return true;
  // An undeclared kind is a keyword from the text, so show it unless the name reads as a title.
  return !format.kinds.some(({ id }) => id === kind.id) && !TITLE.test(name);
}

/** The shortest label that stands alone: `vlan 10` and `chain A`, but `Gi0/1` and `show version`. */
export function labelOf(block: Block): string {
  const { kind, name } = block;
  if (name === '') return `(unnamed ${kind.id})`;
  return needsKind(block) ? captionOf(kind.id, name) : name;
}
