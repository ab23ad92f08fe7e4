import { type Block, unquote } from '../../engine/blocks/block';
import { HEAD_BYTES } from '../../engine/detect/head';
import { detach } from '../../engine/lines/bytes';
import { MemorySource, type Source } from '../../engine/lines/source';
import { Text } from '../../engine/lines/text';
import type { Config, Syntax } from './dialect';
import { lazy, statementPattern } from './patterns';
import type { Cleanup } from '../../engine/lines/terminal-noise';

// Blocks are handed on while their file is still being read, yet a block's device or VRF may be
// stated far below it. So the whole config is read apart from the parser, when a field needs it.

/** Statements deeper than this say nothing of a device or an interface. */
export const DEPTH_LIMIT = 12;

class LineConfig implements Config {
  private readonly memory = new Map<(config: Config) => unknown, unknown>();

  constructor(
    readonly syntax: Syntax,
    readonly firstLine: number,
    private readonly lines: () => Iterable<string>,
  ) {}

  *statements(): Generator<{ line: number; text: string }> {
    const { syntax, firstLine } = this;
    for (const { index, path, text } of syntax.statements(this.lines())) {
      if (path.length > DEPTH_LIMIT) continue;
      const whole = path.length > 0 ? path.join(syntax.joint) + syntax.joint + text : text;
      yield { line: firstLine + index, text: whole };
    }
  }

  remember<T>(compute: (config: Config) => T): T {
    if (!this.memory.has(compute)) this.memory.set(compute, compute(this));
    return this.memory.get(compute) as T;
  }
}

/** A source tells its size only by where its bytes run out. */
function sizeOf(peek: (start: number, end: number) => Uint8Array): number {
  let size = 0;
  for (let step = 2 ** 44; step >= 1; step /= 2) {
    if (peek(size + step - 1, size + step).length > 0) size += step;
  }
  return size;
}

function linesOfHead({ name, head }: Source, cleanup?: Cleanup): Iterable<string> {
  return new Text(new MemorySource(name, head), cleanup).lines(0, head.length);
}

function linesOfFile({ tree, format }: Block): Iterable<string> {
  const { source, text } = tree;
  if (source.peek) return text.lines(0, sizeOf(source.peek.bind(source)));
  if (format.readsAhead?.(source)) return text.lines(0, tree.byteCount);
  return linesOfHead(source, text.cleanup);
}

/** The config that was last asked for in each source. Blocks come in order, so one is enough. */
const latest = new WeakMap<Source, LineConfig>();

export function configOf(block: Block, syntax: Syntax): Config {
  const { source } = block.tree;
  const command = (block.ancestors()[0] ?? block).parent;
  const firstLine = command ? command.startLine + 1 : 1;
  let config = latest.get(source);
  if (config?.firstLine !== firstLine || config.syntax !== syntax) {
    config = new LineConfig(syntax, firstLine, () =>
      command ? block.tree.text.lines(...command.body) : linesOfFile(block),
    );
    latest.set(source, config);
  }
  return config;
}

/** The host names of a config, which is read only as far as the blocks that ask. */
class Hostnames {
  private readonly found: { readonly line: number; readonly name: string }[] = [];
  private fallback: string | undefined = undefined;
  private readonly rest: Iterator<{ line: number; text: string }>;
  private reached = 0;

  constructor(
    config: Config,
    private readonly patterns: readonly RegExp[],
  ) {
    this.rest = config.statements()[Symbol.iterator]();
  }

  /** A file may hold several devices' configs, so the name above a line holds, or else the first. */
  at(line: number): string | undefined {
    while (this.reached < Infinity && (this.reached < line || this.found.length === 0)) this.read();
    return (this.found.findLast((it) => it.line <= line) ?? this.found[0])?.name ?? this.fallback;
  }

  private read(): void {
    const next = this.rest.next();
    this.reached = next.done ? Infinity : next.value.line;
    if (next.done) return;
    this.patterns.forEach((pattern, rank) => {
      const match = pattern.exec(next.value.text)?.[1];
      if (match === undefined) return;
      const name = detach(unquote(match));
      if (rank > 0) this.fallback ??= name;
      else if (name !== this.found.at(-1)?.name) this.found.push({ line: this.reached, name });
    });
  }
}

export interface DeviceReader {
  readonly deviceOf: (block: Block) => string | undefined;
  readonly isNamedInHead: (source: Source) => boolean;
}

export function deviceReader(hostname: readonly string[], syntax: Syntax): DeviceReader {
  const patterns = lazy(() => hostname.map(statementPattern));
  const hostnamesOf = (config: Config): Hostnames => new Hostnames(config, patterns());
  const named = new WeakMap<Source, boolean>();
  return {
    deviceOf: (block) => configOf(block, syntax).remember(hostnamesOf).at(block.startLine),
    isNamedInHead(source) {
      if (!named.has(source)) {
        const head = new LineConfig(syntax, 1, () => linesOfHead(source));
        named.set(source, hostnamesOf(head).at(0) !== undefined);
      }
      return named.get(source) === true;
    },
  };
}

export function isLongerThanHead({ head }: Source): boolean {
  return head.length >= HEAD_BYTES;
}
