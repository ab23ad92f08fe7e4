import assert from 'node:assert/strict';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listFiles, PackageManager } from '@vscode/vsce';
import { runProgram } from '../../scripts/host/packages';
import { cachedVsix } from '../../scripts/package';
import { EXAMPLES, ROOT } from '../../scripts/paths';

describe('the packages', () => {
  let scratch;
  before(() => (scratch = mkdtempSync(join(tmpdir(), 'blockwise-packages-'))));
  after(() => rmSync(scratch, { recursive: true, force: true }));

  /** Installs into a folder of its own, and uses the command line, the library and its types. It counts with a pattern, so that a lazy library is needed. */
  function checkInstalled(spec, name) {
    const folder = join(scratch, name);
    mkdirSync(folder);
    runProgram(
      'npm',
      ['install', '--prefix', folder, '--prefer-offline', '--no-audit', '--no-fund', spec],
      folder,
    );
    const program = join(folder, 'node_modules', '.bin', 'blockwise');
    const config = join(EXAMPLES, 'switch.cfg');
    assert.equal(runProgram(program, ['count', '--where', 'name~^Gig', config], folder), '48\n');

    const use = `async function main() {
      const file = open(${JSON.stringify(config)});
      const total = await file.count({ where: 'name~^Gig' });
      for await (const { name } of file.blocks({ kind: 'interface', limit: 1 }))
        console.log(total.toFixed(), name.trim());
    }
    main();`;
    const imported = `import { open } from 'blockwise';\n${use}`;
    const typed = `${imported}\n// @ts-expect-error\nopen('').count({ limit: 'ten' });`;
    const scripts = {
      'a.mjs': imported,
      'a.cjs': `const { open } = require('blockwise');\n${use}`,
    };
    for (const [script, text] of Object.entries({ ...scripts, 'b.mts': typed, 'b.cts': typed }))
      writeFileSync(join(folder, script), text);
    for (const script of Object.keys(scripts))
      assert.equal(runProgram(process.execPath, [script], folder), '48 GigabitEthernet1/0/1\n');
    const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--noEmit'];
    runProgram(process.execPath, [...tsc, '--module', 'nodenext', 'b.mts', 'b.cts'], folder);
  }

  it('make a VSIX under 3 MB that holds only what runs', async () => {
    assert.ok(statSync(cachedVsix()).size < 3_000_000);
    const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
    assert.deepEqual(
      files.filter((file) =>
        /^(?:src|test|scripts|docs|node_modules)\/|\.(?:ts|map)$|cli\.js|(?:program|library)\./.test(
          file,
        ),
      ),
      [],
    );
  });

  it('install the command line and the library from a tarball', () => {
    runProgram('npm', ['pack', '--ignore-scripts', '--pack-destination', scratch], ROOT);
    const tarball = readdirSync(scratch).find((name) => name.endsWith('.tgz'))!;
    checkInstalled(join(scratch, tarball), 'from-tarball');
  });

  it('install the command line and the library from a git URL', () => {
    const repository = join(scratch, 'repository');
    const made = /^(?:\.git|node_modules|dist|\.vscode-test)$|\.generated\./;
    cpSync(ROOT, repository, { recursive: true, filter: (path) => !made.test(basename(path)) });
    const git = (...args) =>
      runProgram(
        'git',
        ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args],
        repository,
      );
    git('init', '--quiet');
    git('add', '.');
    git('commit', '--quiet', '--message', 'The working tree');
    checkInstalled(`git+${pathToFileURL(repository).href}`, 'from-git');
  });
});
