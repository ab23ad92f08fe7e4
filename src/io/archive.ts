export type Chunks = AsyncIterable<Uint8Array>;

/** What is wrong with an archive, as the end of a sentence. */
export class ArchiveError extends Error {
  static cut(): ArchiveError {
    return new ArchiveError('is cut short: it ends in the middle of its data');
  }

  static damaged(): ArchiveError {
    return new ArchiveError('is damaged');
  }
}

export const XZ_MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];
