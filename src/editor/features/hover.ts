import {
  type Disposable,
  Hover,
  languages,
  MarkdownString,
  type Position,
  type TextDocument,
} from 'vscode';
import type { Block } from '../../engine/blocks/block';
import { textOf } from '../../engine/blocks/fields';
import { captionOf, shortened } from '../../api/browse';
import { counted, sizeText } from '../../engine/values/numbers';
import type { Documents } from '../documents/documents';
import { rangeOf } from '../text';

const MOST_FIELDS = 16;
const LINKS = { Export: 'blockwise.exportToEditor', Copy: 'blockwise.copyBlock' };

function describe(block: Block): MarkdownString {
  const { kind, startLine, endLine } = block;
  const caption = shortened(captionOf(kind.id, block.name), 80).trim();
  const text = new MarkdownString('**').appendText(caption).appendMarkdown('** ');
  text.appendText(
    `· ${counted(endLine - startLine + 1, 'line')}, ${sizeText(block.end - block.start)}`,
  );
  text.appendMarkdown('\n\n');
  const fields = [...block.fields().values()];
  for (const { name, value } of fields.slice(0, MOST_FIELDS)) {
    text
      .appendMarkdown('- ')
      .appendText(`${shortened(name, 40)}: ${shortened(textOf(value), 100)}`)
      .appendMarkdown('\n');
  }
  if (fields.length > MOST_FIELDS)
    text.appendMarkdown(`- and ${fields.length - MOST_FIELDS} more\n`);
  return text;
}

/** Only this part is trusted to run commands, and it holds none of the file's text. */
function linksFor({ uri }: TextDocument, { startLine }: Block): MarkdownString {
  const args = encodeURIComponent(JSON.stringify([{ files: [uri.toString()], line: startLine }]));
  const query = args.replace(/[()]/g, (mark) => (mark === '(' ? '%28' : '%29'));
  const links = Object.entries(LINKS).map(
    ([label, command]) => `[${label}](command:${command}?${query})`,
  );
  return Object.assign(new MarkdownString(links.join(' · ')), {
    isTrusted: { enabledCommands: Object.values(LINKS) },
  });
}

/** A block's header shows its fields and size. */
export function registerHover(documents: Documents): Disposable {
  async function provideHover(
    document: TextDocument,
    { line }: Position,
  ): Promise<Hover | undefined> {
    const block = (await documents.analysisOf(document))?.tree.blocksAt(line + 1)[0];
    if (block?.startLine !== line + 1 || block.kind.isStatement) return undefined;
    return new Hover([describe(block), linksFor(document, block)], rangeOf(document, line + 1));
  }
  return documents.provide((selector) =>
    languages.registerHoverProvider(selector, { provideHover }),
  );
}
