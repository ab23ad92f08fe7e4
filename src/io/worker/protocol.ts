import type { BlockLists } from '../../api/browse';
import type { ViewerControls } from '../../api/types';
import type { Service } from '../../api/service';
import type { FileSet } from '../../api/file-set';
import type { SymbolSearch } from '../../api/symbol-search';
import { UserError } from '../../engine/errors';

// What the editor and a worker say to each other, through birpc.

/** The objects in a worker whose methods can be called. */
export interface WorkerObjects {
  readonly service: Service;
  readonly lists: BlockLists;
  readonly viewer: ViewerControls;
  readonly symbols: SymbolSearch<FileSet>;
}

/** Goes before the arguments of every call, in place of its observer, which cannot be sent. */
export interface CallContext {
  readonly id: number;
  readonly object: keyof WorkerObjects;
  readonly quiet: boolean;
  /** The caller's observer has a `failed` callback. */
  readonly continuesAfterFailure: boolean;
  /** The method itself takes the observer, as its first argument. */
  readonly passesObserver: boolean;
  /** The method takes a callback as its last argument. What it hands to that comes as `partial`. */
  readonly passesCallback: boolean;
}

export interface WorkerEvents {
  cancel(call: number): void;
}

export interface ClientEvents {
  note(call: number, message: string, kind: string | undefined): void;
  failed(call: number, message: string): void;
  progress(call: number, name: string, fraction: number | undefined): void;
  partial(call: number, values: unknown[]): void;
  /** So that a path can be removed even if the worker dies. */
  temporary(path: string, used: boolean): void;
  /** A viewer's file has been read further. */
  changed(): void;
}

/** As much of birpc's messages as matters here: a reply has the type `s`, and may hold an error. */
export interface RpcMessage {
  readonly t: 'q' | 's';
  readonly e?: unknown;
}

interface SentError {
  readonly name: string;
  readonly message: string;
  readonly isUserError: boolean;
}

/** `postMessage` drops an error's name and class, so they are sent as data. */
export function packError(message: RpcMessage): RpcMessage {
  if (message.t !== 's' || !(message.e instanceof Error)) return message;
  const { name, message: text } = message.e;
  const e: SentError = { name, message: text, isUserError: message.e instanceof UserError };
  return { ...message, e };
}

export function unpackError(message: RpcMessage): RpcMessage {
  if (message.t !== 's' || !message.e) return message;
  const { name, message: text, isUserError } = message.e as SentError;
  return { ...message, e: Object.assign(new (isUserError ? UserError : Error)(text), { name }) };
}
