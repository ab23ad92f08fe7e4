import { type Block, unquote } from '../../engine/blocks/block';
import { FIELD_LINE_LIMIT, numeric, upTo, valueOf } from '../../engine/blocks/fields';
import { fieldKey, type FieldReader, type Kind } from '../../engine/blocks/kind';
import { detach } from '../../engine/lines/bytes';
import { configOf, DEPTH_LIMIT } from './config';
import type { Config, FieldSource, InterfaceField, InterfaceWords, Syntax } from './dialect';
import { InterfaceLists, type ListForm } from './interface-lists';
import { lazy, statementPattern, wordsIn } from './patterns';
import { BodyMode } from '../../engine/kernel/batch-codes';
import { CONSTANT, UNKNOWN } from '../../engine/spans/field-locators';
import { bodyLocator } from '../../engine/spans/line-locators';
import { located, type Locator, type PassPlanner } from '../../engine/spans/locator';

// The fields that every vendor's interfaces share, and the ways to say where their values are.

type Reader = Exclude<FieldSource, string>;

const FIELDS: readonly InterfaceField[] = [
  'description',
  'address',
  'vrf',
  'vlan',
  'mode',
  'mtu',
  'shutdown',
];
const LIST_FORMS: readonly ListForm[] = ['names', 'units', 'ports'];

/** The readers that give a value just if a setting matches a pattern, and take it from such settings alone. */
const PATTERNS = new WeakMap<Reader, () => RegExp>();
/** The readers that give every interface the same value. */
const UNCONDITIONAL = new WeakSet<Reader>();

function matching(pattern: () => RegExp, read: Reader): Reader {
  PATTERNS.set(read, pattern);
  return read;
}

/** The pattern's group. A second group is an address's mask or prefix length. */
function own(source: string): Reader {
  const pattern = lazy(() => statementPattern(source));
  return matching(pattern, ({ settings }) => {
    const found: string[] = [];
    for (const setting of settings()) {
      const match = pattern().exec(setting);
      if (match?.[1] === undefined) continue;
      const [, value, mask] = match;
      found.push(mask ? value + (mask.includes('.') ? ' ' : '/') + mask : value.trim());
    }
    return found;
  });
}

/** Gives `value` if one of the interface's own settings matches. */
export function when(source: string, value: string | boolean): Reader {
  const pattern = lazy(() => statementPattern(source));
  return matching(pattern, ({ settings }) =>
    settings().some((setting) => pattern().test(setting)) ? [value] : [],
  );
}

/** True or false, by the last setting that says either, as on the device. */
export function lastOf(yes: string, no: string): Reader {
  const either = lazy(() => statementPattern(String.raw`(?:(${yes})|${no})\s*$`));
  return matching(either, ({ settings }) => {
    const last = settings().findLast((setting) => either().test(setting));
    return last === undefined ? [] : [either().exec(last)?.[1] !== undefined];
  });
}

/** The device's default, for interfaces of any name or of the names that match. */
export function otherwise(value: string | boolean, names?: RegExp): Reader {
  const read: Reader = ({ block }) => (!names || names.test(block.name) ? [value] : []);
  if (!names) UNCONDITIONAL.add(read);
  return read;
}

/** The readers that need the whole config. */
const DISTANT = new WeakSet<Reader>();

/** A block in braces may be named by its whole header, as in `ethernet eth0`. */
function nameOnDevice({ name, format }: Block): string {
  return format.headerLines ? unquote(wordsIn(name).at(-1) ?? '') : name;
}

/**
 * From statements outside the interface. The group `names`, `units` or `ports` lists the interfaces
 * that one is about, and the group `value` holds their value unless one is given.
 */
export function elsewhere(source: string, value?: string | boolean): Reader {
  function listsOf(config: Config): InterfaceLists<string | boolean> {
    const pattern = statementPattern(source);
    const lists = new InterfaceLists<string | boolean>();
    for (const { text } of config.statements()) {
      const groups = pattern.exec(text)?.groups;
      if (!groups) continue;
      for (const form of LIST_FORMS) {
        const list = groups[form];
        if (list !== undefined) lists.add(form, list, value ?? detach(groups.value ?? ''));
      }
    }
    return lists;
  }
  const read: Reader = ({ block, config }) => config().remember(listsOf).of(nameOnDevice(block));
  DISTANT.add(read);
  return read;
}

