import { kernel } from '../kernel/kernel';

/** Fills a column's cells for some rows, which are also in the kernel's list: see `Cell`. */
export type Pass = (rows: Uint16Array) => void;

/** What the locators of one kind's fields share while they are planned. */
export interface Planning {
  /** The locator is the first for its field, and so gets every row. All such are planned and run before any other. */
  readonly isFirst: boolean;
  /** The targets of each `SharedPass` so far. */
  readonly targets: Map<object, unknown[]>;
  /** The address of a column that no field has, if one is left. */
  spareColumn(): number | undefined;
}

/** Plans how the kernel finds a field in many blocks at once, for the column at an address. It gives nothing if it cannot. */
export type PassPlanner = (column: number, planning: Planning) => Pass | undefined;

/** Each planner of a list gets the rows to which those before it gave no value. */
export type Locator = PassPlanner | readonly PassPlanner[];

/**
 * A reader of blocks may say how the kernel finds the same values. The reader stays the definition:
 * a locator gives just what it would, and leaves `Cell.Unread` wherever it is not sure.
 */
export interface Located {
  readonly locator?: Locator | undefined;
}

/** The same for a reader of many fields, which are told apart by their keys. */
export interface LocatedByKey {
  readonly locatorOf?: ((key: string) => Locator | undefined) | undefined;
}

export function located<Reader extends object>(
  read: Reader,
  locator: Locator | undefined,
): Reader & Located {
  return Object.assign(read, { locator });
}

export function locatedByKey<Reader extends object>(
  read: Reader,
  locatorOf: (key: string) => Locator | undefined,
): Reader & LocatedByKey {
  return Object.assign(read, { locatorOf });
}

export function plannersOf(locator: Locator): readonly PassPlanner[] {
  return typeof locator === 'function' ? [locator] : locator;
}

/** A locator whose cells are then worked on further. */
export function refined(
  locator: Locator | undefined,
  refine: (column: number, rows: Uint16Array) => void,
): Locator | undefined {
  const planners = locator && plannersOf(locator);
  return planners?.map((plan): PassPlanner => (column, planning) => {
    const pass = plan(column, planning);
    return (
      pass &&
      ((rows) => {
        pass(rows);
        refine(column, rows);
      })
    );
  });
}

export interface Target<Field> {
  readonly column: number;
  readonly field: Field;
}

/** One pass that fills several columns, so that a line is taken apart once for all its fields. */
export class SharedPass<Field> {
  constructor(private readonly plan: (targets: readonly Target<Field>[]) => Pass) {}

  /** A field that is only a fallback is found ahead of need if it `isCheap`, and else by a pass of its own. */
  locator(field: Field, isCheap = true): PassPlanner {
    return (column, planning) => {
      const joined = planning.targets.get(this) as Target<Field>[] | undefined;
      const place = joined && (planning.isFirst ? column : isCheap && planning.spareColumn());
      if (joined && place) {
        joined.push({ column: place, field });
        return place === column ? () => undefined : () => kernel().copyCells(place, column);
      }
      const targets = [{ column, field }];
      if (planning.isFirst) planning.targets.set(this, targets);
      let pass: Pass | undefined;
      return (rows) => (pass ??= this.plan(targets))(rows);
    };
  }
}
