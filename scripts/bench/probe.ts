import { join } from 'node:path';
import { build } from 'esbuild';
import { openWorkbench } from '../host/workbench';
import { CACHE, ROOT } from '../paths';

const MARK = 'Measured: ';

/** Runs `measure` of a module in `probes` inside a real extension host, and gives its figures. */
export async function probe(name: string, folder: string): Promise<number[]> {
  // Only a file inside the extension shares its instance of the `vscode` module.
  const tests = join(CACHE, 'probe.js');
  await build({
    stdin: {
      contents: `exports.run = async () => console.log('${MARK}' + await require('./${name}').measure());`,
      resolveDir: join(__dirname, 'probes'),
    },
    outfile: tests,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  const log: string[] = [];
  let finish = (): void => undefined;
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const workbench = await openWorkbench({
    edition: 'newest',
    folder,
    extension: ROOT,
    tests,
    async prepare(page) {
      await page.exposeFunction('codeAutomationExit', finish);
      await page.exposeFunction('codeAutomationLog', (_: string, parts: unknown[]) =>
        log.push(parts.join(' ')),
      );
      page.on('crash', finish);
    },
  });
  await finished;
  await workbench.close();
  const figures = new RegExp(`${MARK}([\\d.,]+)`).exec(log.join('\n'))?.[1];
  if (figures === undefined) throw new Error(`The probe failed: ${log.slice(-3).join(' ')}`);
  return figures.split(',').map(Number);
}
