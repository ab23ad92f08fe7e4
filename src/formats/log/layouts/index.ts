import { BUILDS } from './builds';
import { COMMON } from './common';
import { DATA } from './data';
import type { LayoutDeclaration } from './declaration';
import { DEVICES } from './devices';
import { DOTNET } from './dotnet';
import { JAVA } from './java';
import { NATIVE } from './native';
import { SCRIPTING } from './scripting';
import { SYSTEMS } from './systems';
import { WEB } from './web';
import { WINDOWS } from './windows';

/** A line goes to the first that fits it, so a special layout comes before the general one. */
export const LAYOUTS: readonly LayoutDeclaration[] = [
  // Before the requests, whose client is any word, even Python's `INFO:werkzeug:192.0.2.4`.
  ...SCRIPTING,
  ...WEB,
  ...DEVICES,
  ...WINDOWS,
  ...JAVA,
  ...DATA,
  ...DOTNET,
  ...NATIVE,
  ...SYSTEMS,
  ...BUILDS,
  ...COMMON,
];
