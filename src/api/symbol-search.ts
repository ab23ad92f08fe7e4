import { type SymbolHits, SymbolIndex } from '../operations/folder/symbol-index';
import type { Observer } from '../operations/runtime/run';
import type { InputLoader } from './inputs';
import { Service } from './service';

export type { SymbolHit, SymbolHits } from '../operations/folder/symbol-index';

const FULL =
  'The workspace has more than 2,000,000 blocks. Some files are left out of its symbols.';

/**
 * Looks up the blocks of many files by name. `Files` is the caller's description of the files to
 * read.
 */
export class SymbolSearch<Files> {
  private readonly index = new SymbolIndex();

  constructor(private readonly loaderFor: (files: Files) => InputLoader) {}

  async add(observer: Observer, files: Files): Promise<void> {
    await new Service(this.loaderFor(files), observer).symbols((file, symbols) => {
      if (!this.index.set(file, symbols)) observer.note(FULL);
    });
  }

  /** By the names that the inputs had. */
  remove(files: readonly string[]): void {
    for (const file of files) this.index.delete(file);
  }

  find(typed: string, most: number): SymbolHits {
    return this.index.find(typed, most);
  }
}
