import { instantIn, timeIn } from '../../engine/blocks/block-time';
import { UserError } from '../../engine/errors';
import type { Time } from '../../engine/values/time';
import { GrowingList } from '../browse/id-list';
import { TIME_REACH } from '../merge/lane';
import { anchorOf, type LogStart, logStartAt, zoneNotes } from '../merge/log-start';
import { type Lane, MergeQueue } from '../merge/merge-queue';
import { type Observer, TimeSlicer } from '../runtime/run';
import type { IndexedFile } from './indexed-file';
import { IndexedText, type LineFinder, type Place } from './indexed-text';
import { MergedTree } from './merged-tree';
import { NO_MESSAGE } from './message-times';

/** How many messages are merged between two chances to cancel. */
const BATCH = 1 << 14;

/** The first message that has a time, among those read so far. */
function startOf({ tree }: IndexedFile): { start: LogStart; id: number } | undefined {
  if (!tree.format.timed) return undefined;
  for (let id = 0; id < tree.settled && tree.index.start(id) <= TIME_REACH; id++) {
    const start = tree.isRecord(id) ? logStartAt(tree.block(id)) : undefined;
    if (start) return { start, id };
  }
  return undefined;
}

/** Whether enough of a file has been read to say if it has times. */
export function showsItsTimes(file: IndexedFile): boolean {
  const { format, byteCount } = file.tree;
  return file.isComplete || !format.timed || byteCount > TIME_REACH || startOf(file) !== undefined;
}

/** How far one file has been merged. */
class FileLane implements Lane {
  instant = NaN;
  isHidden = false;
  /** For each of its blocks that has been passed, the id of that one or the next in the merged log. */
  readonly mergedIds = new GrowingList();

  constructor(
    readonly file: IndexedFile,
    readonly rank: number,
    private readonly firstInstant: number,
  ) {}

  /** Finds the next message. One with no time stays behind the one before it. */
  advance(mergedCount: number): boolean {
    const { mergedIds } = this;
    const { times } = this.file;
    for (let id = mergedIds.length; ; id++) {
      if (id >= times.length && times.isBehind) times.readSome();
      if (id >= times.length) return false;
      if (times.rankAt(id) === NO_MESSAGE) {
        mergedIds.push(mergedCount);
        continue;
      }
      const instant = times.instantAt(id);
      if (!Number.isNaN(instant)) this.instant = instant;
      else if (Number.isNaN(this.instant)) this.instant = this.instantBefore(id);
      return true;
    }
  }

  rewind(mergedId: number): void {
    this.mergedIds.length = this.mergedIds.countBefore(mergedId);
    this.instant = NaN;
  }

  private instantBefore(id: number): number {
    for (let at = id - 1; at >= 0; at--) {
      const instant = this.file.times.instantAt(at);
      if (!Number.isNaN(instant)) return instant;
    }
    return this.firstInstant;
  }
}

/** Several logs as one, in order of time. Each file keeps its own order, and ties go by file. */
export class MergedLog extends IndexedText {
  declare readonly tree: MergedTree;
  readonly lines: LineFinder = {
    offsetOf: (line) => this.offsetOf(line),
    lineAt: (offset) => this.lineAt(offset),
  };
  private readonly lanes: readonly FileLane[];

  private constructor(
    name: string,
    readonly files: readonly [IndexedFile, ...IndexedFile[]],
    firstInstants: readonly number[],
    models: readonly Time[],
  ) {
    const trees = files.map(({ tree }) => tree);
    super(new MergedTree(name, files[0].tree.format, trees));
    this.lanes = files.map((file, i) => new FileLane(file, i, firstInstants[i] as number));
    const zones = new Set(models.map(({ zoneMinutes }) => zoneMinutes));
    const model = models.find(({ year }) => year !== undefined) ?? models[0];
    this.mixesZones = new Set([...zones].map((zone) => zone ?? 0)).size > 1;
    this.times.model = model && { ...model, zoneMinutes: zones.size > 1 ? 0 : model.zoneMinutes };
  }

