/** Anything quicker is too noisy to tell a curve by. */
export const NOTICEABLE_MILLISECONDS = 15;
/** Four times the text takes a quadratic pattern sixteen times as long. */
const MOST_GROWTH = 9;
const STEPS = 2;

/**
 * Says how the time grows, if it grows faster than the text. At a stated limit the time may jump,
 * or be steep until the limit cuts the work off, but it is linear from there on. A curve stays
 * steep, so it is one only if it is steep at every step.
 */
export async function curveIn(
  timeAt: (length: number) => Promise<number>,
  length: number,
): Promise<string | undefined> {
  // A pause of the machine can only add time.
  const bestAt = async (size: number): Promise<number> =>
    Math.min(await timeAt(size), await timeAt(size));
  let time = await bestAt(length);
  const times = [time];
  for (let step = 1; step <= STEPS; step++) {
    const most = MOST_GROWTH * Math.max(time, NOTICEABLE_MILLISECONDS);
    time = await bestAt(length * 4 ** step);
    if (time <= most) return undefined;
    times.push(time);
  }
  return `slower than linear: ${times.map((each) => each.toFixed(0)).join(', then ')} ms`;
}
