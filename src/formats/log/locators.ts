import { Reading } from '../../engine/kernel/batch-codes';
import type { Layout } from '../../engine/layouts/layout';
import { NOWHERE } from '../../engine/spans/field-locators';
import {
  isFindable,
  type KeyedField,
  keyPass,
  pairInTextLocator,
} from '../../engine/spans/key-locators';
import { checkingStamps, type LayoutField, layoutPass } from '../../engine/spans/layout-locators';
import { absentWithout } from '../../engine/spans/line-locators';
import {
  type Locator,
  type PassPlanner,
  plannersOf,
  refined,
  type SharedPass,
} from '../../engine/spans/locator';
import { parsePattern, patternOfKey } from '../../engine/spans/pattern-syntax';
import { parseTime } from '../../engine/values/time';
import { THROWN_ENDINGS } from './exception';
import type { Form } from './forms';
import { isTimeValue } from './keyed';
import { KEYS, OTHER_KEYS } from './layouts/keys';
import type { LogLayouts } from './reading';
import type { Wrapper } from './wrapper';

// Where the kernel finds the fields that reading.ts and keyed.ts define. With no locator, a field is read plainly.

/** The locators of one form's messages. */
export interface MessageLocators {
  /** Of a field that the kind lists. */
  readonly field: (name: string) => Locator | undefined;
  readonly pair: (key: string) => Locator | undefined;
  /** Of a field that exists only when it is named, and is none of the common ones. */
  readonly requested: (key: string) => Locator | undefined;
}

const NO_LOCATORS: MessageLocators = {
  field: () => undefined,
  pair: () => undefined,
  requested: () => undefined,
};

function withoutMatch(source: string): PassPlanner {
  return absentWithout(() => parsePattern(source, false));
}

/** What every code has. */
const CODE_SIGN = String.raw`%[%A-Z]|\d{4}[:\]]|\d{4}[A-Z][:\]]`;

function inLayout(
  layout: Layout,
  pass: SharedPass<LayoutField>,
  mayHavePartialLines: boolean,
): MessageLocators {
  const has = (name: string): boolean => layout.fields.includes(name);
  const slot = (name: string, reading = Reading.Field): PassPlanner =>
    pass.locator({ name, reading });
  return {
    field(name) {
      if (name === 'time') return has('clock') ? undefined : slot(name, Reading.Text);
      if (name === 'level') return slot(name, Reading.Rank);
      if (name === 'message') return has(name) ? slot(name, Reading.Message) : undefined;
      if (name === 'path' && has('query')) return undefined;
      if (name !== 'code' && name !== 'exception') return slot(name);
      // A line in parts may hold what none of its parts does.
      if (mayHavePartialLines) return undefined;
      if (name === 'exception') return withoutMatch(THROWN_ENDINGS);
      const stated = ['code', 'status'].filter(has).map((it) => slot(it));
      return [...(stated.length > 0 ? stated : [slot(name)]), withoutMatch(CODE_SIGN)];
    },
    pair: () => undefined,
    requested: (key) => (mayHavePartialLines ? undefined : pairInTextLocator(key)),
  };
}

function inKeys(
  pass: SharedPass<KeyedField>,
  isJson: boolean,
  levelKey: string,
  mayHavePartialLines: boolean,
): MessageLocators {
  const anywhere = (keys: readonly string[]): string[] =>
    keys
      .filter((key) => isJson || isFindable(key))
      .flatMap((key) => [key, `fields.${key}`, `@fields.${key}`]);
  const first = (
    keys: readonly string[],
    reading = Reading.Text,
    vetoes: readonly string[] = [],
  ): PassPlanner => pass.locator({ names: anywhere(keys), vetoes: anywhere(vetoes), reading });
  const without = (keys: readonly string[]): PassPlanner => first([], Reading.Text, keys);
  const fields: Readonly<Record<string, () => Locator | undefined>> = {
    time: () =>
      refined(
        first(
          KEYS.time.filter((key) => key !== 'date'),
          Reading.Text,
          ['date'],
        ),
        checkingStamps(isTimeValue),
      ),
    level: () =>
      [...KEYS.level, ''].includes(levelKey.toLowerCase())
        ? without([...KEYS.level, '@t'])
        : undefined,
    code: () => first(KEYS.code),
    logger: () => first(KEYS.logger),
    message: () => first(KEYS.message, Reading.Message),
    exception: () =>
      mayHavePartialLines
        ? undefined
        : [without([...KEYS.exception, ...KEYS.trace]), withoutMatch(THROWN_ENDINGS)],
  };
  return {
    field: (name) => (Object.hasOwn(fields, name) ? fields[name]?.() : NOWHERE),
    pair: (key) =>
      isFindable(key)
        ? pass.locator({ names: [key], isLoose: true, reading: Reading.Typed }, false)
        : undefined,
    requested(key) {
      // Some libraries write `=` in a string as an escape.
      const inText = [`${key}=`, String.raw`${key}\u003d`].map(patternOfKey);
      return [
        first(OTHER_KEYS.get(key) ?? []),
        absentWithout(() => ({ type: 'choice', parts: inText })),
      ];
    },
  };
}

/** A wrapper's fields come before those of the line inside. */
function inWrapper({ layout }: Wrapper, inner: MessageLocators): MessageLocators {
  const pass = layoutPass(layout, undefined, true);
  return {
    ...inner,
    field(name) {
      const inside = inner.field(name);
      if (!inside || name === 'message' || !layout.fields.includes(name)) return inside;
      const reading = name === 'time' ? Reading.Text : Reading.Field;
      return [pass.locator({ name, reading }), ...plannersOf(inside)];
    },
  };
}

function locatorsIn({ layout, declared }: Form, wrapper: Wrapper | undefined): MessageLocators {
  if (layout.isMultiline || declared?.pairs || wrapper?.declared.escaped) return NO_LOCATORS;
  const { keys } = layout;
  const mayHavePartialLines = wrapper?.layout.fields.includes('partial') ?? false;
  const isJson = keys?.name === 'json';
  const inner = keys
    ? inKeys(
        keyPass(isJson ? 'json' : 'logfmt', wrapper?.layout),
        isJson,
        keys.type ?? '',
        mayHavePartialLines,
      )
    : inLayout(layout, layoutPass(layout, wrapper?.layout), mayHavePartialLines);
  const all = wrapper ? inWrapper(wrapper, inner) : inner;
  const isChecked = keys !== undefined && !wrapper;
  const checked = checkingStamps((stamp) => parseTime(stamp) !== undefined);
  return {
    ...all,
    field: (name) =>
      name === 'time' && !isChecked ? refined(all.field(name), checked) : all.field(name),
  };
}

function remembering(find: (key: string) => Locator | undefined): typeof find {
  const known = new Map<string, Locator | undefined>();
  return (key) => (known.has(key) ? known : known.set(key, find(key))).get(key);
}

const known = new WeakMap<LogLayouts, Map<Form, MessageLocators>>();

/** The kinds of a form's levels get the very same locators, so that their blocks are read together. */
export function locatorsOf(form: Form, log: LogLayouts): MessageLocators {
  const ofLog = known.get(log) ?? new Map<Form, MessageLocators>();
  let locators = ofLog.get(form);
  if (!locators) {
    const { field, pair, requested } = locatorsIn(form, log.wrapper);
    locators = {
      field: remembering(field),
      pair: remembering(pair),
      requested: remembering(requested),
    };
    known.set(log, ofLog.set(form, locators));
  }
  return locators;
}
