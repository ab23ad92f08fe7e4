import type { Dialect } from '../dialect';
import { anywhere, barrier, ordered, together } from '../order';
import { SSH_REFERENCES } from '../references';
import { keywords } from '../signs';
import { keywordSections } from '../syntax/sections';

const OPTIONS = String.raw`(?:HostName|User|Port|Identity\w+|IdentitiesOnly|Proxy\w+|Forward\w+|\w+Forward(?:ing)?|ServerAlive\w+|Control\w+|StrictHostKeyChecking|\w*KnownHosts\w*|AddKeysToAgent|UseKeychain|SendEnv|Compression|\w+Authentications?|\w+Algorithms|Ciphers|MACs|LogLevel|ForceCommand|ChrootDirectory)`;

export const ssh: Dialect = {
  id: 'ssh',
  title: "OpenSSH's ssh_config",
  extension: '.conf',
  printedBy: /^ssh\s+-G\b/,
  signs: [
    keywords({
      own: String.raw`host(?:\s*=\s*| )[^\s=:{][^{;=]*$, match !?(?:all|host|originalhost|(?:local)?(?:user|address|network|port)|group|exec|final|canonical|tagged)`,
      least: 1,
      also: String.raw`${OPTIONS}(?:=\S*)?`,
      mostly: String.raw`(?:host|match|include|${OPTIONS})(?:=\S*)?, [a-z]+ (?:yes|no|ask|\d+)$`,
      never: String.raw`\[.*\]$, host\s+=.*, .*[{;]$`,
    }),
  ],
  syntax: keywordSections({
    header: String.raw`(host|match)(?:\s*=\s*| )(.*)`,
    setting: String.raw`(\w+)(?:\s*=)?\s*(.*)`,
  }),
  // The first value found for an option holds, so the sections keep their order.
  order: {
    rules: [
      anywhere(barrier('include')),
      anywhere(together('(?:host|match)(?:=.*)?')),
      anywhere(together('ProxyJump, ProxyCommand')),
      anywhere(ordered(String.raw`\w+`)),
    ],
  },
  references: SSH_REFERENCES,
  samples: [
    'Host gate\n    HostName 192.0.2.22\n    User ops\n\nHost *\n    User guest\n    IdentityFile ~/.ssh/first\n    IdentityFile ~/.ssh/second\n',
  ],
};
