import { COMPRESSED_SUFFIX } from '../../engine/lines/encoding';
import type { Block } from '../../engine/blocks/block';
import { detach, encode } from '../../engine/lines/bytes';
import { UserError } from '../../engine/errors';
import type { Template } from './template';

/** Spaces, what Windows forbids, and control and direction codes; leading dots hide a file. */
const UNSAFE = String.raw`\s<>:"/\\|?*\p{C}`;
const UNSAFE_RUN = new RegExp(`^[.${UNSAFE}]+|[${UNSAFE}]+`, 'gu');
const RESERVED = /^(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$)(?=\.|$)/i;

/** File systems allow 255 bytes. The rest is room for an extension and a repeat's number. */
const STEM_BYTES = 180;

function safeText(data: string): string {
  return data.slice(0, 1000).replace(UNSAFE_RUN, '_');
}

function safeStem(stem: string): string {
  const characters = Array.from(stem.slice(0, STEM_BYTES + 1)).slice(0, STEM_BYTES);
  while (encode(characters.join('')).length > STEM_BYTES) characters.pop();
  return characters.join('').replace(/\.$/, '_').replace(RESERVED, '$&_') || 'unnamed';
}

/** Two names that are equal in this form are one file on Windows or macOS. */
export function folded(name: string): string {
  return name.normalize('NFC').toUpperCase().toLowerCase();
}

/** The extension for files made from a block's: its file's own, or else its format's. */
export function extensionFor({ tree }: Pick<Block, 'tree'>): string {
  return (
    /\.[a-z]\w{0,7}$/i.exec(tree.source.name.replace(COMPRESSED_SUFFIX, ''))?.[0] ??
    tree.format.extension
  );
}

/** A name to propose for a file that holds one block. */
export function fileNameFor(block: Block): string {
  return safeStem(safeText(block.name) || block.kind.id) + extensionFor(block);
}

/** Gives each block a relative path of its own, whatever its data holds. */
export class FileNamer {
  /** For each folded name in use, the number to try next for a repeat. */
  private readonly taken = new Map<string, number>();
  private readonly folders = new Map<string, string>();
  private readonly extension: string;
  private count = 0;

  constructor(private readonly template: Template) {
    this.extension = /(?:\.\w{1,12})?(?:\.gz)?$/i.exec(template.tail)?.[0] ?? '';
  }

  /** `suffix` is an extension for a template that has none. */
  nameFor(block: Pick<Block, 'field'>, suffix = ''): string {
    const filled = this.template.fill(block, ++this.count, safeText);
    const segments = filled.slice(0, filled.length - this.extension.length).split(/[/\\]/);
    const stem = safeStem(segments.pop() ?? '');
    const folder = segments.reduce((path, segment) => this.folderIn(path, segment), '');
    const extension = this.extension + suffix;

    const first = folded(folder + stem + extension);
    let name = folder + stem + extension;
    let repeat = this.taken.get(first) ?? 2;
    while (this.taken.has(folded(name))) name = `${folder}${stem}-${repeat++}${extension}`;
    this.taken.set(detach(folded(name)), 2).set(detach(first), repeat);
    return detach(name);
  }

  /** Folders that differ only by case are one folder, spelled as it first was. */
  private folderIn(path: string, segment: string): string {
    if (segment === '.') return path;
    if (segment === '..') throw new UserError('A file name cannot leave the folder with "..".');
    const spelled = `${path}${safeStem(segment)}/`;
    const known = this.folders.get(folded(spelled)) ?? spelled;
    this.folders.set(folded(spelled), known);
    return known;
  }
}
