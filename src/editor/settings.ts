import { ConfigurationTarget, workspace } from 'vscode';

interface Settings {
  readonly switchLanguage: boolean;
  readonly plainExport: boolean;
  readonly offerViewer: boolean;
  /** As the user wrote them: `Rules` checks them. */
  readonly rules: readonly unknown[];
}

/** The manifest gives each its default. */
export function setting<Key extends keyof Settings>(key: Key): Settings[Key] {
  return workspace.getConfiguration('blockwise').get(key) as Settings[Key];
}

/** The user's own value, which `setting` hides when the workspace has one too. */
export function userSetting(key: keyof Settings): unknown {
  return workspace.getConfiguration('blockwise').inspect(key)?.globalValue;
}

export function isSetByWorkspace(key: keyof Settings): boolean {
  return workspace.getConfiguration('blockwise').inspect(key)?.workspaceValue !== undefined;
}

/** Writes the user's settings, never the workspace's. */
export async function changeSetting<Key extends keyof Settings>(
  key: Key,
  value: Settings[Key],
): Promise<void> {
  await workspace.getConfiguration('blockwise').update(key, value, ConfigurationTarget.Global);
}
