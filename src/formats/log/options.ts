import type { Format } from '../../engine/blocks/format';
import { measure } from '../../engine/detect/signs';
import type { DateOrder } from '../../engine/values/time';
import { zoneNamed } from '../../engine/values/zone';
import { log, readingBy } from '.';
import { OwnLayout } from './own-layout';
import { detectedPlan } from './plan';

/** What the user has said about how logs are written. */
export interface LogOptions {
  readonly layout?: string | undefined;
  readonly dateOrder?: DateOrder | undefined;
  readonly zone?: string | undefined;
}

/** The log format, as these options change it. A mistake in one of them is a `UserError`. */
export function logFormat({ layout, dateOrder, zone }: LogOptions): Format {
  const options = { dateOrder, zone: zone === undefined ? undefined : zoneNamed(zone) };
  if (layout === undefined) return { ...log, ...readingBy(detectedPlan, options) };
  const own = new OwnLayout(layout);
  const fitOf = measure((head) => own.planFor(head));
  options.dateOrder ??= own.dateOrder;
  const { structure, cutting } = readingBy((head) => fitOf(head).plan, options);
  return {
    ...log,
    signs: undefined,
    explain: () => ['Layout: your own', `Template: ${own.layout.source}`],
    cutting,
    structure: (head) => (out) => {
      const { fitting, studied } = fitOf(head);
      const note = `the layout fits only ${fitting} of the first ${studied} lines that could start a message.`;
      if (fitting * 2 < studied) out.tree.notes.add(`${out.tree.source.name}: ${note}`);
      return structure(head)(out);
    },
  };
}
