import type { Block } from '../../engine/blocks/block';
import { textOf } from '../../engine/blocks/fields';
import type { Format } from '../../engine/blocks/format';
import type { Icon, Kind } from '../../engine/blocks/kind';
import type { Tree } from '../../engine/blocks/tree';
import { Cancelled, isNamed, messageOf, UserError } from '../../engine/errors';
import { labelOf } from '../browse/caption';
import { shortened } from '../browse/entry';
import { type Input, type Run, SILENT, TimeSlicer } from '../runtime/run';
import { scan } from '../runtime/scan';

/** A block that can be looked up by name. */
export interface BlockSymbol {
  readonly label: string;
  /** Its device, and the block around it if it means little alone. It may be empty. */
  readonly container: string;
  readonly icon: Icon;
  readonly line: number;
}

/** An editor opens no larger file, so a symbol in one would lead nowhere. */
const MOST_BYTES = 50 << 20;
const MOST_IN_FILE = 100_000;

/** Reads come by the million, and nobody knows one by its name. */
function isSymbol({ minor, fields, declaration }: Kind): boolean {
  return !minor && !fields.has('message') && !(declaration.letters && fields.has('quality'));
}

function hasSymbols({ timed, kinds }: Format): boolean {
  return !timed && (kinds.length === 0 || kinds.some(isSymbol));
}

function deviceOf(block: Block): string {
  const { groupBy } = block.tree.format;
  return textOf(block.field('device')) || (groupBy ? textOf(block.field(groupBy)) : '');
}

/** `unit 0` needs its interface beside it, but an interface does not need `interfaces`. */
function holderOf(block: Block): string {
  const around = block.ancestors();
  const holder = around.at(-1);
  return holder && (around.length > 1 || !block.isUnit) ? labelOf(holder) : '';
}

function symbolOf(block: Block): BlockSymbol {
  return {
    label: shortened(labelOf(block)).trim() || `(unnamed ${block.kind.id})`,
    container: shortened([deviceOf(block), holderOf(block)].filter(Boolean).join(' › ')),
    icon: block.kind.icon,
    line: block.startLine,
  };
}

/** Of a log or a file of reads, only the start is read. */
async function symbolsIn(run: Run, input: Input | Tree): Promise<BlockSymbol[]> {
  const { note, isCancelled } = run.observer;
  const symbols: BlockSymbol[] = [];
  const planFor: Run['planFor'] = async (source, opened) => {
    const plan = await run.planFor(source, opened);
    if (!plan || !hasSymbols(plan.format)) return undefined;
    if (!source.peek?.(MOST_BYTES, MOST_BYTES + 1).length) return plan;
    throw new UserError(`${source.name} is larger than 50 MB.`);
  };
  await scan(
    { ...run, inputs: [input], observer: { ...SILENT, isCancelled }, planFor },
    {
      // The device may be named anywhere in the file.
      keeps: () => true,
      blocks(tree, from, to) {
        for (let id = from; id < to; id++) {
          if (!isSymbol(tree.index.origin(id).kind)) continue;
          if (symbols.length === MOST_IN_FILE) {
            note(`Only the first 100,000 blocks of ${tree.source.name} can be looked up by name.`);
            return true;
          }
          symbols.push(symbolOf(tree.block(id)));
        }
        return false;
      },
    },
  );
  return symbols;
}

/** Hands over the symbols of each input that has any. One that cannot be read costs only a note. */
export async function symbolsByFile(
  run: Run,
  take: (file: string, symbols: readonly BlockSymbol[]) => void,
): Promise<void> {
  const slicer = new TimeSlicer(run.observer);
  for (const [i, input] of run.inputs.entries()) {
    const { name } = 'source' in input ? input.source : input;
    await slicer.step(name, i / run.inputs.length);
    try {
      const symbols = await symbolsIn(run, input);
      if (symbols.length > 0) take(name, symbols);
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof Cancelled) throw error;
      if (!isNamed(error, 'UnknownFormat'))
        run.observer.note(`Left out of the workspace's symbols: ${messageOf(error)}`);
    }
  }
}
