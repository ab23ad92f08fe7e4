import { fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import { writeAll } from '../io/descriptor';

function isTerminal(descriptor: number): boolean {
  try {
    // The first test spares a run in a pipe the loading of Node's terminal code.
    return fstatSync(descriptor).isCharacterDevice() && isatty(descriptor);
  } catch {
    return false;
  }
}

type TerminalStream = Pick<NodeJS.WriteStream, 'write'>;

/**
 * Standard output or error. A file or a pipe is written directly, which waits for a slow reader.
 * A terminal is written through Node's stream, since a Windows console would garble raw UTF-8.
 */
export class StandardStream {
  private written: Promise<unknown> = Promise.resolve();
  private knownTerminal: boolean | undefined = undefined;

  constructor(
    private readonly descriptor: number,
    private readonly stream: () => TerminalStream,
    private readonly detect = isTerminal,
  ) {}

  get isTerminal(): boolean {
    return (this.knownTerminal ??= this.detect(this.descriptor));
  }

  write(bytes: Uint8Array): void {
    if (!this.isTerminal) return writeAll(this.descriptor, bytes);
    this.written = new Promise((resolve) => this.stream().write(bytes.slice(), resolve));
  }

  /** On Windows a terminal is written later, so wait for this before exiting. */
  async drained(): Promise<void> {
    await this.written;
  }
}
