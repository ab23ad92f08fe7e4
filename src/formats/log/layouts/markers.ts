/** A pair of lines around a group. A pattern's group is the title. */
export interface Markers {
  readonly start: RegExp;
  readonly end: RegExp;
  /** An end repeats its start's title. */
  readonly titled?: true;
  /** Starts with no title open no group, but have their ends too. */
  readonly nested?: true;
}

const RULE = '[-=*#~+]{3,200}';
export const BANNERS: Markers = {
  start: new RegExp(
    String.raw`^(?!-----BEGIN [A-Z\d ]+-----)${RULE} {0,4}begin(?: of)?\b:?(.*)`,
    'i',
  ),
  end: new RegExp(String.raw`^(?!-----END [A-Z\d ]+-----)${RULE} {0,4}end(?: of)?\b:?(.*)`, 'i'),
  titled: true,
};

/** GitHub Actions and Azure Pipelines, then GitLab, Travis and Jenkins. */
export const MARKERS: readonly Markers[] = [
  { start: /^(?:##\[group\]|::group::)(.*)/s, end: /^(?:##\[endgroup\]|::endgroup::)/ },
  { start: /^##\[section\]Starting: (.*)/, end: /^##\[section\]Finishing: (.*)/, titled: true },
  { start: /^section_start:\d+:([\w.-]+)/, end: /^section_end:\d+:([\w.-]+)/, titled: true },
  { start: /^travis_fold:start:(\S+)/, end: /^travis_fold:end:(\S+)/, titled: true },
  { start: /^\[Pipeline\] \{(?: \((.*)\))?\s*$/, end: /^\[Pipeline\] \}/, nested: true },
  BANNERS,
];

/** The first two characters of every marker and directive. */
export const MARKER_STARTS =
  '## :: -- == ** ~~ ++ se tr [P #S #V #E #D #F #R #T #G #s #e #u #p #o #c #f #t'.split(' ');
export const MARKER_HINT = /##\[|::group|section_start|travis_fold|\[Pipeline\] \{/;
