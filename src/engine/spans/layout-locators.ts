import { Cell, Answer, type Reading } from '../kernel/batch-codes';
import { kernel } from '../kernel/kernel';
import { ANSWERS, PLAN } from '../kernel/memory';
import { Extent } from '../kernel/ops';
import type { Layout } from '../layouts/layout';
import { type Program, reserve } from '../layouts/program';
import { decode } from '../lines/bytes';
import { SharedPass } from './locator';

/** A field of a layout, by its name in the template. */
export interface LayoutField {
  readonly name: string;
  readonly reading: Reading;
}

/** The addresses of a program and of a wrapper's, which is 0 if there is none. */
export function addressesOf(
  own: Program | undefined,
  wrapper: Program | undefined,
): [number, number] {
  reserve((own?.size ?? 0) + (wrapper?.size ?? 0));
  return [own?.address ?? 0, wrapper?.address ?? 0];
}

/** Matches each block's first line with a layout, inside a wrapper if there is one, and marks only the wanted fields. */
export function layoutPass(
  layout: Layout,
  wrapper?: Layout,
  isWrapper = false,
): SharedPass<LayoutField> {
  return new SharedPass((targets) => {
    const slots = [...new Set(targets.map(({ field }) => field.name))];
    const [own, outer] = [layout.marking(slots), wrapper?.program().program];
    // A message has its opener's stamp, whether or not the rest of its line fits.
    const isStampOnly = !isWrapper && slots.join() === 'time' && layout.opensWithTime;
    const extent = isStampOnly ? Extent.SureOpener : Extent.Whole;
    const plan = targets.flatMap(({ column, field }) => [
      column,
      slots.indexOf(field.name),
      field.reading,
    ]);
    return () => {
      const { words, readLayout } = kernel();
      const addresses = addressesOf(own, outer);
      words.set(plan, PLAN / 4);
      readLayout(...addresses, targets.length, extent);
    };
  });
}

/**
 * Leaves to their blocks the rows whose stamps are not accepted. In a run of stamps that differ only in
 * their minutes and seconds, the first answers for all.
 */
export function checkingStamps(
  accepts: (stamp: string) => boolean,
): (column: number, rows: Uint16Array) => void {
  return (column, rows) => {
    const { bytes, words, findClockRuns } = kernel();
    let isAccepted = true;
    findClockRuns(column);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i] as number;
      const cell = column / 4 + row * 4;
      if (bytes[ANSWERS + row] === Answer.No) {
        isAccepted =
          words[cell + 2] !== Cell.Text ||
          accepts(decode(bytes.subarray(words[cell], words[cell + 1])));
      }
      if (!isAccepted) words[cell + 2] = Cell.Unread;
    }
  };
}
