import type { Time } from '../values/time';
import type { Block } from './block';

/**
 * The times of one text's blocks, with the order of day and month, the year and the zone settled.
 * A kind whose blocks have times declares it, and all such kinds of one text share one.
 * Whatever it has to guess, it tells in the tree's notes.
 */
export interface Clock {
  /** Milliseconds since 1970 in UTC. A stamp with no zone is in the user's `zone`, or else in UTC. */
  instantOf(block: Block): number | undefined;
  /** The same time in parts. It has `zoneMinutes` only if the stamp or the user states a zone. */
  timeOf(block: Block): Time | undefined;
  /**
   * How a block's time stands to one that a user wrote: below 0, 0 or above, or NaN where either is
   * no time. What the user leaves out, be it the zone, the year or the date, is the log's own.
   */
  compare(block: Block, wanted: string): number;
  /** Whether the text's stamps have a year. */
  readonly statesYear: boolean;
  /** Gives stamps with no year the years that put the first of them nearest to an instant. */
  placeNear(instant: number): void;
}
