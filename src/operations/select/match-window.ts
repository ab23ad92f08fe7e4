/** Says, for each match in turn, whether it is selected; `done` once no more will be. */
export class MatchWindow {
  done = false;
  private position = 0;
  private next = 0;

  constructor(
    readonly start: number,
    readonly end: number,
    private readonly picks?: Float64Array,
  ) {
    this.done = end <= start || picks?.length === 0;
  }

  /** Whether it takes every block. */
  get isOpen(): boolean {
    return this.start === 0 && this.end === Infinity && !this.picks;
  }

  admits(): boolean {
    const at = this.position++ - this.start;
    if (at < 0 || this.done) return false;
    const admitted = !this.picks || this.picks[this.next] === at;
    if (admitted) this.next++;
    this.done = this.position >= this.end || this.next === this.picks?.length;
    return admitted;
  }
}
