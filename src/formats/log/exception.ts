export const THROWN_ENDINGS = 'Exception|Error|Throwable|Interrupt|Exit|Fault';
const THROWN = String.raw`[\w$]{0,80}(?:${THROWN_ENDINGS})`;
const PACKAGE = String.raw`(?:[\w$]{1,60}(?:\.|::|\\))`;
const OPENS_TRACE = new RegExp(
  String.raw`^\s{0,8}(?:Caused by: |Exception in thread "[^"]{0,200}" |Unhandled exception[.:] |Uncaught )?(${PACKAGE}{0,20}${THROWN})(?::| \(| \[|$)`,
);
/** In running text, only a qualified name or a compound one before a colon is surely a class. */
const IN_TEXT = new RegExp(
  String.raw`(?<![\w$.\\])(${PACKAGE}{1,20}[A-Z]${THROWN}(?=[:(]|$)|[A-Z]${THROWN}(?=: ))`,
);
const SEARCH_LIMIT = 400;

/** The class of the exception that was raised. Python prints it last, and the others first. */
export function exceptionIn(header: string, lines: readonly string[]): string | undefined {
  const isTraceback = (line: string): boolean => line.includes('Traceback (most recent call');
  const thrown = (line: string): boolean => OPENS_TRACE.test(line);
  const isPython = isTraceback(header) || lines.some(isTraceback);
  const line = isPython ? lines.findLast(thrown) : lines.find(thrown);
  const inHeader = IN_TEXT.exec(header.slice(0, SEARCH_LIMIT))?.[1];
  if (line === undefined || (inHeader && line.includes('Caused by: '))) return inHeader;
  return OPENS_TRACE.exec(line)?.[1];
}
