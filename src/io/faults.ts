import { getSystemErrorMap } from 'node:util';
import { messageOf, UserError } from '../engine/errors';

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Turns a system error into one line: what was being done, to what, and the cause. */
export function fault(doing: 'read' | 'write', name: string, error: unknown): UserError {
  if (error instanceof UserError) return error;
  const { errno = 0 } = error as NodeJS.ErrnoException;
  const cause = getSystemErrorMap().get(errno)?.[1] ?? messageOf(error);
  return new UserError(`Cannot ${doing} ${name}: ${cause}.`, { cause: error });
}

export function attempt<T>(doing: 'read' | 'write', name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fault(doing, name, error);
  }
}
