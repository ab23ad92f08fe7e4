/** Which blocks an operation works on. The parts apply in this order. */
export interface Query {
  /** Blocks picked one by one from a tree that is already parsed, in ascending order. */
  readonly ids?: ArrayLike<number> | undefined;
  /** The inputs are one log, in order of time. */
  readonly merge?: boolean | undefined;
  /** At any depth; several are joined by commas. Without it or `ids`, the format's records. */
  readonly kind?: string | undefined;
  readonly where?: string | undefined;
  readonly names?: readonly string[] | undefined;
  /** What a note calls the list of `names`, such as its file. */
  readonly namesFrom?: string | undefined;
  /** The field that `names` are looked for in. Without it, the block's name. */
  readonly namesField?: string | undefined;
  readonly unique?: boolean | undefined;
  /** A field. */
  readonly sort?: string | undefined;
  readonly reverse?: boolean | undefined;
  readonly skip?: number | undefined;
  readonly limit?: number | undefined;
  readonly last?: number | undefined;
  readonly sample?: number | undefined;
  readonly seed?: number | undefined;
  /** How many blocks to add before and after each match. `context` stands for both. */
  readonly before?: number | undefined;
  readonly after?: number | undefined;
  readonly context?: number | undefined;
}

/** The names in a list of them. One cut from FASTA or FASTQ headers still has their marks. */
export function namesIn(list: string): string[] {
  const names = list.split(/\r\n?|\n/).map((line) => line.trim());
  return names.filter(Boolean).flatMap((name) => [name, /^[>@](\S+)/.exec(name)?.[1] ?? name]);
}

/** For a query that is made twice, and must draw the same sample both times. */
export function repeatable(query: Query): Query {
  return { ...query, seed: query.seed ?? Math.floor(Math.random() * 2 ** 32) };
}
