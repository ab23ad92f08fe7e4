import { statSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { NO_FORMAT } from '../../api/format-override';
import { formatOf, type InputSet } from '../../api/inputs';
import { refuseBinary, SILENT } from '../../api/runtime';
import type { Input, Observer } from '../../api/types';
import { type IndexedFile, MergedLog, showsItsTimes } from '../../api/viewer';
import type { Format } from '../../engine/blocks/format';
import { planAs } from '../../engine/detect/detection';
import { UserError } from '../../engine/errors';
import { isBinary } from '../../engine/lines/encoding';
import type { Source } from '../../engine/lines/source';
import { FileSource } from '../file-source';
import { Spool } from '../spool';
import { CopiedSource } from './copied-source';
import type { DiskFiles } from './disk-files';
import { ViewedFile } from './viewed-file';

/** A file of no known format can still be scrolled and searched. */
const PLAIN_TEXT: Format = {
  id: NO_FORMAT,
  title: 'Plain text',
  extension: '.txt',
  kinds: [],
  records: 'none',
  structure: () => () => ({ line: () => undefined, end: () => undefined }),
  samples: [],
};

/** So many of a merge's files stay open: those written last. The others are copied and closed. */
const MOST_OPEN = 64;
/** An open stream holds many times the memory of an open file. */
const MOST_STREAMS = 4;
const WAIT_MILLISECONDS = 5;

function modified({ path = '' }: Input): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** One reading of the files that a viewer shows, from opening them to closing them. */
export class Reading {
  /** All that were opened, in the order of the inputs, even those that a merge leaves out. */
  readonly files: ViewedFile[] = [];
  readonly notes = new Set<string>();
  isClosed = false;
  /** Some files that could be followed have been copied. */
  followsOnlySome = false;
  private readonly spool = new Spool();
  private readonly indexing: Promise<void>[] = [];
  private failure: Error | undefined = undefined;
  private fileCount = 1;
  private readonly observer: Observer;

  constructor(
    private readonly disk: DiskFiles,
    progress: () => void,
  ) {
    const note = (message: string): void => void this.notes.add(message);
    this.observer = { note, progress, isCancelled: () => this.isClosed };
  }

  /** From 0 to 1. */
  get progress(): number {
    const shares = this.files.map(({ indexed, source }) =>
      indexed.isComplete ? 1 : (source.progress ?? 0),
    );
    return shares.reduce((sum, share) => sum + share, 0) / this.fileCount;
  }

  /** Starts to read, and gives what is to be shown as soon as there is a first screen of it. */
  async start(): Promise<IndexedFile | MergedLog> {
    try {
      const { merged } = this.disk.fileSet;
      return await (merged ? this.startMerged(merged.name) : this.startOne());
    } catch (error) {
      // A follower tries again and again, and must not run out of descriptors.
      await this.close();
      throw error;
    }
  }

  /** Ends when every file is indexed, or fails with the first that cannot be. */
  async indexed(): Promise<void> {
    await Promise.all(this.indexing);
    this.check();
  }

  /** Waits for the files to be read a little further. */
  async pause(): Promise<void> {
    await pause(WAIT_MILLISECONDS);
    this.check();
  }

  extend(file: ViewedFile): Promise<void> {
    return file.extend(this.observer);
  }

  merge(log: MergedLog): Promise<void> {
    return log.merge(this.observer);
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    await Promise.all(this.indexing);
    for (const { source } of this.files) await source.close();
    this.spool.close();
  }

  /** Ends the waiting of all who wait for more to be read. */
  fail(error: Error): void {
    this.failure ??= error;
  }

  private check(): void {
    if (this.failure) throw this.failure;
  }

  private async startOne(): Promise<IndexedFile> {
    const { path, name } = this.disk.first;
    const source = await this.disk.open(path, name, SILENT);
    const input = { path, name, open: () => source };
    const file = await this.add(this.disk.load(SILENT), input, source);
    await new Promise<void>((started) => void this.index(file, started).then(started));
    return file.indexed;
  }

  private async startMerged(name: string): Promise<MergedLog> {
    const { note } = this.observer;
    const set = this.disk.load(this.observer);
    const inputs = set.inputs as Input[];
    const times = new Map(inputs.map((input) => [input, modified(input)]));
    const newest = inputs
      .toSorted((a, b) => (times.get(b) ?? 0) - (times.get(a) ?? 0))
      .slice(0, MOST_OPEN);
    const kept: ViewedFile[] = [];
    this.fileCount = inputs.length;
    for (const input of inputs) {
      const source = await (input.path === undefined
        ? input.open(false)
        : this.disk.open(input.path, input.name, SILENT));
      if (isBinary(source.head)) {
        await source.close();
        note(`${input.name} is a binary file, and is left out.`);
        this.fileCount--;
        continue;
      }
      const isFile = source instanceof FileSource;
      const hasRoom = isFile || kept.filter(({ canFollow }) => !canFollow).length < MOST_STREAMS;
      if (hasRoom && newest.includes(input)) kept.push(await this.add(set, input, source));
      else {
        this.followsOnlySome ||= isFile;
        await this.index(await this.add(set, input, new CopiedSource(source, this.spool)));
        this.check();
      }
    }
    for (const file of kept) void this.index(file);
    const files = this.files.map(({ indexed }) => indexed);
    for (const file of files) while (!showsItsTimes(file)) await this.pause();
    if (files.length === 0) throw new UserError(`There are no logs in ${name}.`);
    return MergedLog.of(name, files, note);
  }

  private async add(set: InputSet, input: Input, source: Source): Promise<ViewedFile> {
    try {
      refuseBinary(source);
      const { plan = planAs(source, PLAIN_TEXT, []) } = await formatOf(set, source, input);
      const file = await ViewedFile.of(input.path ?? '', source, plan);
      this.files.push(file);
      return file;
    } catch (error) {
      await source.close();
      throw error;
    }
  }

  /** It keeps a fault for `check`, since nobody may be waiting yet. */
  private index(file: ViewedFile, started?: () => void): Promise<void> {
    const progress: Observer['progress'] = (...report) => {
      started?.();
      this.observer.progress?.(...report);
    };
    const work = file
      .index({ ...this.observer, progress })
      .catch((error: unknown) => this.fail(error as Error));
    this.indexing.push(work);
    return work;
  }
}
