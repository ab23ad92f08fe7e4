import type { Dialect, InterfaceWords, Order } from '../dialect';
import { anyOrder, ordered } from '../order';
import { elsewhere, otherwise, when } from '../vocabulary';

// What Junos says in braces and in `set` commands alike.

/** Interfaces as Junos names them: `ge-0/0/0`, `ae1`, `irb`. */
export const INTERFACE_NAME = String.raw`(?:[a-z]{2,4}-\d+/\d+/\d+(?::\d+)?|(?:ae|reth|lo|fxp|em|me|st|fab)\d+|irb|vme)`;

/** The words under `interfaces` that name one. A group's `<ge-*>` is a pattern for names. */
export const INTERFACE_ENTRY =
  '(?!interface-(?:range|set)|stacked-interface-set|traceoptions|apply-|<).*';

export const JUNOS_HOSTNAME = ['system host-name (@)', 'groups @ system host-name (@)'];

/** An interface's fields are spread over its units. Its own setting goes before theirs. */
export const JUNOS_INTERFACES: InterfaceWords = {
  description: ['description ([^]*)', 'unit @ description ([^]*)'],
  address: ['unit @ family inet6? address (@)'],
  vrf: [
    elsewhere(
      '(?:(?:groups|logical-systems) @ )?routing-instances (?<value>@) interface (?<units>@)',
    ),
    'unit @ routing-instance (?!destination )(@)',
  ],
  vlan: [String.raw`unit @ (?:family @ )?(?:vlan-id(?:-list)?|vlan members) (\[[^\]]*|\S+)`],
  mode: ['unit @ family @ (?:interface|port)-mode (@)'],
  mtu: [String.raw`mtu (\d+)`, String.raw`unit @ family @ mtu (\d+)`],
  shutdown: [when('disable$', true), otherwise(false)],
};

export const JUNOS_ORDER: Order = {
  within: '(?:(?:groups|logical-systems|tenants) @ )?(?:routing-instances @ )?',
  rules: [
    // Terms, policies, rules and hops are tried from the top.
    ordered(String.raw`
      firewall (?:family @ )?\S*filter @, policy-options policy-statement @,
      security policies (?:from-zone @ to-zone @|global), security (?:nat @ rule-set|idp idp-policy) @,
      services @ rule(?:-set)? @, protocols mpls path @, protocols ... segment-list @`),
    anyOrder('policy-options (?:prefix-list|community|as-path|condition)'),
    // Chains of policies, filters and groups, and servers and methods that are tried in turn.
    ordered(String.raw`
      ... (?:apply-groups|(?:vrf-|instance-)?(?:import|export)(?:-policy|-rib)?|(?:in|out)put-(?:list|chain)),
      ... (?:name-server|(?:radius|tacplus|authentication|accounting)-server|domain-search|\S*order),
      ... (?:term|rule|\S*policy), ... (?:proposals|ciphers|macs|key-exchange|secondary|server-group @|scripts @|destination @ server),
      security ike gateway @ address, interfaces @ (?:unit @ )?(?:description|mtu|vlan-id)`),
    anyOrder(String.raw`
      version, system, chassis, interfaces, interface, vlans, bridge-domains, snmp, protocols, poe,
      (?:routing|forwarding|switch|ethernet-switching)-options, class-of-service, applications,
      virtual-chassis, firewall policer, security (?:zones|address-book|screen|ike|ipsec|flow|alg|log),
      (?:groups|logical-systems|tenants|routing-instances) @$, ${INTERFACE_NAME}`),
    ordered('(?:security|services|firewall family) @, @'),
  ],
  inParts: '@',
};

export const JUNOS_COMPARISON: Dialect['comparison'] = {
  ignored: /^(?:#|\{(?:master|backup|primary)|\[edit\]$)/,
  setting: /^inactive:/,
  undoing: /^\s*(?:(?:delete|insert|activate|rename|copy|edit)\s|(?:replace|delete):)/,
};
