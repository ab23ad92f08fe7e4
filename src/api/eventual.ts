/** An object that may be on another thread, so that any method's answer may come later. */
export type Eventual<T> = {
  readonly [
    Key in keyof T as T[Key] extends (...args: never[]) => unknown ? Key : never
  ]: T[Key] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Result | Promise<Awaited<Result>>
    : never;
};

/** An object whose every method is `call`, with that method's name. */
export function standIn<T>(
  call: (method: string, args: unknown[]) => Promise<unknown>,
): Eventual<T> {
  const get = (_: object, method: string): unknown =>
    // Anything with a `then` would be taken for a promise.
    method === 'then' ? undefined : (...args: unknown[]) => call(method, args);
  return new Proxy({}, { get }) as Eventual<T>;
}

/** The other end of a stand-in. */
export function callMethod(target: object, method: string, args: readonly unknown[]): unknown {
  return Reflect.apply(Reflect.get(target, method) as () => unknown, target, args);
}
