import { kernel } from '../kernel/kernel';
import { LINE, OPENERS, SPANS, VERDICTS } from '../kernel/memory';
import type { LineCursor } from '../lines/line-cursor';
import { NOISE_OPENERS } from '../lines/terminal-noise';
import { placeLine, type Program, reserve } from './program';

/** The programs that a line is tried with, in this order. */
export interface Programs {
  /** Its one layout is peeled off a line, and the others see its `message`. */
  readonly wrapper?: Program | undefined;
  readonly own: Program;
  /** Layouts that may turn up in any log. */
  readonly others?: Program | undefined;
  readonly last?: Program | undefined;
}

/** Says which lines start a message, in which layout and of which level: see `Verdict`. */
export class Classifier {
  private readonly size: number;

  constructor(private readonly programs: Programs) {
    const { wrapper, own, others, last } = programs;
    this.size = [wrapper, own, others, last].reduce((sum, it) => sum + (it?.size ?? 0), 0);
    kernel().bytes.set(NOISE_OPENERS, OPENERS);
  }

  /**
   * Two words for each line of the cursor's piece, by `cursor.index`, from its next line on. Lines
   * with control codes are only `Suspect`. The result is valid until the kernel scans another piece.
   */
  piece(cursor: LineCursor): Int32Array {
    const { words, classifyPiece } = this.prepared();
    classifyPiece(cursor.index, cursor.lineCount, cursor.start);
    return words.subarray(VERDICTS / 4);
  }

  /** The two words for one line. */
  line(text: string | Uint8Array): readonly [verdict: number, source: number] {
    const { words, classifyLine } = this.prepared();
    classifyLine(LINE, placeLine(text));
    return [words[SPANS / 4] as number, words[SPANS / 4 + 1] as number];
  }

  private prepared(): ReturnType<typeof kernel> {
    const { wrapper, own, others, last } = this.programs;
    const loaded = kernel();
    reserve(this.size);
    loaded.usePrograms(
      wrapper?.address ?? 0,
      own.address,
      others?.address ?? 0,
      last?.address ?? 0,
    );
    return loaded;
  }
}
