import type { Block } from '../../engine/blocks/block';
import { latin1 } from '../../engine/lines/bytes';
import { counted } from '../../engine/values/numbers';
import type { Output, PendingFolder } from '../runtime/output';

/** A table may escape the brackets. */
const PLACEHOLDER = /secret-(\d+)(?:\\?>|&gt;)/g;
const LONGEST_PLACEHOLDER = 32;

function describeReplaced(secrets: number, places: number): string {
  if (secrets === 0) return 'Found no secret of a known form.';
  return `Replaced ${counted(secrets, 'secret')}${places > secrets ? `, in ${places} places` : ''}.`;
}

/** Counts the placeholders in a result, which may hold far fewer than the text that was read. */
export class PlaceholderCount {
  private readonly numbers = new Set<number>();
  private places = 0;
  /** The end of the last bytes, in which a placeholder may have started. */
  private tail = '';

  constructor(private readonly placeholders: { readonly size: number }) {}

  see(bytes: Uint8Array): void {
    if (this.placeholders.size === 0) return;
    // Without its NULs, ASCII in UTF-16 is ASCII.
    const text = this.tail + latin1(bytes).replaceAll('\0', '');
    let end = 0;
    for (const match of text.matchAll(PLACEHOLDER)) {
      this.numbers.add(Number(match[1]));
      this.places++;
      end = match.index + match[0].length;
    }
    this.tail = text.slice(Math.max(end, text.length - LONGEST_PLACEHOLDER));
  }

  seeText({ tree, start, end }: Block): void {
    for (const bytes of tree.text.bytes(start, end)) this.see(bytes);
  }

  watchingFolder(folder: PendingFolder): PendingFolder {
    return {
      append: (name, bytes) => {
        this.see(bytes);
        folder.append(name, bytes);
      },
      commit: (step) => folder.commit(step),
      discard: () => folder.discard(),
    };
  }

  watching(out: Output): Output {
    return {
      write: (bytes) => {
        this.see(bytes);
        out.write(bytes);
      },
    };
  }

  describe(): string {
    return describeReplaced(this.numbers.size, this.places);
  }
}
