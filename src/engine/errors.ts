/** A fault in the input or the request. Its message is shown as it is, with no stack trace. */
export class UserError extends Error {
  override name = 'UserError';
}

/** Thrown out of an operation when its user has stopped it. */
export class Cancelled extends UserError {
  override name = 'Cancelled';

  constructor(message = 'Cancelled.') {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** In place of `instanceof`: an error from a worker keeps its name, but not its class. */
export function isNamed(error: unknown, name: string): error is Error {
  return error instanceof Error && error.name === name;
}
