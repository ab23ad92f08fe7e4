import type { Candidate } from './candidate';
import { agreement, share } from './evidence';
import { alternate } from './headers';
import type { Sample } from './sample';

// A score judges each candidate alone. Where two describe the same structure, the relative
// positions of their blocks are a better guide to which is right.

const CONTENDERS = 40;
const SHOWN = 8;

function isHeaded({ by }: Candidate): boolean {
  return by === 'header' || by === 'pair' || by === 'margin';
}

/** The same blocks, started at a line further up. */
function startsEarlier(sample: Sample, rival: Candidate, leader: Candidate): boolean {
  if (leader.by === 'pair' && rival.by !== 'pair') return false;
  if (!sample.partial && rival.starts.length !== leader.starts.length) return false;
  if (!alternate(rival.starts, leader.starts)) return false;
  const afterBlankShare = ({ starts }: Candidate): number =>
    share(starts.slice(1), (i) => sample.isBlank(i - 1));
  if (afterBlankShare(rival) < afterBlankShare(leader) - 0.5) return false;
  const gaps = leader.starts.map((line, n) => line - (rival.starts[n] ?? 0));
  return rival.score >= (agreement(gaps) > 0.9 ? 0.4 : 0.6) * leader.score;
}

/** The same blocks and a few more, whose headers are worded otherwise. */
function isWider(sample: Sample, rival: Candidate, leader: Candidate): boolean {
  if (leader.by === 'pair' || rival.starts.length <= leader.starts.length) return false;
  const own = new Set(rival.starts);
  if (rival.score < 0.8 * leader.score || !leader.starts.every((line) => own.has(line)))
    return false;
  const shared = new Set(leader.starts);
  const contexts = new Set(leader.starts.map((i) => sample.contexts[i]));
  const more = rival.starts.filter((line) => !shared.has(line));
  return share(more, (i) => contexts.has(sample.contexts[i])) > 0.6;
}

/** Nearly all the lines at the margin start alike, so the few others are strays. */
function refines(rival: Candidate, margin: Candidate): boolean {
  const all = new Set(margin.starts);
  return (
    margin.by === 'margin' &&
    rival.score >= 0.8 * margin.score &&
    rival.starts.length >= 0.9 * all.size &&
    rival.starts.every((line) => all.has(line))
  );
}

/** Blocks that hold the leader's, as a job holds its steps. */
function encloses(rival: Candidate, leader: Candidate): boolean {
  const { starts } = rival;
  const inner = new Set(leader.starts);
  if (starts.length > 0.8 * inner.size || (starts[0] ?? 0) >= (leader.starts[0] ?? 0)) return false;
  if (rival.score < 0.75 * leader.score || starts.some((line) => inner.has(line))) return false;
  let next = 0;
  const holds = (line: number, n: number): boolean => {
    while ((leader.starts[next] ?? Infinity) < line) next++;
    return (leader.starts[next] ?? Infinity) < (starts[n + 1] ?? Infinity);
  };
  return share(starts, holds) >= 0.6;
}

/** A header names its block, and leaves out the preamble that a separator would count. */
function headsSameBlocks(rival: Candidate, leader: Candidate): boolean {
  const own = new Set(rival.starts);
  const others = leader.starts.filter((line) => !own.has(line));
  const isEdge = (line: number): boolean =>
    line < (rival.starts[0] ?? 0) || (own.size > 3 && line === leader.starts.at(-1));
  return (
    rival.score >= 0.5 * leader.score &&
    own.size <= leader.starts.length &&
    others.length <= Math.max(1, own.size / 2) &&
    others.every(isEdge)
  );
}

/** The same blocks, where some have lines above their header that the leader would put in the block before. */
function keepsLinesAboveHeaders(rival: Candidate, leader: Candidate): boolean {
  const { starts } = rival;
  if (starts.length !== leader.starts.length || rival.score < 0.7 * leader.score) return false;
  const within = (line: number, n: number): boolean =>
    line >= (starts[n] ?? 0) && line < (starts[n + 1] ?? Infinity);
  const led = share(leader.starts.slice(1), (line, n) => line !== starts[n + 1]);
  return led > 0.1 && led < 0.9 && leader.starts.every(within);
}

function outranks(sample: Sample, rival: Candidate, leader: Candidate): boolean {
  if (rival.by === 'separator')
    return leader.by === 'header' && keepsLinesAboveHeaders(rival, leader);
  if (rival.by === 'period') return isHeaded(leader) && startsEarlier(sample, rival, leader);
  if (!isHeaded(rival) || (leader.by === 'run' && leader.starts.length <= 3)) return false;
  if (refines(rival, leader)) return true;
  if (refines(leader, rival)) return false;
  if (!isHeaded(leader))
    return headsSameBlocks(rival, leader) || (leader.by === 'separator' && encloses(rival, leader));
  return (
    startsEarlier(sample, rival, leader) ||
    isWider(sample, rival, leader) ||
    encloses(rival, leader)
  );
}

/** The best few, in order. A candidate that outranks the leader takes the leader's score, since the evidence is the same. */
export function ranked(sample: Sample, candidates: readonly Candidate[]): Candidate[] {
  let left = candidates
    .filter(({ score, starts }) => score > 0 && starts.length > 1)
    .sort((a, b) => b.score - a.score)
    .slice(0, CONTENDERS);
  const order: Candidate[] = [];
  for (let [top] = left; top && order.length < SHOWN; [top] = left) {
    let leader = top;
    const beaten = new Set([top]);
    const isRival = (it: Candidate): boolean => !beaten.has(it) && outranks(sample, it, leader);
    for (let rival; (rival = left.find(isRival)); leader = rival) beaten.add(rival);
    order.push({ ...leader, score: top.score });
    left = left.filter((it) => it !== leader);
  }
  return order;
}
