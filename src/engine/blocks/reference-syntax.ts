/**
 * Statements, one to a line. Words match in any case, but a word in capitals never matches `[a]` or
 * `!a`. A statement may go on after the template's last word.
 *
 *     a|b      one of these words        @     a name
 *     /a.b/    a word that matches       @@    names, to the end of the statement
 *     *        any word                  @+    a name that may hold a space, as `Loopback 0` does
 *     ...      any number of words       @?    may be a name, so it is never reported as undefined
 *     [a b]    taken if they are there   $     the end of the statement
 *     !a|b     not one of these next     ^     outside every block (stanzas only)
 *     a > b    `b`, inside a block whose header is `a` (stanzas only)
 */
export type Templates = string;

/** One sort of named thing. */
export interface Namespace {
  /** Such as `access list`. */
  readonly what: string;
  /** The definition is the statement, with the block that it opens. */
  readonly defined?: Templates;
  /** The definition is the block around the statement, as an interface is around its `nameif`. */
  readonly namesParent?: Templates;
  readonly used: Templates;
  /** Names that need no definition, and keywords that may stand in a name's place. */
  readonly builtIn?: RegExp;
  /** What every name looks like. */
  readonly shape?: RegExp;
  /** Gives one form for all spellings of a name. */
  readonly canonical?: (name: string) => string;
  /** The other namespaces, by `what`, in which a use may be defined. */
  readonly or?: readonly string[];
  /**
   * The device gives these names, as it does a port's. They come along in a configlet, but are
   * never undefined or unused, and cannot be renamed.
   */
  readonly isImplicit?: boolean;
  /** Each statement of a definition needs the others, as `bind` needs `add`. */
  readonly isGivenInParts?: boolean;
  /** A definition has an effect by itself, so it is never unused. */
  readonly isStandalone?: boolean;
}

/** What a dialect's statements define and refer to by name. */
export interface ReferenceSyntax {
  /**
   * With `stanzas`, a template starts at the start of a line. With `paths`, it starts at the
   * outermost header, so that one template serves both braces and `set` commands.
   */
  readonly style: 'stanzas' | 'paths';
  /** The characters that part words, as blanks do. */
  readonly punctuation?: string;
  /** Comments and descriptions. It is global. A block whose header is all free text is too. */
  readonly freeText: RegExp;
  /** Words at the start of a line that are no part of the statement, such as `set`. */
  readonly verbs?: RegExp;
  /** Likewise, but the statement and its block are removed or switched off, such as by `no`. */
  readonly negations?: RegExp;
  /** The verbs that switch off every statement that starts with the rest of their line. */
  readonly deactivation?: RegExp;
  /** The parts of a config that each have names of their own, such as VDOMs. */
  readonly scopes?: Templates;
  /** A file with such a line is a whole config. In a part of one, a missing name is no fault. */
  readonly whole?: RegExp;
  /** A config with such a line is not whole after all. */
  readonly partial?: RegExp;
  /** A config that has the first of these lines and lacks the second was cut short. */
  readonly frame?: readonly [first: RegExp, last: RegExp];
  /** The commands that print a whole config. */
  readonly printsWhole?: RegExp;
  readonly namespaces: readonly Namespace[];
  /** Whole configs with no undefined name, and with each definition and use between « and ». */
  readonly samples: readonly string[];
}
