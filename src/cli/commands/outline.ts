import type { Command } from 'commander';
import type { Tree } from '../../engine/blocks/tree';
import { type Query, select } from '../../operations/select/select';
import {
  entriesIn,
  isOutlineGroup,
  type OutlineEntry,
  outlineOf,
} from '../../operations/browse/outline';
import { Printer } from '../../operations/runtime/output';
import type { Run } from '../../operations/runtime/run';
import { scan } from '../../operations/runtime/scan';
import { subcommand, withQuery, withReading } from '../options';
import { type Flags, requestFor } from '../request';
import { oneLine, stdout } from '../terminal';

interface OutlineWriter {
  begin(tree: Tree): void;
  entry(entry: OutlineEntry): void;
  end(tree: Tree): void;
  finish(): void;
}

function kindOf(entry: OutlineEntry): string {
  return isOutlineGroup(entry) ? entry.kind : entry.kind.id;
}

function textWriter(out: Printer, severalFiles: boolean): OutlineWriter {
  function entry(it: OutlineEntry, depth = Number(severalFiles)): void {
    const label = oneLine(`${kindOf(it)} ${it.name}`).trimEnd();
    out.print(`${'  '.repeat(depth)}${label}\t${it.startLine}-${it.endLine}\n`);
    for (const child of entriesIn(it)) entry(child, depth + 1);
  }
  return {
    begin: (tree) => out.print(severalFiles ? `${oneLine(tree.source.name)}\n` : ''),
    entry,
    end: () => out.flush(),
    finish: () => out.flush(),
  };
}

/** One object for one file; for several, a list of them, each with its `file`. */
function jsonWriter(out: Printer, severalFiles: boolean): OutlineWriter {
  const json = JSON.stringify;
  let files = 0;
  let entries = 0;
  function write(it: OutlineEntry, index: number): void {
    const { name, startLine, endLine } = it;
    const members = json({ kind: kindOf(it), name, startLine, endLine }).slice(0, -1);
    out.print(`${index > 0 ? ',' : ''}\n${members},"children":[`);
    let count = 0;
    for (const child of entriesIn(it)) write(child, count++);
    out.print(']}');
  }
  return {
    begin({ source, format }) {
      const start = severalFiles ? `${files++ > 0 ? ',' : '['}{"file":${json(source.name)},` : '{';
      out.print(`${start}"format":${json(format.id)},"blocks":[`);
      entries = 0;
    },
    entry: (it) => write(it, entries++),
    end: (tree) => out.print(`\n],"problems":${json(tree.problems)}}\n`),
    finish() {
      if (severalFiles) out.print(files > 0 ? ']\n' : '[]\n');
      out.flush();
    },
  };
}

async function writeAll(run: Run, writer: OutlineWriter): Promise<void> {
  const gathers = (tree: Tree): boolean => tree.format.groupBy !== undefined;
  await scan(run, {
    keeps: gathers,
    begin: (tree) => writer.begin(tree),
    blocks(tree, from, to) {
      for (let id = from; id < to && !gathers(tree); id++) {
        const block = tree.block(id);
        if (!block.parent && !block.kind.minor) writer.entry(block);
      }
      return false;
    },
    end(tree) {
      if (gathers(tree)) for (const entry of outlineOf(tree)) writer.entry(entry);
      writer.end(tree);
    },
  });
}

function writeChosen(run: Run, query: Query, writer: OutlineWriter): Promise<void> {
  return select(run, query, {
    deep: true,
    begin: (tree) => writer.begin(tree),
    add: (block) => writer.entry(block),
    end: (tree) => writer.end(tree),
  });
}

export function addOutline(program: Command): void {
  const command = subcommand(program, 'outline', 'print the tree of blocks', [
    'outline capture.log',
    'outline --json --kind router switch.cfg',
  ]).option('--json', 'print JSON');
  withReading(withQuery(command)).action(
    async (paths: string[], flags: Flags & { json?: boolean }) => {
      const { run, query, inputs } = await requestFor(paths, flags);
      const severalFiles = inputs.length !== 1 || inputs.some(({ optional }) => optional);
      const writer = (flags.json ? jsonWriter : textWriter)(new Printer(stdout), severalFiles);
      const chooses = Object.values(query).some((value) => value !== undefined);
      await (chooses ? writeChosen(run, query, writer) : writeAll(run, writer));
      writer.finish();
    },
  );
}
