import { CommanderError } from 'commander';
import { messageOf, UserError } from '../engine/errors';
import { removeTemporaries } from '../io/temporary';
import { createProgram } from './program';
import { clearProgress, describe, drained, PipeClosed, stdout, terminal } from './terminal';

const EXIT_ERROR = 2;
const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

function exitCodeAfter(error: unknown): number {
  if (error instanceof PipeClosed) return Number(process.exitCode ?? 0);
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_ERROR;
  if (error instanceof UserError) terminal.note(describe(error));
  else terminal.note(`Internal error: ${messageOf(error)}`);
  return EXIT_ERROR;
}

async function main(): Promise<void> {
  for (const [signal, code] of Object.entries(SIGNALS)) {
    process.on(signal, () => {
      if (removeTemporaries() > 0) terminal.note('Cancelled. Unfinished files were removed.');
      process.exit(code);
    });
  }
  try {
    await createProgram()
      .parseAsync()
      .finally(() => stdout.flush());
  } catch (error) {
    process.exitCode = exitCodeAfter(error);
  }
  clearProgress();
  await drained();
  // A pipe that was not read to its end would keep the process alive.
  process.exit();
}

void main();
