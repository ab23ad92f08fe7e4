import { detach } from '../lines/bytes';

const MOST_REMEMBERED = 1024;

/** Remembers what a pure function gave for recent texts. Its memory stays flat however many there are. */
export function memoized<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    const found = known.get(text);
    if (found !== undefined || known.has(text)) return found as T;
    if (known.size >= MOST_REMEMBERED) known.clear();
    const value = compute(text);
    known.set(detach(text), value);
    return value;
  };
}
