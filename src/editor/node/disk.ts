import type { FileSet } from '../../api/file-set';
import { uriTargets } from '../../io/disk-targets';
import { identitiesOf } from '../../io/identity';
import { WorkerClient } from '../../io/worker/client';
import type { Disk } from '../disk';

const NO_FILES: FileSet = { files: [], overrides: {}, userRules: [], unsaved: {} };

/** `script` is the path of the worker's bundle. */
export function nodeDisk(script: string): Disk {
  return {
    service: (fileSet, observer) =>
      new WorkerClient(script, fileSet, true).remote('service', observer),
    view(fileSet, changed) {
      const worker = new WorkerClient(script, fileSet);
      worker.onChange = changed;
      return {
        viewer: worker.remote('viewer'),
        lists: worker.remote('lists'),
        service: (observer) => worker.remote('service', observer),
        close: () => worker.close(),
      };
    },
    symbols() {
      const worker = new WorkerClient(script, NO_FILES);
      return { search: worker.remote('symbols'), close: () => worker.close() };
    },
    targets: (inputs) => uriTargets(identitiesOf(inputs)),
  };
}
