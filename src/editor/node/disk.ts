import { diskTargets, identitiesOf } from '../../io/disk-targets';
import { WorkerClient } from '../../io/worker/client';
import type { Face } from '../../io/worker/protocol';
import { standIn } from '../../api/eventual';
import type { Observer } from '../../operations/runtime/run';
import type { Setup } from '../../api/file-set';
import type { Disk } from '../disk';

/** `script` is the path of the worker's bundle. */
export function nodeDisk(script: string): Disk {
  async function once(
    setup: Setup,
    ...call: [Face, string, unknown[], Observer?]
  ): Promise<unknown> {
    const worker = new WorkerClient(script, setup);
    try {
      return await worker.call(...call);
    } finally {
      await worker.close();
    }
  }
  return {
    service: (setup, observer) =>
      standIn((method, args) => once(setup, 'service', method, args, observer)),
    inspector: (setup) => standIn((method, args) => once(setup, 'inspector', method, args)),
    view(setup, changed) {
      const worker = new WorkerClient(script, setup);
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
