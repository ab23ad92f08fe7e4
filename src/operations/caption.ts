/** Kinds that only say that something is a block. */
const GENERIC_KIND = /^(?:block|section|path|statement)$/;

/** `interface ge-0/0/1`. The kind is left out where it says nothing, or the name starts with it. */
export function captionOf(kind: string, name: string): string {
  if (name === '') return kind;
  const isKindKnown = GENERIC_KIND.test(kind) || name.split(' ', 1)[0]?.toLowerCase() === kind;
  return isKindKnown ? name : `${kind} ${name}`;
}
