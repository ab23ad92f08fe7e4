import type { Block } from '../../engine/blocks/block';
import { valueOf } from '../../engine/blocks/fields';
import { fieldKey, type FieldReader, Kind, type Value } from '../../engine/blocks/kind';
import { pairsInText } from '../../engine/blocks/notations';
import type { LogClock } from '../../engine/clock/log-clock';
import { UNREAD } from '../../engine/kernel/ops';
import { NOWHERE } from '../../engine/spans/field-locators';
import { located, locatedByKey } from '../../engine/spans/locator';
import { LEVELS } from '../../engine/values/levels';
import { parseTime } from '../../engine/values/time';
import type { Form } from './forms';
import { OTHER_KEYS } from './layouts/keys';
import { locatorsOf } from './locators';
import { type LogLayouts, Reading } from './reading';

/** Every message has a place for these, which no `key=value` in its text fills. */
const COMMON = ['time', 'level', 'code', 'logger', 'message', 'exception'] as const;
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
  const pairsOf = (block: Block): ReturnType<typeof pairsInText> => {
    const reading = block.remember(read);
    return pairsInText(reading.keyed ? (reading.message ?? '') : reading.lines.join('\n'));
  };
  function onRequest(block: Block, key: string): Value | undefined {
    if (key === 'isotime') return clock.isoTimeOf(block);
    if (key === 'gap') return clock.gapBefore(block);
    if (COMMON.some((name) => name === key)) return undefined;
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
  const withLocator = (name: string, reader: FieldReader): FieldReader =>
    located(reader, name === 'host' && isNested ? undefined : locators.field(name));
  return new Kind({
    ...messageKind.declaration,
    name: (block) => block.remember(read).name,
    fields: {
      ...readers(COMMON, (name) =>
        withLocator(
          name,
          (block) => block.remember(read)[name as (typeof COMMON)[number]] || undefined,
        ),
      ),
      ...readers(names, (name) =>
        withLocator(name, (block) =>
          // Inside a capture, the host is the one whose prompt it is.
          name === 'host' && isNested && block.parent?.field('host') !== undefined
            ? undefined
            : block.remember(read).field(name),
        ),
      ),
      time: withLocator('time', (block) => {
        const { time } = block.remember(read);
        return time && parseTime(time) ? time : undefined;
      }),
      ...(rank === UNREAD ? {} : { level: located(() => level, level ? undefined : NOWHERE) }),
    },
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
      return COMMON.some((name) => name === key) ? NOWHERE : locators.requested(key);
    }),
    clock,
  });
}
