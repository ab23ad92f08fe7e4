import type { Format } from '../../engine/blocks/format';
import type { Kind } from '../../engine/blocks/kind';
import { Pattern } from '../../engine/lines/pattern';
import { revised } from '../../engine/structures/revised';
import { captureWith } from '../terminal/capture';
import { compileRule } from './compile';
import type { BlockRule, Rule } from './rule';
import { declaredBy, kindOf } from './rule-kind';

/** Gives the kinds that `blocks` name their extra fields, and marks the lines that they start at. */
function withBlocks(base: Format, blocks: readonly BlockRule[]): Format {
  const additions = blocks
    .filter(({ start }) => start === undefined)
    .map((block) => ({ id: block.kind?.toLowerCase(), changes: declaredBy(block) }));
  const marks = blocks.flatMap((block) =>
    block.start === undefined
      ? []
      : { starts: new Pattern(block.start).toLineTest(), kind: kindOf(block) },
  );
  const revisions = new WeakMap<Kind, Kind>();
  function revise(kind: Kind): Kind {
    const known =
      revisions.get(kind) ??
      additions.reduce(
        (it, { id, changes }) => (id !== undefined && it.is(id) ? it.with(changes) : it),
        kind,
      );
    revisions.set(kind, known);
    return known;
  }
  return {
    ...base,
    variantFor(head) {
      const variant = base.variantFor?.(head);
      return variant && withBlocks(variant, blocks);
    },
    kinds: [...base.kinds.map(revise), ...marks.map(({ kind }) => kind)],
    structure: (head) =>
      revised(base.structure(head), {
        revise,
        kindAt: (line) => marks.find(({ starts }) => starts(line))?.kind,
      }),
  };
}

function withPrompts(sources: readonly string[]): Format {
  const patterns = sources.map((source) => new Pattern(source));
  return captureWith((line) => {
    for (const pattern of patterns) {
      const match = pattern.exec(line);
      if (!match) continue;
      const rest = line.slice(line.indexOf(match.text) + match.text.length);
      return { host: match.named.host, command: (match.named.command ?? rest).trim() };
    }
    return undefined;
  });
}

/** A built-in format with what these rules add to it, and any formats that it then holds. */
export function extend(base: Format, rules: readonly Rule[]): Format[] {
  if (!base.holdsOtherFormats)
    return [
      withBlocks(
        base,
        rules.flatMap(({ blocks = [] }) => blocks),
      ),
    ];
  // A capture's new kinds are found in the output of its commands, as other formats are.
  const prompts = rules.flatMap(({ prompt }) => prompt ?? []);
  const fields = rules.flatMap(({ blocks = [] }) =>
    blocks.filter(({ start }) => start === undefined),
  );
  const inner = rules.flatMap(({ id, printedBy = '', blocks = [] }) => {
    const started = blocks.filter(({ start }) => start !== undefined);
    return started.length > 0 ? compileRule({ id, printedBy, blocks: started }) : [];
  });
  return [withBlocks(prompts.length > 0 ? withPrompts(prompts) : base, fields), ...inner];
}
