/** A place in source code that a stack trace names. */
export interface SourceLink {
  /** As much of the file's path as the trace gives, with `/` between its parts. */
  readonly path: string;
  readonly line: number;
  readonly column: number | undefined;
}

/** The characters `start..end` of a text. Spans may overlap. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** The name of a class in the viewer's style sheet. It never comes from the file. */
  readonly style: string;
  readonly link?: SourceLink;
}

export interface StyledText {
  readonly text: string;
  readonly spans: readonly Span[];
}

/** The characters `start..end`, with their styles. */
export function sliceOf({ text, spans }: StyledText, start: number, end: number): StyledText {
  return {
    text: text.slice(start, end),
    spans: spans
      .filter((span) => span.start < end && span.end > start)
      .map((span) => ({
        ...span,
        start: Math.max(0, span.start - start),
        end: Math.min(end, span.end) - start,
      })),
  };
}

/** Puts a styled text together from its parts. */
export class StyledWriter implements StyledText {
  text = '';
  readonly spans: Span[] = [];

  write(text: string, style?: string): this {
    const start = this.text.length;
    this.text += text;
    if (style && text !== '') this.spans.push({ start, end: this.text.length, style });
    return this;
  }
}
