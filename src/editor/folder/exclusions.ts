import picomatch from 'picomatch/posix';
import { type Uri, workspace } from 'vscode';

/** With `when`, a file is excluded only beside another, such as `$(basename).ts`. */
type Setting = Readonly<Record<string, boolean | { readonly when?: string } | null>>;

/** Tells whether to pass over a file or folder, given the names in the folder that holds it. */
export type Exclusions = (uri: Uri, siblings: ReadonlySet<string>) => boolean;

/** What `files.exclude` and `search.exclude` leave out of a folder, as they do in VS Code's own search. */
export function exclusionsAt(folder: Uri): Exclusions {
  const settings = workspace.getConfiguration(undefined, folder);
  const globs = {
    ...settings.get<Setting>('files.exclude'),
    ...settings.get<Setting>('search.exclude'),
  };
  const tests = Object.entries(globs).flatMap(([written, value]) => {
    const glob = written.trim().replace(/\/+$/, '');
    if (!value || glob === '') return [];
    const matches = picomatch(glob, { dot: true, nonegate: true, noextglob: true });
    const when = typeof value === 'object' ? value.when : undefined;
    return [{ matches, isAbsolute: glob.startsWith('/'), when }];
  });
  const base = (workspace.getWorkspaceFolder(folder)?.uri ?? folder).path.replace(/\/?$/, '/');
  return ({ path }, siblings) =>
    tests.some(({ matches, isAbsolute, when }) => {
      if (!matches(isAbsolute ? path : path.slice(base.length))) return false;
      const stem = path.slice(path.lastIndexOf('/') + 1).replace(/\.[^.]*$/, '');
      return when === undefined || siblings.has(when.replace('$(basename)', () => stem));
    });
}
