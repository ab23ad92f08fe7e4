import { concat, encode } from '../../engine/lines/bytes';
import { UserError } from '../../engine/errors';

/** In bytes: a little less than the longest string that JavaScript can hold. */
export const STRING_LIMIT = 500 << 20;

/** Takes a result. The caller reuses the bytes, so an output must copy what it keeps. */
export interface Output {
  write(bytes: Uint8Array): void;
  /**
   * Only a live output has these two. A writer with a buffer of its own must register with
   * `onFlush`.
   */
  flush?(): void;
  onFlush?(writeHeld: () => void): void;
}

/** A file that appears whole when it is committed, or not at all. */
export interface PendingFile extends Output {
  commit(): Promise<void> | void;
  discard(): void;
}

/** Files that appear in a folder together when it is committed. Names use `/`. */
export interface PendingFolder {
  append(name: string, bytes: Uint8Array): void;
  /** Calls `step` between files, which may throw to stop it. */
  commit(step: () => Promise<void>): Promise<void>;
  discard(): void;
}

export async function writeAtomically<T>(
  draft: PendingFile,
  write: (out: Output) => Promise<T>,
): Promise<T> {
  try {
    const result = await write(draft);
    await draft.commit();
    return result;
  } catch (error) {
    draft.discard();
    throw error;
  }
}

export class MemoryOutput implements Output {
  private readonly parts: Uint8Array[] = [];
  private size = 0;

  constructor(private readonly limit?: { readonly bytes: number; readonly message: string }) {}

  write(bytes: Uint8Array): void {
    this.size += bytes.length;
    if (this.limit && this.size > this.limit.bytes) throw new TooLarge(this.limit.message);
    this.parts.push(new Uint8Array(bytes));
  }

  get bytes(): Uint8Array {
    return concat(this.parts);
  }
}

/** Writes text as UTF-8, in pieces large enough to be cheap. Call `flush` at the end. */
export class Printer {
  private held = '';

  constructor(private readonly out: Output) {
    out.onFlush?.(() => this.flush());
  }

  print(text: string): void {
    this.held += text;
    if (this.held.length >= 1 << 14) this.flush();
  }

  flush(): void {
    this.out.write(encode(this.held));
    this.held = '';
  }
}

/** A file is in the way. Each front end says how to allow replacing it. */
export class TargetExists extends UserError {
  override name = 'TargetExists';

  constructor(path: string) {
    super(`${path} already exists.`);
  }
}

/** Where results can be written. A location is a path or a URI, as the front end has it. Without `force`, nothing is replaced. */
export interface Targets {
  file(location: string, force: boolean): PendingFile;
  folder(location: string, force: boolean): PendingFolder;
}

/** A result is too large to hold as text, and must go to a file. */
export class TooLarge extends UserError {
  override name = 'TooLarge';
}
