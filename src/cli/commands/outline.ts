import { Printer } from '../../api/runtime';
import type { OutlineNode, OutlineWriter } from '../../api/types';
import { REDACT_OPTION } from '../../api/options';
import { defineCommand, JSON_OPTION } from '../command';
import { oneLine, stdout } from '../terminal';

interface Writer extends OutlineWriter {
  /** Called after the last file. */
  finish(): void;
}

function textWriter(out: Printer, severalFiles: boolean): Writer {
  function node(it: OutlineNode, depth = Number(severalFiles)): void {
    const label = oneLine(`${it.kind} ${it.name}`).trimEnd();
    out.print(`${'  '.repeat(depth)}${label}\t${it.startLine}-${it.endLine}\n`);
    for (const child of it.children) node(child, depth + 1);
  }
  return {
    begin: (file) => out.print(severalFiles ? `${oneLine(file)}\n` : ''),
    node,
    end: () => out.flush(),
    finish: () => out.flush(),
  };
}

/** One object for one file; for several, a list of them, each with its `file`. */
function jsonWriter(out: Printer, severalFiles: boolean): Writer {
  const json = JSON.stringify;
  let files = 0;
  let nodes = 0;
  function write({ kind, name, startLine, endLine, children }: OutlineNode, index: number): void {
    const members = json({ kind, name, startLine, endLine }).slice(0, -1);
    out.print(`${index > 0 ? ',' : ''}\n${members},"children":[`);
    let count = 0;
    for (const child of children) write(child, count++);
    out.print(']}');
  }
  return {
    begin(file, format) {
      const start = severalFiles ? `${files++ > 0 ? ',' : '['}{"file":${json(file)},` : '{';
      out.print(`${start}"format":${json(format)},"blocks":[`);
      nodes = 0;
    },
    node: (it) => write(it, nodes++),
    end: (problems) => out.print(`\n],"problems":${json(problems)}}\n`),
    finish() {
      if (severalFiles) out.print(files > 0 ? ']\n' : '[]\n');
      out.flush();
    },
  };
}

export const addOutline = defineCommand({
  name: 'outline',
  about: 'print the tree of blocks',
  examples: ['outline capture.log', 'outline --json --kind router switch.cfg'],
  options: { ...JSON_OPTION, ...REDACT_OPTION },
  async run(service, query, { json, redact }) {
    const severalFiles = !(await service.isOneFile());
    const writer = (json ? jsonWriter : textWriter)(new Printer(stdout), severalFiles);
    await service.redactedIf({ redact }, (it) => it.outline(query, writer));
    writer.finish();
  },
});
