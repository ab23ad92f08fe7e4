import picomatch from 'picomatch/posix';
import { extensions, type Uri, workspace } from 'vscode';
import { isServed } from '../documents/languages';
import { nameOf } from '../text';

interface Manifest {
  readonly contributes?: {
    readonly languages?: readonly {
      readonly id?: string;
      readonly extensions?: readonly string[];
      readonly filenames?: readonly string[];
    }[];
  };
}

/** For each file name and extension that some language claims, whether any that claims it is served. */
function claims(): Map<string, boolean> {
  const found = new Map<string, boolean>();
  for (const { packageJSON } of extensions.all) {
    const { languages } = (packageJSON as Manifest).contributes ?? {};
    for (const { id = '', extensions = [], filenames = [] } of languages ?? []) {
      for (const name of [extensions, filenames].flat().map((each) => each.toLowerCase()))
        found.set(name, found.get(name) === true || isServed(id));
    }
  }
  return found;
}

/**
 * Tells whether a file would open in a language that is not read automatically, as source code
 * does.
 * VS Code does not tell the language of a closed file, so this goes by what extensions declare.
 */
export function otherLanguageTest(): (uri: Uri) => boolean {
  const claimed = claims();
  const written = workspace.getConfiguration('files').get<Record<string, string>>('associations');
  const associations = Object.entries(written ?? {})
    .filter(([glob]) => glob !== '')
    .map(([glob, id]) => ({ id, matches: picomatch(glob, { dot: true, nocase: true }) }));
  return (uri) => {
    const name = nameOf(uri).toLowerCase();
    const associated = associations.findLast(({ matches }) => matches(name) || matches(uri.path));
    if (associated) return !isServed(associated.id);
    return (claimed.get(name) ?? claimed.get(/\.[^.]*$/.exec(name)?.[0] ?? '')) === false;
  };
}
