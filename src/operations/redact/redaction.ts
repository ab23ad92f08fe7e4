import { Parser } from '../../engine/blocks/parser';
import { Tree } from '../../engine/blocks/tree';
import { Head } from '../../engine/detect/head';
import { UserError } from '../../engine/errors';
import { concat, CR, LF } from '../../engine/lines/bytes';
import { MemorySource, type Source } from '../../engine/lines/source';
import { counted } from '../../engine/values/numbers';
import { FORMATS } from '../../formats';
import { refuseBinary, reportInputError } from '../runtime/open-input';
import type { Output } from '../runtime/output';
import { type Input, type Run, TimeSlicer } from '../runtime/run';
import type { Query } from '../select/query';
import { PlaceholderCount } from './placeholder-count';
import { Placeholders } from './placeholders';
import { redactedChunks, RedactedSource } from './redacted-source';
import { Redactor } from './redactor';

/** A text that is already parsed is redacted and parsed again in memory. */
const PARSED_BYTES_LIMIT = 256 << 20;

/** The blocks of a redacted tree that stand where these stood in the original. */
function sameBlocks(ids: ArrayLike<number>, original: Tree, redacted: Tree): number[] {
  return Array.from(ids, (id) => {
    const { startLine, endLine, kind } = original.block(id);
    const same = [redacted.block(id), ...redacted.blocksAt(startLine)].find(
      (it) =>
        it.id < redacted.index.size &&
        it.startLine === startLine &&
        it.endLine === endLine &&
        it.kind.id === kind.id,
    );
    if (same) return same.id;
    throw new UserError(
      `Without its secrets, the block at line ${startLine} reads as another. Use "blockwise redact" on the file.`,
    );
  });
}

/** Takes the secrets out of the inputs of one operation, before anything else reads them. */
export class Redaction {
  private readonly placeholders = new Placeholders();
  readonly count = new PlaceholderCount(this.placeholders);

  /** The same run and query, on the texts without their secrets. */
  async apply(run: Run, query: Query): Promise<[Run, Query]> {
    const originals = new Map<Input, Input>();
    const inputs: (Input | Tree)[] = [];
    let { ids } = query;
    for (const input of run.inputs) {
      if (input instanceof Tree) {
        const tree = await this.redactedTree(input, new TimeSlicer(run.observer));
        ids &&= sameBlocks(ids, input, tree);
        inputs.push(tree);
      } else {
        const redacted = this.redactedInput(input);
        originals.set(redacted, input);
        inputs.push(redacted);
      }
    }
    // The format is that of the file as it is, so that leaving secrets out cannot change it.
    const planFor: Run['planFor'] = async (source, input) => {
      const original = source instanceof RedactedSource ? source.original : source;
      const plan = await run.planFor(original, originals.get(input) ?? input);
      return plan && { ...plan, head: Head.of(source.head, source.name, plan.cleanup) };
    };
    const { observer, newSpool } = run;
    return [
      { inputs, observer, newSpool, planFor },
      { ...query, ids },
    ];
  }

  /** Writes each input whole. It need not be of a known format. As text, it stays UTF-8. */
  async writeInputs(run: Run, out: Output, asText: boolean): Promise<void> {
    const slicer = new TimeSlicer(run.observer);
    let encode: ((bytes: Uint8Array) => Uint8Array) | undefined;
    let lastByte: number | undefined;
    const write = (bytes: Uint8Array): void => {
      lastByte = bytes.at(-1) ?? lastByte;
      this.count.see(bytes);
      out.write(encode?.(bytes) ?? bytes);
    };
    for (const input of run.inputs) {
      const source = input instanceof Tree ? input.source : await this.openText(run, input);
      if (!source) continue;
      try {
        if (lastByte === undefined && source.encoding && !asText) {
          encode = source.encoding.encoder();
          out.write(source.encoding.mark);
        } else if (lastByte !== undefined && lastByte !== LF && lastByte !== CR)
          write(Uint8Array.of(LF));
        const chunks =
          input instanceof Tree ? input.text.bytes(0, input.byteCount) : source.chunks();
        for await (const bytes of redactedChunks(chunks, this.redactorFor(source))) {
          write(bytes);
          if (!(input instanceof Tree)) source.release(Infinity);
          await slicer.step(source.name, source.progress);
        }
      } finally {
        if (!(input instanceof Tree)) await source.close();
      }
    }
  }

  /** What the user should be told when the operation is over. */
  notes({ where = '', names = [] }: Query): string[] {
    const asksForSecret = this.placeholders.anyIn([where, ...names].join('\n'));
    const caution = 'The filter names a secret, but sees the text with its secrets replaced.';
    return [...(asksForSecret ? [caution] : []), this.count.describe()];
  }

  /** For a result that is no text of the inputs, in which placeholders cannot be counted. */
  describeInputs(): string {
    return `Replaced ${counted(this.placeholders.size, 'secret')} in the text that was read.`;
  }

  private redactorFor({ name }: Source): Redactor {
    return new Redactor(this.placeholders, name);
  }

  private async openText(run: Run, input: Input): Promise<Source | undefined> {
    let source: Source | undefined;
    try {
      refuseBinary((source = await input.open(false)));
      return source;
    } catch (error) {
      await source?.close();
      reportInputError(run, input, error);
      return undefined;
    }
  }

  /** It has no path, so that nothing can open the file behind it. */
  private redactedInput(input: Input): Input {
    const { name, optional, isPipe } = input;
    const open = async (again: boolean): Promise<Source> => {
      const source = await input.open(again);
      try {
        refuseBinary(source);
        return await RedactedSource.open(source, this.redactorFor(source));
      } catch (error) {
        await source.close();
        throw error;
      }
    };
    return { name, optional, isPipe, open };
  }

  private async redactedTree(tree: Tree, slicer: TimeSlicer): Promise<Tree> {
    const { source, text, byteCount, format } = tree;
    if (byteCount > PARSED_BYTES_LIMIT) {
      throw new UserError(
        `${source.name} is larger than 256 MB, so its secrets can be left out only on the command line, with --redact.`,
      );
    }
    const parts: Uint8Array[] = [];
    for await (const bytes of redactedChunks(text.bytes(0, byteCount), this.redactorFor(source))) {
      parts.push(bytes);
      await slicer.step(source.name, undefined);
    }
    const redacted = new MemorySource(source.name, concat(parts), source.encoding);
    const { cleanup } = text;
    const head = Head.of(redacted.head, redacted.name, cleanup);
    const parser = new Parser(redacted, { format, head, cleanup, innerFormats: FORMATS });
    for (const chunk of redacted.chunks()) {
      parser.push(chunk);
      await slicer.step(source.name, redacted.progress);
    }
    return parser.end();
  }
}
