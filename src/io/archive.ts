export type Chunks = AsyncIterable<Uint8Array>;

/** What is wrong with an archive, as the end of a sentence. */
export class ArchiveFault extends Error {
  static cut(): ArchiveFault {
    return new ArchiveFault('is cut short: it ends in the middle of its data');
  }

  static damaged(): ArchiveFault {
    return new ArchiveFault('is damaged');
  }
}

export const XZ_MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];
