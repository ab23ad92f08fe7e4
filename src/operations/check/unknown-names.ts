import { distance } from 'fastest-levenshtein';
import { type Block, BUILT_IN_FIELDS } from '../../engine/blocks/block';
import type { Format } from '../../engine/blocks/format';
import { fieldKey, type Kind } from '../../engine/blocks/kind';
import { nearest } from '../select/missing-fields';

export interface UnknownName {
  /** What it is, and what may have been meant. */
  readonly description: string;
  /** Otherwise the text names its own kinds or fields, and another file might have this one. */
  readonly isSure: boolean;
}

/** A config has this field wherever it states its host name. */
const DEVICE = 'device';

function isFamily({ id }: Kind): boolean {
  return id.startsWith('<');
}

function isMisspelling(word: string, known: string): boolean {
  return known.length > 4 && distance(word, known) <= 2;
}

/** Whether a dialect's declarations have this word, as Cisco's have `router`. */
function isKeywordOf({ references, samples }: Format, word: string): boolean {
  const templates = references?.namespaces.flatMap(({ defined = '', used }) => [defined, used]);
  return [...samples, ...(templates ?? [])].some((text) => text.split(/[\s|]+/).includes(word));
}

/** The kinds and fields that one check names, less those that a format declares or a block has. */
export class UnknownNames {
  private readonly kinds: Set<string>;
  /** As typed, by key. */
  private readonly fields: Map<string, string>;
  private readonly formats = new Set<Format>();
  private readonly knownKinds = new Set<Kind>();

  constructor(kinds: readonly string[], fields: readonly string[]) {
    this.kinds = new Set(kinds);
    this.fields = new Map(fields.map((field) => [fieldKey(field), field]));
    for (const key of [...BUILT_IN_FIELDS, DEVICE]) {
      this.fields.delete(key);
      this.fields.delete(`@${key}`);
    }
  }

  get isEmpty(): boolean {
    return this.kinds.size === 0 && this.fields.size === 0;
  }

  seeFormat(format: Format): void {
    this.formats.add(format);
    for (const kind of format.kinds) this.seeKind(kind);
  }

  seeBlock(block: Block): void {
    this.seeKind(block.kind);
    for (const key of this.fields.keys())
      if (block.field(key) !== undefined) this.fields.delete(key);
  }

  /** With `isForOneFormat` off, a format that was not met may have what is missing. */
  list(isForOneFormat: boolean): UnknownName[] {
    const formats = [...this.formats];
    const kinds = [...this.knownKinds];
    if (formats.length === 0) return [];
    const ids = kinds.filter((kind) => !isFamily(kind)).map(({ id }) => id);
    const fields = kinds.flatMap((kind) => [...kind.fields.values()].map(({ name }) => name));
    const hasOpenKinds = !isForOneFormat || kinds.some(isFamily);
    const hasOpenFields =
      !isForOneFormat ||
      formats.some(({ timed }) => timed) ||
      kinds.some(({ declaration }) => declaration.pairs ?? declaration.columns);
    const unknown = (
      what: string,
      name: string,
      known: string[],
      isSure: boolean,
    ): UnknownName => ({
      description: `the ${what} "${name}", which no block has. Nearest: ${nearest(name, known).join(', ')}.`,
      isSure,
    });
    return [
      ...[...this.kinds]
        .filter((id) => !hasOpenKinds || !formats.some((format) => isKeywordOf(format, id)))
        .map((id) =>
          unknown('kind', id, ids, !hasOpenKinds || ids.some((it) => isMisspelling(id, it))),
        ),
      ...[...this.fields.values()].map((name) =>
        unknown('field', name, [...fields, ...BUILT_IN_FIELDS], !hasOpenFields),
      ),
    ];
  }

  private seeKind(kind: Kind): void {
    if (this.knownKinds.has(kind)) return;
    this.knownKinds.add(kind);
    for (const id of this.kinds) if (kind.is(id)) this.kinds.delete(id);
    for (const key of kind.fields.keys()) this.fields.delete(key);
  }
}
