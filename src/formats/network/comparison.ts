import type { Comparison } from '../../engine/blocks/format';

// What counts when two configs are compared.

const IDENTITY =
  /^(?:set\s+(?:\S+\s+){0,8})?(?:description|alias|name|comments?|remark|uuid|snmp-index)\s/i;

export const IOS_COMPARISON: Comparison = {
  ordered:
    /^(?:(?:ip|ipv[46]|mac|arp|ethernet-services)\s+(?:as-path\s+)?access-list|access-list\s+\S+|ip\s+(?:prefix|(?:ext)?community)-list\s+(?:standard\s+|expanded\s+)?\S+|policy-map|route-policy|banner|crypto\s+(?:pki|ca)\s+certificate|macro|nat\s+\(|ip\s+name-server)/i,
  ignored:
    /^(?:!|: |:$|end$|exit$|Building configuration|Current configuration|Using \d+ out of|ntp clock-period|Cryptochecksum:|Load for five secs|(?:No t|T)ime source|[A-Z][a-z]{2} [A-Z][a-z]{2} +\d+ \d\d:\d\d:\d\d)/,
  runs: /^access-list\s/i,
  verbatim: /^banner\s/i,
  setting: /(?<=^route-map \S+ )(?:permit|deny)\b/i,
  identity: IDENTITY,
};

export const VRP_COMPARISON: Comparison = {
  ordered: /^(?:acl|traffic\s+policy|qos\s+policy|security-policy|nat-policy|header)\b/i,
  ignored: /^(?:#|!|return$|quit$)/,
  verbatim: /^header\s/i,
  identity: IDENTITY,
};

export const JUNOS_COMPARISON: Comparison = {
  ordered:
    /^(?:set\s+(?:\S+\s+){1,6}?|inactive:\s+)?(?:(?:filter|policy-statement|rule-set)\s+[^\s{]+|from-zone\s+\S+\s+to-zone\s+\S+|global\s*\{|name-server)/,
  ignored: /^(?:#|\{(?:master|backup|primary))/,
  setting: /^inactive:/,
  identity: IDENTITY,
};

export const JUNOS_SET_COMPARISON: Comparison = { ...JUNOS_COMPARISON, runs: /^/ };

/** A server tries its locations, rewrites and access rules in the order written. */
export const BRACES_COMPARISON: Comparison = {
  freelyIndented: true,
  ignored: /^(?:#|\/\/)/,
  identity: IDENTITY,
};

export const FORTIOS_COMPARISON: Comparison = {
  ordered: /^config\s+(?:firewall\s+\S*(?:policy6?|map)|router\s+policy6?|rule|entries)\s*$/i,
  ignored: /^#/,
  identity: IDENTITY,
};

export const ROUTEROS_COMPARISON: Comparison = {
  ordered: /^\/.*\b(?:filter|nat|mangle|raw|rule|simple|access-list|script|scheduler)\b/,
  ignored: /^#/,
};

export const SROS_COMPARISON: Comparison = {
  // Its entries are numbered, so only the text of a banner has an order.
  ordered: /^(?:banner|motd)\b/i,
  ignored: /^(?:#|echo\s|-{10}|exit(?: all)?$)/,
  identity: IDENTITY,
};

/** Two ports are alike by their state and settings, whatever their counters say. */
export const SHOW_COMPARISON: Comparison = {
  identity:
    /^(?:\d|Description|Last |Interface index|Logical interface|reliability|(?:In|Out)put\b(?! flow)|Received \d|Load-Interval)/i,
  setting:
    /(?<=\s)(?:is (?:admin\w* )?(?:up|down)|(?:Enabled|Administratively down),|current state).*/i,
};
