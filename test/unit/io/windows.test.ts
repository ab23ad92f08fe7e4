import assert from 'node:assert/strict';
import { win32 } from 'node:path';
import { StandardStream } from '../../../src/cli/standard-stream';
import { identityOf } from '../../../src/io/identity';
import { moveInto } from '../../../src/io/targets';
import { globFor } from '../../../src/io/wildcards';
import { byPath } from '../../../src/io/worker/disk-files';

describe('on Windows', () => {
  it('files whose ids differ only past 2^53 are different files', () => {
    const [a, b] = [0n, 1n].map((low) => identityOf('', { dev: 1n, ino: 2n ** 60n + low }));
    assert.notEqual(a, b);
  });

  it('a share that gives every file the id 0 leaves their paths to tell them apart', () => {
    const at = (path) => identityOf(path, { dev: 0n, ino: 0n }, win32.resolve);
    assert.notEqual(at(String.raw`\\nas\cfg\a.cfg`), at(String.raw`\\nas\cfg\b.cfg`));
    assert.equal(at(String.raw`Z:\cfg\a.cfg`), at('z:/CFG/old/../A.cfg'));
  });

  it("what the editor knows of a file is found under either case of the drive's letter", () => {
    const unsaved = byPath({ [win32.join('c:', 'Work', 'a.cfg')]: 'text', '/work/a.cfg': 'text' });
    assert.equal(unsaved(win32.join('C:', 'work', 'a.cfg')), 'text');
    assert.equal(unsaved('/Work/a.cfg'), undefined);
  });

  it('a backslash in a pattern parts folders, and brackets are text', () => {
    const pattern = String.raw`C:\Program Files (x86)\logs\*.log`;
    assert.equal(globFor(pattern, win32), String.raw`C:/Program Files \(x86\)/logs/*.log`);
  });

  it('a terminal gets its text through the stream, and is waited for', async () => {
    const shown = [];
    const terminal = {
      write: (bytes, done) =>
        setImmediate(() => done(void shown.push(Buffer.from(bytes).toString()))),
    };
    const stream = new StandardStream(
      -1,
      () => terminal,
      () => true,
    );
    const lent = new TextEncoder().encode('Büro');
    stream.write(lent);
    lent.fill(0);
    await stream.drained();
    assert.deepEqual(shown, ['Büro']);
  });

  it('a rename is tried again while a scanner holds the file, but not for ever', () => {
    function triesWith(code, failures) {
      let tries = 0;
      const rename = () => {
        if (++tries <= failures)
          throw Object.assign(new Error(`${code} at try ${tries}`), { code });
      };
      moveInto('a', 'b', { rename, sleep: () => undefined, isWindows: true });
      return tries;
    }
    assert.equal(triesWith('EPERM', 3), 4);
    assert.throws(() => triesWith('EBUSY', Infinity), /EBUSY/);
    assert.throws(() => triesWith('ENOSPC', 1), /ENOSPC at try 1/);
  });
});
