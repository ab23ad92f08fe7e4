import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { type BirpcReturn, createBirpc } from 'birpc';
import type { FileSet } from '../../api/file-set';
import { parsedInput } from '../../api/inputs';
import { Service } from '../../api/service';
import { SymbolSearch } from '../../api/symbol-search';
import type { Observer, Preview, Query } from '../../api/types';
import { uriTargets } from '../disk-targets';
import { identitiesOf } from '../identity';
import { watchTemporaries } from '../temporary';
import { DiskFiles } from './disk-files';
import { type CallContext, type ClientEvents, packError, type WorkerEvents } from './protocol';
import { Viewer } from './viewer';
import type { ViewerSession } from './viewer-session';

const port = parentPort as MessagePort;
const fileSet = workerData as FileSet;
const files = new DiskFiles(fileSet);
const symbols = new SymbolSearch<FileSet>((set) => (observer) => new DiskFiles(set).load(observer));
const cancelled = new Set<number>();
/** Once a file is being viewed, the operations work on its index. */
let viewer: Viewer | undefined;

/** These look at the first few blocks, and need not wait for the rest. */
const SAMPLING_METHODS = new Set(['fields', 'columns', 'kinds']);

function dispatch(
  { object, passesObserver }: CallContext,
  method: string,
  args: readonly unknown[],
  observer: Observer,
): unknown {
  const callOn = (target: object): unknown =>
    Reflect.apply(
      Reflect.get(target, method) as () => unknown,
      target,
      passesObserver ? [observer, ...args] : args,
    );
  if (object === 'symbols') return callOn(symbols);
  if (object === 'viewer')
    return callOn((viewer ??= new Viewer(files, () => void client.changed())));
  if (!viewer) return callOn(new Service((it) => files.load(it), observer));
  const isList = object === 'lists';
  if (isList && method === 'idsIn') return callOn(viewer);
  const query = args[0] as Query;
  const call = ({ text: { tree, lists }, reading }: ViewerSession): unknown => {
    if (isList) return callOn(lists);
    const targets = uriTargets(identitiesOf(reading.files.map(({ path }) => path)));
    return callOn(new Service(parsedInput(tree, targets), observer));
  };
  if (!isList && method === 'preview')
    return viewer.preview(observer, query, args[1] as number, (it) => call(it) as Promise<Preview>);
  const needsAll = isList ? method === 'group' : !SAMPLING_METHODS.has(method);
  return viewer.withIndex(observer, needsAll ? query : undefined, call);
}

async function answer(method: string, context: CallContext, args: unknown[]): Promise<unknown> {
  const { id, quiet, continuesAfterFailure } = context;
  if (context.passesCallback) args.push((...values: unknown[]) => void client.partial(id, values));
  try {
    return await dispatch(context, method, args, {
      note: (message, kind) => void client.note(id, message, kind),
      failed: continuesAfterFailure ? ({ message }) => void client.failed(id, message) : undefined,
      quiet,
      progress: (name, fraction) => void client.progress(id, name, fraction),
      isCancelled: () => cancelled.has(id),
    });
  } finally {
    cancelled.delete(id);
  }
}

const events: WorkerEvents = { cancel: (call) => void cancelled.add(call) };

const client: BirpcReturn<ClientEvents, WorkerEvents> = createBirpc(events, {
  post: (message) => port.postMessage(message),
  on: (listener) => void port.on('message', listener),
  serialize: packError,
  eventNames: ['note', 'failed', 'progress', 'partial', 'temporary', 'changed'],
  resolver: (method, event) =>
    Object.hasOwn(events, method)
      ? event
      : (context, args) => answer(method, context as CallContext, args as unknown[]),
});

watchTemporaries((path, used) => void client.temporary(path, used));
