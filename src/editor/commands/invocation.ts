import { Uri } from 'vscode';
import { ResultRow } from '../folder/result-rows';
import { isViewNode, type ViewNode } from '../views/nodes';
import { type Arguments, readArguments } from './arguments';

/** How a command was called: from a menu, from a view, or with arguments. */
export interface Invocation {
  readonly args: Arguments;
  /** The rows selected in the Blocks view. */
  readonly nodes?: readonly ViewNode[];
  /** The rows selected in the Found Blocks view. */
  readonly results?: readonly ResultRow[];
  /** The files came from the Explorer, so the cursor in any of them means nothing. */
  readonly fromExplorer?: boolean;
}

/** A list passes the item that was clicked and then all that are selected. An editor passes its URI. */
export function invocationOf(first: unknown, second: unknown): Invocation {
  const selected: unknown[] = Array.isArray(second) ? second : [];
  if (isViewNode(first)) {
    return { args: {}, nodes: selected.includes(first) ? selected.filter(isViewNode) : [first] };
  }
  if (first instanceof ResultRow) {
    const rows = selected.filter((each) => each instanceof ResultRow);
    return { args: {}, results: rows.includes(first) ? rows : [first] };
  }
  if (first instanceof Uri) {
    const files = selected.filter((each) => each instanceof Uri);
    return files.length > 0
      ? { args: { files }, fromExplorer: true }
      : { args: { files: [first] } };
  }
  // A webview's menu passes a context of its own.
  const isOurs = typeof first === 'object' && first !== null && !('webview' in first);
  return { args: isOurs ? readArguments(first) : {} };
}
