import { diskTargets, identitiesOf } from '../../io/disk-targets';
import { WorkerClient } from '../../io/worker/client';
import type { Face } from '../../io/worker/protocol';
import { standIn } from '../../api/eventual';
import type { Observer } from '../../operations/runtime/run';
import type { FileSet } from '../../api/file-set';
import type { Disk } from '../disk';

/** `script` is the path of the worker's bundle. */
export function nodeDisk(script: string): Disk {
  async function once(
    fileSet: FileSet,
    ...call: [Face, string, unknown[], Observer?]
  ): Promise<unknown> {
    const worker = new WorkerClient(script, fileSet);
    try {
      return await worker.call(...call);
    } finally {
      await worker.close();
    }
  }
  return {
    service: (fileSet, observer) =>
      standIn((method, args) => once(fileSet, 'service', method, args, observer)),
    inspector: (fileSet) => standIn((method, args) => once(fileSet, 'inspector', method, args)),
    view(fileSet, changed) {
      const worker = new WorkerClient(script, fileSet);
      worker.onChange = changed;
      return {
        viewer: worker.face('viewer'),
        lists: worker.face('lists'),
        service: (observer) =>
          standIn((method, args) => worker.call('service', method, args, observer)),
        close: () => worker.close(),
      };
    },
    targets: (inputs) => diskTargets(identitiesOf(inputs)),
  };
}
