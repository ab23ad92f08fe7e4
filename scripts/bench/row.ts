import { type Contender, type Measured, reading } from './measure';

export interface Outcome {
  readonly ours?: string;
  readonly against?: string;
  /** The time of only reading the input. */
  readonly reading?: string | undefined;
  /** The figure that has a target. */
  readonly result: string;
  readonly target?: string;
  readonly isMet: boolean;
}

export interface Row {
  readonly title: string;
  run(): Promise<Outcome>;
}

export interface Race {
  readonly ours: Contender;
  readonly peer: Contender;
  readonly peerName: string;
  /** The most that our time may be, as a multiple of the peer's. */
  readonly ratio: number;
  /** The input, to be timed when it is only read. */
  readonly file?: string;
  readonly rounds?: number;
  /** The two do different work, so their answers differ. */
  readonly unlike?: boolean;
  /** Its memory grows with its answer, so the limit does not apply. */
  readonly holdsAll?: boolean;
}

export const MEMORY_LIMIT = 150;

export function timeText({ seconds, megabytes }: Measured): string {
  const time = seconds < 0.1 ? `${(seconds * 1000).toFixed(1)} ms` : `${seconds.toFixed(2)} s`;
  return megabytes === undefined ? time : `${time}, ${megabytes.toFixed(0)} MB`;
}

function quickest(runs: readonly Measured[]): Measured {
  const best = runs.reduce((a, b) => (b.seconds < a.seconds ? b : a));
  return {
    ...best,
    megabytes: best.megabytes && Math.max(...runs.map(({ megabytes = 0 }) => megabytes)),
  };
}

/** Runs both sides by turns, and takes the best time and the worst memory of each. */
export function race(title: string, prepare: () => Race): Row {
  async function run(): Promise<Outcome> {
    const { ours, peer, peerName, ratio, file, rounds = 5, unlike, holdsAll } = prepare();
    const [own, other, reads]: [Measured[], Measured[], Measured[]] = [[], [], []];
    for (let round = 0; round < rounds; round++) {
      if (file) reads.push(await reading(file)());
      own.push(await ours());
      // A peer that takes many seconds is not moved much by a disturbance.
      if ((other[0]?.seconds ?? 0) < 5) other.push(await peer());
    }
    const [a, b] = [quickest(own), quickest(other)];
    if (a.answer === '' || (!unlike && a.answer !== b.answer)) {
      throw new Error(
        `The answers differ: ${a.answer.slice(0, 200)} and ${b.answer.slice(0, 200)}`,
      );
    }
    const found = a.seconds / b.seconds;
    return {
      ours: timeText(a),
      against: `${timeText({ ...b, megabytes: undefined })}, ${peerName}`,
      reading: file && timeText(quickest(reads)),
      result: `${found.toFixed(found < 0.1 ? 3 : 2)}x`,
      target: `${Number(ratio.toFixed(3))}x`,
      isMet: found <= ratio && (holdsAll === true || (a.megabytes ?? 0) <= MEMORY_LIMIT),
    };
  }
  return { title, run };
}