  /** Each of the files must be read as far as `showsItsTimes` asks. Those with none are left out. */
  static of(name: string, files: readonly IndexedFile[], note: Observer['note']): MergedLog {
    const found = files.map((file) => ({ file, first: startOf(file) }));
    const anyHasDate = found.some(({ first }) => first?.start.hasDate);
    const timed = found.flatMap(({ file, first }) => {
      if (first && (first.start.hasDate || !anyHasDate)) return [{ file, ...first }];
      const lack = first ? 'times with no date' : 'no times';
      if (file.tree.byteCount > 0) note(`${file.tree.source.name} has ${lack}, and is left out.`);
      return [];
    });
    const [first, ...others] = timed.map(({ file }) => file);
    if (!first) throw new UserError('None of the files has times to merge by.');
    const starts = timed.map(({ start }) => start);
    const anchor = anchorOf(starts);
    const instants = timed.map(({ file, id, start }) => {
      const message = file.tree.block(id);
      if (!start.hasYear) message.kind.declaration.clock?.placeNear(anchor);
      return instantIn(message) ?? start.instant;
    });
    const models = timed.flatMap(({ file, id, start }) => {
      const time = timeIn(file.tree.block(id));
      return time ? { ...time, year: start.hasYear ? time.year : undefined } : [];
    });
    for (const text of zoneNotes(starts)) note(text);
    return new MergedLog(name, [first, ...others], instants, models);
  }

  isHidden(file: number): boolean {
    return this.lanes[file]?.isHidden === true;
  }

  placeOf(line: number): Place {
    const { tree } = this;
    const id = tree.index.firstAfter(line) - 1;
    if (id < 0) return { file: 0, line: 0 };
    const within = line - tree.index.startLine(id);
    return { file: tree.fileOf(id), line: tree.originalOf(id).startLine + within };
  }

  lineOf({ file, line }: Place): number | undefined {
    const lane = this.lanes[file];
    const message = lane?.file.tree.blocksAt(line).find(({ isRecord }) => isRecord);
    const id = message && lane?.mergedIds.at(message.id);
    if (!message || id === undefined) return undefined;
    return this.tree.index.startLine(id) + line - message.startLine;
  }

  /** Merges as far as the files have been read: no further than the slowest of them. */
  async merge(observer: Observer): Promise<void> {
    const { tree } = this;
    const slicer = new TimeSlicer(observer);
    const shown = this.lanes.filter(({ isHidden }) => !isHidden);
    const queue = new MergeQueue<FileLane>();
    for (const lane of shown) {
      if (lane.advance(tree.settled)) queue.add(lane);
      else if (!lane.file.isComplete) return;
    }
    for (let canGoOn = true; canGoOn && queue.first;) {
      canGoOn = this.mergeBatch(queue);
      await this.keepFiltering(observer);
      await slicer.step(tree.source.name, undefined);
    }
    this.isComplete = !queue.first;
  }

  /** Takes a file's last message back, with all after it, before the file is read further. */
  async reopen(file: IndexedFile): Promise<void> {
    const { index } = file.tree;
    const last = index.size > 0 ? file.tree.rootOf(index.size - 1) : 0;
    const id = this.lanes.find((lane) => lane.file === file)?.mergedIds.at(last);
    if (id !== undefined) await this.takeBack(id);
  }

  /** Leaves these files out of all that is merged after this, which is everything. */
  async hide(hidden: readonly number[]): Promise<void> {
    await this.takeBack(0);
    for (const lane of this.lanes) lane.isHidden = hidden.includes(lane.rank);
    this.isComplete = this.lanes.every(({ isHidden }) => isHidden);
  }

  private async takeBack(id: number): Promise<void> {
    const { index, lineCount } = this.tree;
    await this.rewind(id, id < index.size ? index.startLine(id) : lineCount + 1);
    for (const lane of this.lanes) lane.rewind(id);
  }

  /** Says whether more can be merged before a file has been read further. */
  private mergeBatch(queue: MergeQueue<FileLane>): boolean {
    const { tree, times } = this;
    for (let left = BATCH, lane; left > 0 && (lane = queue.first); left--) {
      const { file, mergedIds } = lane;
      const id = mergedIds.length;
      mergedIds.push(tree.settled);
      tree.append(lane.rank, id);
      times.add(file.times.instantAt(id), file.times.rankAt(id));
      if (lane.advance(tree.settled)) queue.update();
      else if (file.isComplete) queue.removeFirst();
      else return false;
    }
    return true;
  }

  private offsetOf(line: number): number {
    const { tree } = this;
    if (line > tree.lineCount) return tree.byteCount;
    const id = Math.max(0, tree.index.firstAfter(line) - 1);
    if (line <= tree.index.startLine(id)) return tree.index.start(id);
    const place = this.placeOf(line);
    const { lines } = this.files[place.file] as IndexedFile;
    return tree.index.start(id) + lines.offsetOf(place.line) - tree.startInFile(id);
  }

  private lineAt(offset: number): number {
    const { index, lineCount } = this.tree;
    const id = this.tree.idAt(offset);
    if (id >= index.size) return lineCount;
    let line = index.startLine(id);
    while (line < index.endLine(id) && this.offsetOf(line + 1) <= offset) line++;
    return line;
  }
}
