import { type CommentRule, type Disposable, languages } from 'vscode';
import { wordPattern } from '../../../syntaxes/languages/no-comments.json';
import type { Tree } from '../../engine/blocks/tree';

const HASH: CommentRule = { lineComment: '#' };

/** By format id. A format that is not here has the mark in its language's configuration file. */
const COMMENTS: Readonly<Record<string, CommentRule>> = {
  ios: { lineComment: '!' },
  vrp: HASH,
  sros: HASH,
  fortios: HASH,
  routeros: HASH,
  'junos-set': HASH,
  junos: { lineComment: '#', blockComment: ['/*', '*/'] },
  braces: HASH,
  mqsc: { lineComment: '*' },
  secs: { lineComment: '//', blockComment: ['/*', '*/'] },
  fasta: { lineComment: ';' },
};

/**
 * VS Code keeps one comment mark for each language, but formats with different marks share one, so
 * that a user's settings for it serve them all. The mark is therefore set for the text at the cursor.
 */
export class CommentMarks {
  private readonly current = new Map<string, [CommentRule | undefined, Disposable]>();

  /** A config inside a capture has its own mark. */
  use(language: string, tree: Tree, line: number): void {
    const comments = [...tree.blocksAt(line), tree]
      .map(({ format }) => COMMENTS[format.id])
      .find((rule) => rule !== undefined);
    const earlier = this.current.get(language);
    if (earlier && earlier[0] === comments) return;
    earlier?.[1].dispose();
    // Without the pattern, this call would reset the language's words.
    const configuration = { comments, wordPattern: new RegExp(wordPattern, 'g') };
    this.current.set(language, [
      comments,
      languages.setLanguageConfiguration(language, configuration),
    ]);
  }

  dispose(): void {
    for (const [, registration] of this.current.values()) registration.dispose();
  }
}
