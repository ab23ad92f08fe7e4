import { UserError } from '../engine/errors';
import { decode } from '../engine/lines/bytes';
import { MemoryOutput, refuseBinary } from '../api/runtime';
import { InputFinder } from './inputs';

const LIMIT = 400 << 20;

/** Reads a small file that an option names, such as a list of names, in any encoding. */
export async function readText(path: string): Promise<string> {
  const finder = new InputFinder({ note: () => undefined });
  finder.add(path);
  const [input] = finder.inputs;
  if (!input || input.optional) throw new UserError(`${path} is a folder, not a file.`);
  const source = await input.open(false);
  try {
    refuseBinary(source);
    const out = new MemoryOutput({ bytes: LIMIT, message: `${path} is larger than 400 MB.` });
    for await (const chunk of source.chunks()) out.write(chunk);
    return decode(out.bytes).replace(/^\ufeff/, '');
  } finally {
    await source.close();
  }
}
