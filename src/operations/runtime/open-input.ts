import type { ParsePlan } from '../../engine/detect/detection';
import { UserError } from '../../engine/errors';
import { decode } from '../../engine/lines/bytes';
import { hasOtherCodePage, isBinary } from '../../engine/lines/encoding';
import type { Source } from '../../engine/lines/source';
import type { Input, Run } from './run';

class Unrecognised extends UserError {}

/** An input of an unknown format. Each front end says what to do about it. */
export class UnknownFormat extends Unrecognised {
  override name = 'UnknownFormat';

  constructor(inputName: string, isEmpty = false) {
    super(
      `${inputName} ${isEmpty ? 'is empty, so its format is unknown' : 'has an unknown format'}.`,
    );
  }
}

export class NothingRead extends Unrecognised {
  override name = 'UnknownFormat';

  constructor() {
    super('None of the files could be read as blocks.');
  }
}

export function refuseBinary(source: Source): void {
  if (isBinary(source.head)) throw new Unrecognised(`${source.name} is a binary file, not text.`);
}

/** Reports an error in one input if the others can still be read, and otherwise throws it. */
export function reportInputError(run: Run, input: Input, error: unknown): void {
  const { note, failed } = run.observer;
  // A damaged archive in a folder is not merely skipped: it must not become a smaller count.
  if (input.optional && error instanceof Unrecognised) note(`Skipped: ${error.message}`);
  else if (failed && run.inputs.length > 1 && error instanceof UserError) failed(error);
  else throw error;
}

export interface OpenInput {
  readonly source: Source;
  readonly plan: ParsePlan;
}

/** Opens an input and works out its format. Gives `empty` or `unread` for one that is passed over. */
export async function openInput(
  run: Run,
  input: Input,
  again: boolean,
): Promise<OpenInput | 'empty' | 'unread'> {
  let source: Source | undefined;
  let plan: ParsePlan | undefined;
  try {
    try {
      source = await input.open(again, run.live !== undefined);
      refuseBinary(source);
    } catch (error) {
      reportInputError(run, input, error);
      return 'unread';
    }
    if (!source.encoding && hasOtherCodePage(source.head)) {
      run.observer.note(
        `${source.name} is not UTF-8, and does not look like Windows-1252, but is read as that. Name its encoding with --encoding, such as cp1251, gbk or shift_jis.`,
      );
    }
    plan = await run.planFor(source, input);
    while (!plan && source.growHead) {
      await source.growHead();
      refuseBinary(source);
      plan = await run.planFor(source, input);
    }
    if (plan) return { source, plan };
    const isEmpty = isBlank(source.head);
    if (isEmpty && (input.optional || run.inputs.length > 1)) return 'empty';
    reportInputError(run, input, new UnknownFormat(input.name, isEmpty));
    return 'unread';
  } finally {
    if (!plan) await source?.close();
  }
}

/** Windows writes a byte-order mark, and often a line break, into a file with nothing in it. */
function isBlank(head: Uint8Array): boolean {
  return head.length < 100 && decode(head).trim() === '';
}
