const PAGE_SIZE = 1024;

/** Which pages of a text hold a line with terminal noise. Elsewhere a line is just what its bytes say. */
export class NoiseMap {
  /** A bit for each page. */
  private bits = new Uint8Array(0);

  add(start: number, end: number): void {
    for (let page = Math.floor(start / PAGE_SIZE); page * PAGE_SIZE < end; page++) {
      if (page >>> 3 >= this.bits.length) {
        const larger = new Uint8Array(2 * (page >>> 3) + 64);
        larger.set(this.bits);
        this.bits = larger;
      }
      (this.bits[page >>> 3] as number) |= 1 << (page & 7);
    }
  }

  touches(start: number, end: number): boolean {
    const { bits } = this;
    const stop = Math.min(end / PAGE_SIZE, bits.length * 8);
    for (let page = Math.floor(start / PAGE_SIZE); page < stop; page++) {
      if ((bits[page >>> 3] as number) & (1 << (page & 7))) return true;
    }
    return false;
  }
}
