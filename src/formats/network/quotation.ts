import { against, isCommandOutput } from '../../engine/detect/signs';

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

/** A program or a manual may consist mostly of a quoted config. */
export const QUOTED_CONFIG = against(
  'a program or a manual quotes it',
  (head) => !isCommandOutput(head) && OPENERS.some((opener) => head.opensWith(opener, LINES_ABOVE)),
);
