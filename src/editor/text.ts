import { MarkdownString, Range, type TextDocument, type Uri } from 'vscode';

// Small translations between the engine's terms and the editor's.

/** Whole lines, counted from 1 as the engine counts them. */
export function rangeOf(document: TextDocument, startLine: number, endLine = startLine): Range {
  const last = document.lineAt(Math.max(0, Math.min(endLine, document.lineCount) - 1));
  return new Range(Math.min(startLine - 1, last.lineNumber), 0, last.lineNumber, last.text.length);
}

export function nameOf(uri: Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

/** Equal for two spellings of one URI. A path on a Windows drive or share comes in any case. */
function keyOf(uri: Uri): string {
  const text = uri.toString();
  return /^file:\/\/(?:[^/]|\/[a-z]%3A)/i.test(text) ? text.toLowerCase() : text;
}

export function isSame(a: Uri, b: Uri): boolean {
  return keyOf(a) === keyOf(b);
}

/** Whether a URI is a folder's own, or lies below it. */
export function isWithin(uri: Uri, folder: Uri): boolean {
  return `${keyOf(uri)}/`.startsWith(keyOf(folder).replace(/\/?$/, '/'));
}

/** A user's text for a label, in which `$(name)` would be drawn as an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\(/g, '\\$(');
}

/** A user's text for a notification, in which `[text](command:...)` would be a link that runs. */
export function withoutLinks(text: string): string {
  return text.replace(/\]\(/g, ']\u200b(');
}

/** A fence longer than any run of backticks in the text, so that the text cannot close it. */
export function codeBlock(text: string, language: string): MarkdownString {
  const fence = '`'.repeat(
    Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1,
  );
  return new MarkdownString(`${fence}${language}\n${text}\n${fence}`);
}
