/** The languages that a file of no known type opens in, which Blockwise may replace with its own. */
const UNCLAIMED = ['plaintext', 'properties'];

/**
 * Documents in these languages are read automatically. Those of other extensions are never
 * replaced.
 */
export const SERVED = [
  ...UNCLAIMED,
  ...['config', 'braces', 'capture', 'tagged', 'report', 'sequence', 'molecule'].map(
    (name) => `blockwise-${name}`,
  ),
  ...['log', 'ini', 'jsonl', 'cisco', 'junos', 'fasta', 'fastq', 'pdb'],
];

/** Terminals save a session as `.log`, even one that holds nothing but a config. */
const SAVED_AS_LOG = ['blockwise-capture', 'blockwise-config', 'blockwise-braces'];

/** Parts of the workbench that are documents only underneath. */
const INTERNAL =
  /^(?:blockwise-block|output|debug|comment|search-editor|chat\w*|walkThrough\w*|vscode(?:-(?:scm|settings|chat.*|terminal))?)$/;

export function isInternal(scheme: string): boolean {
  return INTERNAL.test(scheme);
}

/** Whether a document that opened in one language may be given its format's language instead. */
export function mayReplace(opened: string, wanted: string): boolean {
  if (opened === 'log') return SAVED_AS_LOG.includes(wanted);
  // The two have the same colours, and `;` is no comment in many a `.conf` file.
  if (opened === 'properties' && wanted === 'ini') return false;
  return UNCLAIMED.includes(opened);
}

export function isOwn(language: string): boolean {
  return language.startsWith('blockwise-');
}

export function isServed(language: string): boolean {
  return SERVED.includes(language) || language.startsWith('fasta');
}
