import type { Block } from '../../engine/blocks/block';
import { textOf } from '../../engine/blocks/fields';
import type { Tree } from '../../engine/blocks/tree';
import type { Observer } from '../runtime/run';

const SAVED_CONFIG = /\b(?:star|saved)/i;
/** A command that printed less than this part of the longest config printed only a piece. */
const WHOLE_SHARE = 0.5;

function sizeOf({ startLine, endLine }: Block): number {
  return endLine - startLine;
}

function firstOf(blocks: Iterable<Block>): Block | undefined {
  const [first] = blocks;
  return first;
}

function preferring(commands: Block[], test: (command: Block) => boolean): Block[] {
  const preferred = commands.filter(test);
  return preferred.length > 0 ? preferred : commands;
}

/** The command of a capture that printed the config to compare with a saved one: that device's last whole one. */
export function capturedConfig(capture: Tree, saved: Tree, observer: Observer): Block | undefined {
  if (!capture.format.holdsOtherFormats || !saved.format.comparison?.listOf) return undefined;
  const all = [...capture.childrenOf()].filter(
    (command) => firstOf(command.children())?.format.comparison?.listOf,
  );
  const deviceOf = (blocks: Iterable<Block>): string => textOf(firstOf(blocks)?.field('device'));
  const device = deviceOf(saved.childrenOf());
  let commands = preferring(all, (it) => firstOf(it.children())?.format.id === saved.format.id);
  commands = preferring(commands, (it) => deviceOf(it.children()) === device);
  const longest = commands.reduce((most, it) => Math.max(most, sizeOf(it)), 0);
  commands = commands.filter((it) => sizeOf(it) >= longest * WHOLE_SHARE);
  const chosen = preferring(commands, ({ name }) => !SAVED_CONFIG.test(name)).at(-1);
  if (chosen && all.length > 1) {
    observer.note(
      `${capture.source.name} holds ${all.length} configs. The one compared is that of "${chosen.name}" at line ${chosen.startLine}.`,
    );
  }
  return chosen;
}
