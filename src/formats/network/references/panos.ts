import type { Namespace, ReferenceSyntax } from '../../../engine/blocks/reference-syntax';

/** What may stand before an object: the device, a template, and a virtual system or device group. */
const OWNER =
  '[config] [devices *] [template *] [config] [devices *] [vsys|device-group *] [shared]';
const RULE = '... rulebase|pre-rulebase|post-rulebase * rules *';

function object(what: string, path: string, used: string, more?: Partial<Namespace>): Namespace {
  return { what, defined: `${OWNER} ${path} @`, used, ...more };
}

/** The device ships some, so an unknown name is no fault. */
function profile(what: string, path: string, used: string): Namespace {
  return object(what, path, `... ${used} @@?`, { builtIn: /^(?:default|strict)$/ });
}

/** PAN-OS and Panorama, in braces or as `set` commands. */
export const PANOS_REFERENCES: ReferenceSyntax = {
  style: 'paths',
  freeText: /^\s*#.*|(?<![^\s{;])(?:description|comments?)\s+(?:"[^"]*"?|[^\s;]+)/g,
  verbs: /^set$/,
  negations: /^delete$/,
  scopes: '[config] [devices *] vsys|device-group @',
  whole: /^\s*(?:set deviceconfig system )?hostname \S/,
  // A firewall's own config lacks what Panorama pushes to it.
  partial: /^\s*(?:delete \S|edit \w|configure\s*$)|\bpanorama(?:-server)?\b/,
  printsWhole: /^sh\w*(?:\s+config\s+(?:running|merged))?$/i,
  namespaces: [
    object(
      'address',
      'address|address-group|external-list|region',
      `
      ${RULE} source|destination @@
      ${RULE} ... translated-address @@
      ... address-group * static @@
      ... ip|ip-address|destination|fqdn @?`,
      // Two capitals are a country.
      { builtIn: /^(?:any|[A-Z][A-Z\d]|panw-.*)$/ },
    ),
    object(
      'service',
      'service|service-group',
      `
      ${RULE} service @@
      ... service-group * members @@`,
      { builtIn: /^(?:any|application-default|service-https?)$/ },
    ),
    object(
      'application',
      'application|application-group|application-filter',
      `
      ${RULE} application @@?
      ... application-group * [members] @@?`,
    ),
    object('zone', 'zone', `${RULE} from|to [zone] !interface @@?`, { isStandalone: true }),
    object('tag', 'tag', '... * * tag|group-tag @@?', { isStandalone: true }),
    object('schedule', 'schedule', `${RULE} schedule @`, { builtIn: /^none$/ }),
    profile('profile group', 'profile-group', 'profile-setting group'),
    profile(
      'security profile',
      'profiles *',
      'virus|spyware|vulnerability|url-filtering|file-blocking|wildfire-analysis|category|profile',
    ),
    profile('log forwarding profile', 'log-settings profiles', 'log-setting'),
    profile(
      'network profile',
      'network profiles *',
      'interface-management-profile|zone-protection-profile',
    ),
    profile(
      'crypto profile',
      'network ike crypto-profiles *',
      'ike-crypto-profile|ipsec-crypto-profile',
    ),
    object(
      'server profile',
      '[panorama] log-settings|server-profile !profiles|system|config *',
      '... send-syslog|send-email|send-snmptrap|send-http|server-profile @@?',
    ),
    object(
      'certificate or profile',
      'certificate|certificate-profile|authentication-profile|ssl-tls-service-profile',
      '* ... certificate|certificate-profile|authentication-profile|ssl-tls-service-profile @?',
      { isStandalone: true },
    ),
    object('IKE gateway', 'network ike gateway', '... auto-key ike-gateway @'),
    {
      what: 'interface',
      defined: `
        ${OWNER} network interface ethernet|aggregate-ethernet @
        ${OWNER} network interface loopback|tunnel|vlan units @`,
      used: `
        ... interface|to-interface|tunnel-interface|aggregate-group|interface1|interface2 @@
        ... zone * network * @@`,
      shape: /^(?:ethernet\d+\/|ae|loopback\.|tunnel\.|vlan\.)[\d./]+$/,
      canonical: (name) => name.replace(/(?<=\d)\.\d+$/, ''),
      isImplicit: true,
    },
  ],
  samples: [
    `set deviceconfig system hostname fw1
set network interface ethernet «ethernet1/1» layer3 ip 192.0.2.1/24
set zone «inside» network layer3 «ethernet1/1»
set address "«Web server»" ip-netmask 192.0.2.80
set address-group «Servers» static [ "«Web server»" ]
set service «tcp-8443» protocol tcp port 8443
set rulebase security rules Web from «inside»
set rulebase security rules Web source [ 198.51.100.0/24 DE ]
set rulebase security rules Web destination «Servers»
set rulebase security rules Web service [ «tcp-8443» service-https ]
set rulebase security rules Web description Servers
`,
  ],
};
