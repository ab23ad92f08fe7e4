// After a power cut, a file often holds NULs where its last data should have been, and whatever
// was written next follows them on the same line.

/** Fewer are terminal noise: telnet sends one after a CR, and UTF-32 has three in each letter. */
export const NUL_RUN = '\0\0\0\0';

export const NUL_RUN_PROBLEM =
  'This line holds a run of NUL bytes, as a crash or a power cut leaves. Text may have been lost.';

/** The text after the last run of NULs, or the text before it if only blanks follow. */
export function survivingText(line: string): string {
  if (!line.includes(NUL_RUN)) return line;
  return line.split(/\0{4,}/).findLast((part) => part.trim() !== '') ?? '';
}

/** Shortens each run, so that a limit on a line's length does not cut off the text after it. */
export function withShortNulRuns(text: string): string {
  return text.includes(NUL_RUN) ? text.replace(/\0{5,}/g, NUL_RUN) : text;
}

export function withoutLeadingNuls(bytes: Uint8Array): Uint8Array {
  let at = 0;
  while (at < bytes.length && bytes[at] === 0) at++;
  return bytes.subarray(at);
}

/** The offset just past the last run, or 0 if there is none. */
export function endOfLastNulRun(bytes: Uint8Array): number {
  for (let at = bytes.lastIndexOf(0); at >= NUL_RUN.length - 1; at = bytes.lastIndexOf(0, at - 1)) {
    if (endsInNulRun(bytes, at + 1)) return at + 1;
  }
  return 0;
}

export function endsInNulRun(bytes: Uint8Array, end = bytes.length): boolean {
  for (let i = 1; i <= NUL_RUN.length; i++) if (bytes[end - i] !== 0) return false;
  return true;
}
