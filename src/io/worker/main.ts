import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { messageOf, UserError } from '../../engine/errors';
import type { Query } from '../../operations/select/select';
import { callMethod } from '../../api/eventual';
import { type Observer, runOn } from '../../operations/runtime/run';
import { Service } from '../../api/service';
import type { FileSet } from '../../api/file-set';
import { diskTargets, identitiesOf } from '../disk-targets';
import { watchTemporaries } from '../temporary';
import { DiskFiles } from './disk-files';
import type { Call, Reply, Request } from './protocol';
import { Viewer } from './viewer';

const port = parentPort as MessagePort;
const fileSet = workerData as FileSet;
const files = new DiskFiles(fileSet);
const cancelled = new Set<number>();
/** Once a file is being viewed, the operations work on its index. */
let viewer: Viewer | undefined;

function send(reply: Reply): void {
  port.postMessage(reply);
}

function invoke(target: object, { method, args, observed }: Call, observer: Observer): unknown {
  return callMethod(target, method, observed ? [observer, ...args] : args);
}

/** These look at the first few blocks, and need not wait for the rest. */
const GLANCES = new Set(['preview', 'fields', 'columns', 'kinds']);

async function serve(call: Call, observer: Observer): Promise<unknown> {
  if (call.face === 'inspector') return invoke(files, call, observer);
  if (call.face === 'viewer') {
    viewer ??= new Viewer(files, () => send({ type: 'changed' }));
    return invoke(viewer, call, observer);
  }
  if (!viewer) {
    const { run, identities } = await files.run(observer);
    return invoke(new Service(run, diskTargets(identities)), call, observer);
  }
  const isList = call.face === 'lists';
  if (isList && call.method === 'idsIn') return invoke(viewer, call, observer);
  const needsAll = isList ? call.method === 'group' : !GLANCES.has(call.method);
  const query = needsAll ? (call.args[0] as Query) : undefined;
  return viewer.lend(observer, query, ({ tree, lists }) => {
    const targets = diskTargets(identitiesOf(fileSet.files.map(({ path }) => path)));
    return invoke(isList ? lists : new Service(runOn([tree], observer), targets), call, observer);
  });
}

async function answer(call: Call): Promise<void> {
  const { id } = call;
  const observer: Observer = {
    note: (message, kind) => send({ type: 'note', id, message, kind }),
    quiet: call.quiet,
    progress: (name, fraction) => send({ type: 'progress', id, name, fraction }),
    isCancelled: () => cancelled.has(id),
  };
  try {
    send({ type: 'result', id, value: await serve(call, observer) });
  } catch (error) {
    const expected = error instanceof UserError;
    send({
      type: 'error',
      id,
      name: expected ? error.name : 'Error',
      message: messageOf(error),
      expected,
    });
  }
  cancelled.delete(id);
}

watchTemporaries((path, used) => send({ type: 'temporary', path, used }));
port.on('message', (request: Request) => {
  if ('cancel' in request) cancelled.add(request.cancel);
  else void answer(request);
});
