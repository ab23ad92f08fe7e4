import { Worker } from 'node:worker_threads';
import { type BirpcReturn, createBirpc } from 'birpc';
import type { FileSet } from '../../api/file-set';
import type { Remote } from '../../api/remote';
import { SILENT } from '../../api/runtime';
import type { Observer } from '../../api/types';
import { Cancelled, messageOf, UserError } from '../../engine/errors';
import { removeTemporary } from '../temporary';
import {
  type CallContext,
  type ClientEvents,
  type RpcMessage,
  unpackError,
  type WorkerEvents,
  type WorkerObjects,
} from './protocol';

interface PendingCall {
  readonly observer: Observer;
  readonly callback: ((...values: unknown[]) => void) | undefined;
  readonly receive: (message: RpcMessage) => void;
  readonly fail: (error: Error) => void;
}

/** An observer has no event for cancellation, so it is polled this often. */
const POLL_MILLISECONDS = 50;

function isObserver(value: unknown): value is Observer {
  return typeof (value as Partial<Observer> | undefined)?.note === 'function';
}

/** Runs calls on another thread, and clears up after it however it ends. */
export class WorkerClient {
  onChange: (() => void) | undefined = undefined;
  private readonly worker: Worker;
  private readonly events: BirpcReturn<WorkerEvents, ClientEvents>;
  private readonly pending = new Map<number, PendingCall>();
  private readonly temporaries = new Set<string>();
  private ended: Error | undefined = undefined;
  private callCount = 0;

  /** With `isForOneCall`, the worker is closed before the answer to its first call is given. */
  constructor(
    script: string,
    fileSet: FileSet,
    private readonly isForOneCall = false,
  ) {
    const worker = (this.worker = new Worker(script, { workerData: fileSet }));
    this.events = createBirpc<WorkerEvents, ClientEvents>(
      {
        note: (call, message, kind) => this.pending.get(call)?.observer.note(message, kind),
        failed: (call, message) =>
          this.pending.get(call)?.observer.failed?.(new UserError(message)),
        progress: (call, ...report) => this.pending.get(call)?.observer.progress?.(...report),
        partial: (call, values) => this.pending.get(call)?.callback?.(...values),
        temporary: (path, used) => void this.temporaries[used ? 'add' : 'delete'](path),
        changed: () => this.onChange?.(),
      },
      { post: (message) => worker.postMessage(message), on: (it) => void worker.on('message', it) },
    );
    let cause = 'it gave no reason';
    worker
      .on('message', (message: RpcMessage) => {
        if (message.t === 's') for (const { receive } of this.pending.values()) receive(message);
      })
      .on('error', (error) => (cause = messageOf(error)))
      .on('exit', () => this.clearUp(cause));
  }

  /** One of the worker's objects. Its calls report to `observer`, or to the one that they are given. */
  remote<Name extends keyof WorkerObjects>(
    object: Name,
    observer = SILENT,
  ): Remote<WorkerObjects[Name]> {
    let receive: PendingCall['receive'];
    const rpc: BirpcReturn = createBirpc(
      {},
      {
        timeout: -1,
        post: (message) => this.worker.postMessage(message),
        on: (listener) => void (receive = listener),
        deserialize: unpackError,
        onRequest: (request, send) => {
          const args = [...(request.a as unknown[])];
          const callback = (
            typeof args.at(-1) === 'function' ? args.pop() : undefined
          ) as PendingCall['callback'];
          const [first, ...rest] = args;
          const passesObserver = isObserver(first);
          const fail = (error: Error): void =>
            void rpc.$rejectPendingCalls(({ reject }) => reject(error));
          const call = { observer: passesObserver ? first : observer, callback, receive, fail };
          return this.track(call, (id) => {
            const { quiet = false, failed } = call.observer;
            const context: CallContext = {
              id,
              object,
              quiet,
              passesObserver,
              passesCallback: callback !== undefined,
              continuesAfterFailure: !!failed,
            };
            return send({ ...request, a: [context, passesObserver ? rest : args] });
          });
        },
      },
    );
    return rpc as unknown as Remote<WorkerObjects[Name]>;
  }

  async close(): Promise<void> {
    this.onChange = undefined;
    this.ended ??= new Cancelled('The file was closed.');
    await this.worker.terminate();
  }

  private async track(call: PendingCall, send: (id: number) => Promise<unknown>): Promise<void> {
    if (this.ended) throw this.ended;
    const id = ++this.callCount;
    const poll = setInterval(() => {
      if (call.observer.isCancelled?.()) void this.events.cancel.asEvent(id);
    }, POLL_MILLISECONDS);
    this.pending.set(id, call);
    try {
      await send(id);
    } finally {
      clearInterval(poll);
      this.pending.delete(id);
      if (this.isForOneCall) await this.close();
    }
  }

  private clearUp(cause: string): void {
    for (const path of this.temporaries) removeTemporary(path);
    this.ended ??= new UserError(
      `The worker that reads the file stopped: ${cause}. Nothing was left half-written.`,
    );
    for (const { fail } of this.pending.values()) fail(this.ended);
    this.onChange?.();
  }
}
