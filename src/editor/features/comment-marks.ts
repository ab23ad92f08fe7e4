import { type CommentRule, type Disposable, languages } from 'vscode';
import { wordPattern } from '../../../syntaxes/languages/no-comments.json';
import type { CommentSyntax } from '../../engine/blocks/format';
import type { Tree } from '../../engine/blocks/tree';

/** By format id. A format that declares no marks and is not here has the mark in its language's configuration file. */
const COMMENTS: Readonly<Record<string, CommentSyntax>> = {
  mqsc: { line: '*' },
  secs: { line: '//', block: ['/*', '*/'] },
  fasta: { line: ';' },
};

function ruleOf({ line, block }: CommentSyntax): CommentRule {
  return { lineComment: line, blockComment: block && [...block] };
}

/**
 * VS Code keeps one comment mark for each language, but formats with different marks share one, so
 * that a user's settings for it serve them all. The mark is therefore set for the text at the cursor.
 */
export class CommentMarks {
  private readonly current = new Map<string, [CommentSyntax | undefined, Disposable]>();

  /** A config inside a capture has its own mark. */
  use(language: string, tree: Tree, line: number): void {
    const comments = [...tree.blocksAt(line), tree]
      .map(({ format }) => format.comments ?? COMMENTS[format.id])
      .find((rule) => rule !== undefined);
    const earlier = this.current.get(language);
    if (earlier && earlier[0] === comments) return;
    earlier?.[1].dispose();
    // Without the pattern, this call would reset the language's words.
    const configuration = {
      comments: comments && ruleOf(comments),
      wordPattern: new RegExp(wordPattern, 'g'),
    };
    this.current.set(language, [
      comments,
      languages.setLanguageConfiguration(language, configuration),
    ]);
  }

  dispose(): void {
    for (const [, registration] of this.current.values()) registration.dispose();
  }
}