/** Replaces each name that `reader` gives by its number, from statements whose two groups hold them. */
export function numberedBy(source: string, reader: Reader): Reader {
  function numbersOf(config: Config): Map<string, string> {
    const pattern = statementPattern(source);
    const numbers = new Map<string, string>();
    for (const { text } of config.statements()) {
      const [, name, number] = pattern.exec(text) ?? [];
      if (name && number) numbers.set(detach(unquote(name).toLowerCase()), detach(number));
    }
    return numbers;
  }
  const read: Reader = (text) =>
    reader(text).map(
      (name) =>
        text
          .config()
          .remember(numbersOf)
          .get(unquote(String(name)).toLowerCase()) ?? name,
    );
  DISTANT.add(read);
  return read;
}

export function readsWholeConfig(words: InterfaceWords): boolean {
  return Object.values(words)
    .flat()
    .some((it) => typeof it !== 'string' && DISTANT.has(it));
}

/** A `set` line repeats its whole path for each thing under it, so values are taken once. */
function distinct(found: readonly (string | boolean)[], mayBeList: boolean): (string | boolean)[] {
  const values = new Set<string | boolean>();
  for (const value of found) {
    if (typeof value !== 'string') values.add(value);
    else if (!mayBeList || !value.startsWith('[')) values.add(unquote(value));
    else for (const item of value.match(/[^\s,[\]]+/g) ?? []) values.add(unquote(item));
  }
  return [...values];
}

function settingsIn(block: Block, syntax: Syntax): string[] {
  const settings: string[] = [];
  const lines = upTo(FIELD_LINE_LIMIT, 'lines', block, block.lines());
  for (const { path, text } of syntax.statements(lines)) {
    if (path.length > 0) settings.push([...path.slice(1, DEPTH_LIMIT), text].join(syntax.joint));
  }
  return settings;
}

/** Where the kernel finds a field, if each setting is a line. `isOwn` says that the first source is a plain pattern. */
function locatorOf(sources: readonly Reader[], isOwn: boolean): Locator | undefined {
  const count = sources.findIndex((source) => !PATTERNS.has(source)) >>> 0;
  const [patterns, next] = [sources.slice(0, count), sources[count]];
  if (patterns.length === 0) return undefined;
  const planner = lazy((): PassPlanner => {
    const either = patterns.map((it) => PATTERNS.get(it)?.().source.slice(1)).join('|');
    const groups = (new RegExp(`${either}|`).exec('')?.length ?? 0) - 1;
    const mode = isOwn && patterns.length === 1 && groups === 1 ? BodyMode.Values : BodyMode.Lines;
    return bodyLocator(new RegExp(String.raw`^\s*(?:${either})`, 'i'), mode);
  });
  const inLines: PassPlanner = (column, planning) => planner()(column, planning);
  return next ? [inLines, UNCONDITIONAL.has(next) ? CONSTANT : UNKNOWN] : inLines;
}

function fieldReaders(words: InterfaceWords, syntax: Syntax): [string, FieldReader][] {
  const settingsOf = (block: Block): readonly string[] =>
    syntax.settings?.(block, () => configOf(block, syntax)) ?? settingsIn(block, syntax);
  return FIELDS.flatMap((field): [string, FieldReader][] => {
    const sources = words[field]?.map((it) => (typeof it === 'string' ? own(it) : it));
    if (!sources) return [];
    const read: FieldReader = (block) => {
      const text = {
        block,
        settings: () => block.remember(settingsOf),
        config: () => configOf(block, syntax),
      };
      for (const source of sources) {
        const found = source(text);
        if (found.length > 0) return valueOf(distinct(found, field !== 'description'));
      }
      return undefined;
    };
    if (syntax.areSettingsLines)
      located(read, locatorOf(sources, typeof words[field]?.[0] === 'string'));
    return [[field, field === 'vlan' || field === 'mtu' ? numeric(read) : read]];
  });
}

function ownKeysOf(block: Block): Set<string> {
  const pairs = block.kind.declaration.pairs?.read(block) ?? [];
  return new Set(Array.from(pairs, ([name]) => fieldKey(name)));
}

/** Makes kinds into interfaces. A field that a block's own text names keeps its value and its column. */
export function interfaceRole(words: InterfaceWords, syntax: Syntax): (kind: Kind) => Kind {
  const readers = fieldReaders(words, syntax);
  const afterOwn = readers.map(([key, read]): [string, FieldReader] => [
    key,
    (block) => (block.remember(ownKeysOf).has(key) ? undefined : read(block)),
  ]);
  return (kind) => {
    const { pairs } = kind.declaration;
    return kind.with({
      role: 'interface',
      icon: 'interface',
      unit: true,
      detail: 'description',
      fields: Object.fromEntries(pairs ? afterOwn : readers),
      appended: pairs ? FIELDS : undefined,
    });
  };
}
