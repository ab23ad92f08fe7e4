// What the editor and a worker say to each other.

/** The objects in a worker whose methods can be called. */
export type Face = 'service' | 'lists' | 'viewer' | 'inspector';

export interface Call {
  readonly id: number;
  readonly face: Face;
  readonly method: string;
  readonly args: readonly unknown[];
  /** The method takes an observer before its arguments. */
  readonly observed: boolean;
  readonly quiet: boolean;
}

export type Request = Call | { readonly cancel: number };

export type Reply =
  | { readonly type: 'result'; readonly id: number; readonly value: unknown }
  | {
      readonly type: 'error';
      readonly id: number;
      readonly name: string;
      readonly message: string;
      readonly expected: boolean;
    }
  | {
      readonly type: 'note';
      readonly id: number;
      readonly message: string;
      readonly kind: string | undefined;
    }
  | {
      readonly type: 'progress';
      readonly id: number;
      readonly name: string;
      readonly fraction: number | undefined;
    }
  /** So that a path can be removed even if the worker dies. */
  | { readonly type: 'temporary'; readonly path: string; readonly used: boolean }
  /** A viewer's file has been read further. */
  | { readonly type: 'changed' };
