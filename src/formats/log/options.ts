import type { Format } from '../../engine/blocks/format';
import { measure } from '../../engine/detect/signs';
import type { DateOrder } from '../../engine/values/time';
import { zoneNamed } from '../../engine/values/zone';
import { cuttingOf, detectedStructure, log, structureOf } from '.';
import { OwnLayout } from './own-layout';

/** What the user has said about how logs are written. */
export interface LogOptions {
  readonly layout?: string | undefined;
  readonly dateOrder?: DateOrder | undefined;
  readonly zone?: string | undefined;
}

/** The log format, as these options change it. A mistake in one of them is a `UserError`. */
export function logFormat({ layout, dateOrder, zone }: LogOptions): Format {
  const options = { dateOrder, zone: zone === undefined ? undefined : zoneNamed(zone) };
  if (layout === undefined)
    return { ...log, structure: (head) => detectedStructure(head, options) };
  const own = new OwnLayout(layout);
  const planOf = measure((head) => own.planFor(head));
  return {
    ...log,
    signs: undefined,
    explain: () => ['Layout: your own', `Template: ${own.template}`],
    cutting: (head) => cuttingOf(head, planOf(head).plan),
    structure(head) {
      const { plan, fitting, studied } = planOf(head);
      const structure = structureOf(head, plan, {
        ...options,
        dateOrder: dateOrder ?? own.dateOrder,
      });
      return (out) => {
        const { notes, source } = out.tree;
        if (fitting * 2 < studied) {
          notes.add(
            `${source.name}: the layout fits only ${fitting} of the first ${studied} lines that could start a message.`,
          );
        }
        return structure(out);
      };
    },
  };
}
