import { BufferedOutput } from '../io/buffered-output';
import { codeOf, fault } from '../io/faults';
import { StandardStream } from './standard-stream';
import { encode } from '../engine/lines/bytes';
import type { Observer } from '../api/types';

const out = new StandardStream(1, () => process.stdout);
const err = new StandardStream(2, () => process.stderr);

export async function drained(): Promise<void> {
  await Promise.all([out.drained(), err.drained()]);
}

/** The reader has closed the pipe early, as `head` does. That is no error. */
export class PipeClosed extends Error {}

export const stdout = new BufferedOutput((bytes) => {
  try {
    clearProgress();
    out.write(bytes);
  } catch (error) {
    const closed = codeOf(error) === 'EPIPE' || codeOf(error) === 'EOF';
    throw closed ? new PipeClosed() : fault('write', 'the output', error);
  }
});

/** The highest code wins, so that an error is not hidden by a later finding. */
export function setExitCode(code: 1 | 2): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

export function print(text: string): void {
  stdout.write(encode(text));
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value, undefined, 2)}\n`);
}

/** Replaces line breaks and control characters, so that a file's text is safe to print. */
export function oneLine(text: string): string {
  return text.replace(/\r\n|\p{Cc}/gu, ' ');
}

export function printError(text: string): void {
  try {
    err.write(encode(text));
  } catch {
    // Standard error is closed, so this cannot be reported.
  }
}

/** Progress shows only for work that lasts, and only on a terminal. */
const QUIET_SECONDS = 0.7;
let progressShown = false;

export function clearProgress(): void {
  if (progressShown) printError('\r\x1b[K');
  progressShown = false;
}

/** What to do about an error, in the command line's own terms. */
const ADVICE: Readonly<Record<string, string>> = {
  UnknownFormat: ' Name one with --format, describe it with --start, or run "blockwise suggest".',
  TargetExists: ' Add --force to replace it.',
};

export function describe({ name, message }: Error): string {
  return message + (ADVICE[name] ?? '');
}

export const terminal: Observer = {
  note(message) {
    clearProgress();
    printError(`blockwise: ${oneLine(message)}\n`);
  },
  failed(error) {
    terminal.note(describe(error));
    setExitCode(2);
  },
  progress(name, fraction) {
    if (process.uptime() < QUIET_SECONDS || !err.isTerminal) return;
    const percent = fraction === undefined ? '' : ` ${Math.floor(fraction * 100)}%`;
    printError(`\r\x1b[K${oneLine(name).slice(-60)}${percent}`);
    progressShown = true;
  },
};
