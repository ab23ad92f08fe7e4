/** An object that may live in a worker, so that any method's answer may be a promise. */
export type Remote<T> = {
  readonly [
    Key in keyof T as T[Key] extends (...args: never[]) => unknown ? Key : never
  ]: T[Key] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Result | Promise<Awaited<Result>>
    : never;
};
