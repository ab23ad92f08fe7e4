import { appendFileSync, existsSync, mkdirSync, readdirSync, rmdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { concat } from '../engine/lines/bytes';
import { folded } from '../api/runtime';
import type { PendingFolder } from '../api/types';
import { attempt } from './faults';
import { checkTarget, moveInto, compressedFor, type OverwritePolicy } from './targets';
import { removeTemporary, temporaryPath } from './temporary';

/** Bytes wait in memory up to this much, so that only one file is ever open. */
const MEMORY_LIMIT = 8 << 20;
/** About what it costs to hold one piece, beyond its bytes. */
const PIECE_COST = 200;

interface Staged {
  readonly target: string;
  readonly temporary: string;
}

/** Stages files in a hidden folder inside the target, and moves them out when all are whole. */
export class DiskFolder implements PendingFolder {
  private readonly files = new Map<string, Staged>();
  private readonly buffered = new Map<Staged, Uint8Array[]>();
  private bufferedSize = 0;
  /** What each folder held at the start, by case-folded name. */
  private readonly listings = new Map<string, Map<string, string>>();
  private readonly stage: string;
  private readonly created: boolean;

  constructor(
    private readonly folder: string,
    private readonly policy: OverwritePolicy,
  ) {
    this.created = !existsSync(folder);
    this.stage = temporaryPath(folder);
    attempt('write', folder, () => mkdirSync(this.stage, { recursive: true }));
  }

  append(name: string, bytes: Uint8Array): void {
    const file = this.files.get(name) ?? this.add(name);
    const pieces = this.buffered.get(file) ?? [];
    if (pieces.push(new Uint8Array(bytes)) === 1) this.buffered.set(file, pieces);
    this.bufferedSize += bytes.length + PIECE_COST;
    if (this.bufferedSize > MEMORY_LIMIT) this.flush();
  }

  async commit(step: () => Promise<void>): Promise<void> {
    this.flush();
    for (const [name, { target, temporary }] of this.files) {
      checkTarget(target, this.policy);
      attempt('write', target, () => {
        if (name.includes('/')) mkdirSync(dirname(target), { recursive: true });
        moveInto(temporary, target);
      });
      await step();
    }
    removeTemporary(this.stage);
  }

  discard(): void {
    removeTemporary(this.stage);
    if (this.created && existsSync(this.folder) && readdirSync(this.folder).length === 0) {
      rmdirSync(this.folder);
    }
  }

  private add(name: string): Staged {
    const path = join(this.folder, name);
    // A file that differs only by case is the same file on Windows and macOS.
    const existing = this.listing(dirname(path)).get(folded(basename(path)));
    const target = existing === undefined ? path : join(dirname(path), existing);
    if (existing !== undefined) checkTarget(target, this.policy);
    const file = { target, temporary: join(this.stage, String(this.files.size)) };
    this.files.set(name, file);
    return file;
  }

  private listing(folder: string): Map<string, string> {
    let listing = this.listings.get(folder);
    if (!listing) {
      const names = existsSync(folder) ? attempt('write', folder, () => readdirSync(folder)) : [];
      listing = new Map(names.map((name) => [folded(name), name]));
      this.listings.set(folder, listing);
    }
    return listing;
  }

  private flush(): void {
    for (const [{ target, temporary }, pieces] of this.buffered) {
      attempt('write', target, () =>
        appendFileSync(temporary, compressedFor(target, concat(pieces))),
      );
    }
    this.buffered.clear();
    this.bufferedSize = 0;
  }
}
