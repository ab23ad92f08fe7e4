import { commands } from 'vscode';

/** The window gathers its requests for rows on a timer before it sends them. */
const BATCH_MILLISECONDS = 20;
/** A view that is shown asks for its roots at once. After this long, stop waiting for that. */
const ROOTS_TIMEOUT_MILLISECONDS = 2000;

/** Once the window has closed, this fails at once. A caller that then tried again would never stop. */
async function roundTrip(): Promise<void> {
  await commands.executeCommand('noop').then(undefined, () => undefined);
}

/**
 * Follows the window's requests for the rows of a tree view, to tell when it has drawn them all.
 * VS Code drops every row at a refresh, and logs an error if it is still loading or revealing one.
 */
export class TreeRequests {
  private readonly pending = new Set<Promise<unknown>>();
  private count = 0;
  private expectsRoots = true;

  constructor(private readonly isVisible: () => boolean) {}

  /** The view has been refreshed, so the window will ask for its roots as soon as it shows them. */
  expectRoots(): void {
    this.expectsRoots = true;
  }

  async track<T>(answer: Promise<T>, isForRoots: boolean): Promise<T> {
    if (isForRoots) this.expectsRoots = false;
    this.count++;
    this.pending.add(answer);
    try {
      return await answer;
    } finally {
      this.pending.delete(answer);
    }
  }

  /** Resolves when the window has all the rows that it wants. It never fails. */
  async settled(): Promise<void> {
    const deadline = Date.now() + ROOTS_TIMEOUT_MILLISECONDS;
    const awaitsRoots = (): boolean => this.expectsRoots && Date.now() < deadline;
    for (let seen = -1; this.isVisible() && (seen !== this.count || awaitsRoots());) {
      seen = this.count;
      await Promise.allSettled(this.pending);
      // Messages keep their order, so a request that our answers led to arrives before the reply.
      await roundTrip();
      await new Promise((resolve) => setTimeout(resolve, BATCH_MILLISECONDS));
      await roundTrip();
    }
  }
}
