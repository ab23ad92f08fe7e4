import type { Kind } from '../src/engine/blocks/kind';
import { FORMATS } from '../src/formats';

// Prints the table of docs/formats.md, which a test keeps in step with the declarations.

function describe({ id, fields, declaration: { pairs } }: Kind): string {
  const all = [
    ...[...fields.values()].map(({ name }) => `\`${name}\``),
    ...(pairs ? [pairs.about] : []),
  ];
  return `\`${id}\`${all.length > 0 ? `: ${all.join(', ')}` : ''}`;
}

export function formatTable(): string[][] {
  return FORMATS.map(({ id, title, records, kinds, signs }) => [
    `\`${id}\``,
    title + (signs || /on request/.test(title) ? '' : '; only on request'),
    records,
    kinds.map(describe).join('<br>'),
  ]).map((cells) => cells.map((cell) => cell.replace(/\|/g, '\\|')));
}

if (require.main === module)
  for (const cells of formatTable()) console.log(`| ${cells.join(' | ')} |`);
