import { type Block, unquote } from '../../engine/blocks/block';
import { numeric, valueOf } from '../../engine/blocks/fields';
import type { FieldReader } from '../../engine/blocks/kind';

/** What an interface sets, each as the words of a `set` line after the interface's name. */
export type Settings = (block: Block) => readonly string[];

/** Interfaces as Junos names them: `ge-0/0/0`, `ae1`, `irb`. */
export const INTERFACE_NAME = String.raw`(?:[a-z]{2,4}-\d+/\d+/\d+(?::\d+)?|(?:ae|reth|lo|fxp|em|me|st|fab)\d+|irb|vme)`;

/** The fields of an `ios` interface. Those of a Junos interface are spread over its units. */
export function junosInterfaceFields(settings: Settings): Record<string, FieldReader> {
  const all = (block: Block, pattern: RegExp): string[] =>
    block.remember(settings).flatMap((setting) => pattern.exec(setting)?.[1] ?? []);
  /** The interface's own setting, or else its units'. */
  const nearest = (own: RegExp, ofUnits: RegExp): FieldReader => {
    return (block) => {
      const found = all(block, own);
      return valueOf([...new Set(found.length > 0 ? found : all(block, ofUnits))].map(unquote));
    };
  };
  /** A `set` line repeats its whole path for each thing under it, so values are taken once. */
  const each = (pattern: RegExp): FieldReader => {
    return (block) => {
      const words = all(block, pattern).flatMap((list) => list.match(/[^\s[\]]+/g) ?? []);
      return valueOf([...new Set(words)].map(unquote));
    };
  };
  return {
    description: nearest(/^description (.*)/is, /^unit \S+ description (.*)/is),
    address: each(/^unit \S+ family inet6? address (\S+)/i),
    vrf: each(/^unit \S+ routing-instance (?!destination )(\S+)/i),
    vlan: numeric(
      each(/^unit \S+ (?:family \S+ )?(?:vlan-id(?:-list)?|vlan members) (\[[^\]]*|\S+)/i),
    ),
    mode: each(/^unit \S+ family \S+ (?:interface|port)-mode (\S+)/i),
    mtu: numeric(nearest(/^mtu (\d+)/i, /^unit \S+ family \S+ mtu (\d+)/i)),
    shutdown: (block) => all(block, /^(disable)$/i).length > 0,
  };
}
