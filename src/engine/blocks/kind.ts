import type { DateOrder } from '../values/time';
import type { Block } from './block';
import type { Clock } from './clock';
import type { Located, LocatedByKey } from '../spans/locator';

export type Scalar = string | number | boolean;
/** A field that a block repeats is a list. */
export type Value = Scalar | readonly Scalar[];

export type FieldReader = ((block: Block) => Value | undefined) & Located;
export type NameReader = ((block: Block) => string) & Located;
export type Pair = readonly [name: string, value: Scalar];
export type PairReader = ((block: Block) => Iterable<Pair>) & LocatedByKey;

export type DecimalMark = '.' | ',';

/** Takes a stretch of a sequence's letters: `bytes[from..to]`. */
export type Letters = (bytes: Uint8Array, from: number, to: number) => void;

/** The names of VS Code's symbol icons that blocks use. */
export type Icon =
  | 'array'
  | 'class'
  | 'constant'
  | 'enum'
  | 'event'
  | 'field'
  | 'function'
  | 'interface'
  | 'key'
  | 'method'
  | 'module'
  | 'namespace'
  | 'object'
  | 'package'
  | 'property'
  | 'string'
  | 'struct';

export interface KindDeclaration {
  /** In lower case. A family whose ids come from the text has a placeholder, such as `<tag>`. */
  readonly id: string;
  /** The common word for what its blocks are, where `id` is a vendor's: `interface` for an `edit`. */
  readonly role?: string;
  /** Its blocks answer only to their role, since their id is a word of the text that would mislead. */
  readonly isOnlyRole?: boolean;
  readonly icon?: Icon;
  /** Without it, a block is named by its first line. */
  readonly name?: NameReader;
  /** Fields known by name. Each is read only when it is asked for. */
  readonly fields?: Readonly<Record<string, FieldReader>>;
  /** Those of `fields` that are the same for all its blocks, and so can be judged once for all. */
  readonly constant?: readonly string[];
  /** The keys of those of `fields` whose columns come after all others, so that the others keep their places. */
  readonly appended?: readonly string[];
  /** Fields that a header names for many blocks. A list, since an object would sort `2024` first. */
  readonly columns?: readonly (readonly [name: string, read: FieldReader])[];
  /** Fields that the text itself names, such as `Key: value` lines. */
  readonly pairs?: { readonly about: string; readonly read: PairReader };
  /** Reads a field, by its key, that is in no list and exists only when it is named. */
  readonly onRequest?: ((block: Block, key: string) => Value | undefined) & LocatedByKey;
  /** How the numbers of a field, given by its key, are written. Without it, with a point. */
  readonly decimalMark?: (key: string) => DecimalMark;
  /** The order of day and month in a field that no clock reads, where that is known. */
  readonly dateOrder?: (key: string) => DateOrder | undefined;
  /** For a kind whose blocks have times. */
  readonly clock?: Clock;
  /** The field to show beside the name. */
  readonly detail?: string;
  /** Can be selected, but stays out of the outline. */
  readonly minor?: boolean;
  /** People handle it as a whole, so a cursor anywhere inside stands for it. A record always is. */
  readonly unit?: boolean | ((block: Block) => boolean);
  /** Its marker lines only part it from its neighbours, and say nothing of it. */
  readonly bareMarkers?: boolean;
  /** For a kind that holds a sequence: hands over its letters, in order. */
  readonly letters?: ((block: Block, take: Letters) => void) & Located;
  /** Its lines with the sequence wrapped anew, where that is more than wrapping its body. */
  readonly wrapped?: (block: Block, width: number) => Iterable<string>;
}

export interface Field<T> {
  /** As the format or the text spells it. */
  readonly name: string;
  readonly value: T;
  /** Its column comes after those of the other fields. */
  readonly isAppended?: boolean;
}

/** Field names match in any case, with space, `_` and `-` alike. */
export function fieldKey(name: string): string {
  return name.toLowerCase().replace(/[ -]/g, '_');
}

/** Whether a field, given by its key, shows the time that a kind's clock tells. */
export function isClockField(key: string): boolean {
  return key === 'time' || key === 'isotime';
}

let kindCount = 0;

/** What a block is, and how to read its name and fields from its text. */
export class Kind {
  /** Tells it from other kinds more cheaply than a map can. */
  readonly serial = kindCount++;
  readonly id: string;
  readonly icon: Icon;
  readonly minor: boolean;
  /** By `fieldKey`. */
  readonly fields: ReadonlyMap<string, Field<FieldReader>>;

  constructor(readonly declaration: KindDeclaration) {
    this.id = declaration.id;
    this.icon = declaration.icon ?? 'namespace';
    this.minor = declaration.minor ?? false;
    this.fields = new Map(
      [...Object.entries(declaration.fields ?? {}), ...(declaration.columns ?? [])].map(
        ([name, value]) => [fieldKey(name), { name, value }],
      ),
    );
  }

  get isStatement(): boolean {
    return this.minor && this.id === statementKind.id;
  }

  /** Whether a request for this kind id takes its blocks: by their own id, or by their role. */
  is(id: string): boolean {
    return this.chosenAs === id || this.declaration.role === id;
  }

  /** The id by which a request takes its blocks, and a list holds them. */
  get chosenAs(): string {
    const { isOnlyRole, role = this.id } = this.declaration;
    return isOnlyRole ? role : this.id;
  }

  /** Whether a field, given by its key, has one value for every block of this kind. */
  isConstant(key: string): boolean {
    return key === '@kind' || (this.declaration.constant?.includes(key) ?? false);
  }

  decimalMarkOf(key: string): DecimalMark {
    return this.declaration.decimalMark?.(key) ?? '.';
  }

  /** A kind like this one. Its `fields` are added to this one's. */
  with(changes: Partial<KindDeclaration>): Kind {
    const fields = { ...this.declaration.fields, ...changes.fields };
    const kept = this.declaration.constant?.filter((name) => !changes.fields?.[name]);
    return new Kind({ ...this.declaration, constant: kept, ...changes, fields });
  }
}

/** A config's top-level line that is in no block and is no comment. A format lists it to have them. */
export const statementKind = new Kind({ id: 'statement', icon: 'property', minor: true });

/** Past this many, a family forgets its members, so that odd input cannot fill memory. */
const FAMILY_LIMIT = 4096;

/** Kinds whose ids come from the text: one of the `known` ones, else one made from `template`. */
export function kindFamily(template: Kind, known: readonly Kind[] = []): (word: string) => Kind {
  const members = new Map<string, Kind>();
  return (word) => {
    const id = word.toLowerCase();
    let kind = members.get(id);
    if (!kind) {
      if (members.size >= FAMILY_LIMIT) members.clear();
      kind = known.find((each) => each.id === id) ?? template.with({ id });
      members.set(id, kind);
    }
    return kind;
  };
}
