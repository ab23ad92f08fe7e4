import type { Block } from '../../engine/blocks/block';
import { valueOf } from '../../engine/blocks/fields';
import { fieldKey, type FieldReader, Kind, type Pair, type Value } from '../../engine/blocks/kind';
import { pairsInText } from '../../engine/blocks/notations';
import type { LogClock } from '../../engine/clock/log-clock';
import { UNREAD } from '../../engine/kernel/ops';
import { NOWHERE } from '../../engine/spans/field-locators';
import { located, locatedByKey } from '../../engine/spans/locator';
import { LEVELS } from '../../engine/values/levels';
import type { Form } from './forms';
import { OTHER_KEYS } from './layouts/keys';
import { locatorsOf } from './locators';
import { type LogLayouts, Reading } from './reading';

/** Every message has a place for these, which no `key=value` in its text fills. */
const COMMON = ['time', 'level', 'code', 'logger', 'message', 'exception'];
/** A message has these where its layout has them. */
const OF_LAYOUTS =
  'host pid thread service stream client user method path status bytes referer agent duration'.split(
    ' ',
  );
/** Parts of a template that only help to read other fields. */
const HELPERS = ['partial', 'title', 'clock', 'query'];

const readers = (
  names: readonly string[],
  reader: (name: string) => FieldReader,
): Record<string, FieldReader> => Object.fromEntries(names.map((name) => [name, reader(name)]));

export const messageKind = new Kind({
  id: 'message',
  icon: 'event',
  detail: 'time',
  fields: readers([...COMMON, ...OF_LAYOUTS], () => () => undefined),
  pairs: {
    about: "the keys of a JSON or logfmt line, the figures of a slow query, and a layout's own",
    read: () => [],
  },
});

/** The kind for the messages of one form and level. With its level known, a filter need not read the text. */
export function kindOf(
  form: Form,
  rank: number,
  log: LogLayouts,
  clock: LogClock,
  isNested: boolean,
): Kind {
  const read = (block: Block): Reading => new Reading(block, form, rank, log);
  const pairsOf = (block: Block): Pair[] => {
    const reading = block.remember(read);
    return pairsInText(reading.keyed ? (reading.message ?? '') : reading.lines.join('\n'));
  };
  function onRequest(block: Block, key: string): Value | undefined {
    if (key === 'isotime') return clock.isoTimeOf(block);
    if (key === 'gap') return clock.gapBefore(block);
    if (COMMON.includes(key)) return undefined;
    const named = block.remember(pairsOf).filter(([name]) => fieldKey(name) === key);
    return (
      block.remember(read).keyed?.first(OTHER_KEYS.get(key) ?? []) ??
      valueOf(named.map(([, value]) => value))
    );
  }
  const layouts = [log.wrapper, form, ...log.forms].flatMap((it) => it?.layout.fields ?? []);
  const names = [...new Set([...OF_LAYOUTS, ...layouts])].filter(
    (name) =>
      layouts.includes(name) &&
      ![...COMMON, ...HELPERS].includes(name) &&
      !(name === 'date' && layouts.includes('clock')),
  );
  const level = LEVELS[rank];
  const hasPairs =
    form.layout.keys !== undefined ||
    form.declared?.pairs !== undefined ||
    log.wrapper?.declared.escaped;
  const locators = locatorsOf(form, log);
  const readerOf = (name: string): FieldReader => {
    if (name === 'level' && rank !== UNREAD)
      return located(() => level, level ? undefined : NOWHERE);
    const own: FieldReader = (block) => block.remember(read).value(name);
    if (name !== 'host' || !isNested) return located(own, locators.field(name));
    // Inside a capture, the host is the one whose prompt it is.
    return (block) => (block.parent?.field('host') === undefined ? own(block) : undefined);
  };
  return new Kind({
    ...messageKind.declaration,
    name: (block) => block.remember(read).name,
    fields: readers([...COMMON, ...names], readerOf),
    constant: level && ['level'],
    appended: names.map(fieldKey),
    pairs: hasPairs
      ? {
          about: 'each key',
          read: locatedByKey((block: Block) => block.remember(read).pairs, locators.pair),
        }
      : undefined,
    onRequest: locatedByKey(onRequest, (key) => {
      if (key === 'isotime' || key === 'gap') return undefined;
      return COMMON.includes(key) ? NOWHERE : locators.requested(key);
    }),
    clock,
  });
}
