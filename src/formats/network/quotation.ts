import { Fit, type Format } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';

/** A config that a file quotes starts within this many lines, or is too small a part to be claimed. */
const LINES_ABOVE = 40;

/** The ways in which other texts lead up to a config that they quote. */
const OPENERS: readonly RegExp[] = [
  // A program's string of many lines, or a here-document.
  /[=(] ?[rfb]?(?:"""|'''|`)\\?$|^[a-z$][^<]*<<[-~]?['"]?[A-Z]{3,20}['"]?;?$/,
  // A block of text in YAML.
  /^\s*(?:- )?[\w.-]+: [|>][-+]?$/,
  // A link in Markdown, and a code block in reStructuredText.
  /^[A-Z*-].*\w\]\((?:https?:|\.)|^\.\. (?:code|sourcecode)(?:-block)?::/,
];

function quotesText(head: Head): boolean {
  return (
    head.command === undefined && OPENERS.some((opener) => head.opensWith(opener, LINES_ABOVE))
  );
}

/** The format, leaving alone the programs and manuals that are mostly a config in quotes. */
export function unlessQuoted(format: Format): Format {
  return {
    ...format,
    detect(head) {
      const fit = format.detect?.(head) ?? Fit.None;
      return fit > Fit.None && quotesText(head) ? Fit.None : fit;
    },
  };
}
