import { Worker } from 'node:worker_threads';
import { Cancelled, messageOf, UserError } from '../../engine/errors';
import { type Eventual, standIn } from '../../api/eventual';
import { type Observer, SILENT } from '../../operations/runtime/run';
import type { FileSet } from '../../api/file-set';
import { removeTemporary } from '../temporary';
import type { Face, Reply, Request } from './protocol';

interface Waiting {
  readonly observer: Observer;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: Error) => void;
}

/** An observer only says whether it has been cancelled, so it is asked this often. */
const POLL_MILLISECONDS = 50;

function isObserver(value: unknown): value is Observer {
  return typeof (value as Partial<Observer> | undefined)?.note === 'function';
}

/** Runs calls on another thread, and clears up after it however it ends. */
export class WorkerClient {
  onChange: (() => void) | undefined = undefined;
  private readonly worker: Worker;
  private readonly waiting = new Map<number, Waiting>();
  private readonly temporaries = new Set<string>();
  private ended: Error | undefined = undefined;
  private calls = 0;

  constructor(script: string, fileSet: FileSet) {
    this.worker = new Worker(script, { workerData: fileSet });
    let cause = 'it ended without a word';
    this.worker
      .on('message', (reply: Reply) => this.receive(reply))
      .on('error', (error) => (cause = messageOf(error)))
      .on('exit', () => {
        for (const path of this.temporaries) removeTemporary(path);
        this.ended ??= new UserError(
          `The worker that reads the file stopped: ${cause}. Nothing was left half-written.`,
        );
        for (const { reject } of this.waiting.values()) reject(this.ended);
        this.onChange?.();
      });
  }

  /** One of the worker's objects. A method's first argument may be an observer, as it is there. */
  face<T>(face: Face): Eventual<T> {
    return standIn<T>((method, args) => this.call(face, method, args));
  }

  async call(face: Face, method: string, given: unknown[], watcher = SILENT): Promise<unknown> {
    if (this.ended) throw this.ended;
    const id = ++this.calls;
    const [first, ...rest] = given;
    const [observed, observer, args] = isObserver(first)
      ? [true, first, rest]
      : [false, watcher, given];
    const poll = setInterval(() => {
      if (observer.isCancelled?.()) this.send({ cancel: id });
    }, POLL_MILLISECONDS);
    try {
      return await new Promise((resolve, reject) => {
        this.waiting.set(id, { observer, resolve, reject });
        this.send({ id, face, method, args, observed, quiet: observer.quiet === true });
      });
    } finally {
      clearInterval(poll);
      this.waiting.delete(id);
    }
  }

  async close(): Promise<void> {
    this.onChange = undefined;
    this.ended ??= new Cancelled('The file was closed.');
    await this.worker.terminate();
  }

  private send(request: Request): void {
    this.worker.postMessage(request);
  }

  private receive(reply: Reply): void {
    if (reply.type === 'changed') return this.onChange?.();
    if (reply.type === 'temporary') {
      if (reply.used) this.temporaries.add(reply.path);
      else this.temporaries.delete(reply.path);
      return;
    }
    const waiting = this.waiting.get(reply.id);
    if (reply.type === 'result') waiting?.resolve(reply.value);
    else if (reply.type === 'note') waiting?.observer.note(reply.message, reply.kind);
    else if (reply.type === 'progress') waiting?.observer.progress?.(reply.name, reply.fraction);
    else {
      const error = reply.expected ? new UserError(reply.message) : new Error(reply.message);
      waiting?.reject(Object.assign(error, { name: reply.name }));
    }
  }
}
