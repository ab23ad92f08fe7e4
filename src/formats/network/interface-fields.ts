import type { Block } from '../../engine/blocks/block';
import { fieldLines, fromLines, numeric } from '../../engine/blocks/fields';
import type { FieldReader } from '../../engine/blocks/kind';

/** The last word on the matter holds, as it does on the device. */
function isShutDown(block: Block): boolean {
  const last = fieldLines(block).findLast((line) => /^\s*(?:no\s+)?shut(?:down)?\s*$/i.test(line));
  return last !== undefined && !/^\s*no/i.test(last);
}

/** The fields of an interface stanza, in the words of Cisco, Arista, Huawei and H3C. */
export const INTERFACE_FIELDS: Readonly<Record<string, FieldReader>> = {
  description: fromLines(/^\s*desc(?:ription)?\s(.*)/i),
  address: fromLines(
    /^\s*ip(?:v[46])?\s+address\s+(?:virtual\s+)?([\d.]+\s+[\d.]+|(?!auto\b)\S+)/i,
  ),
  vrf: fromLines(
    /^\s*(?:(?:ip\s+)?vrf(?:\s+(?:forwarding|member))?|ip\s+binding\s+vpn-instance)\s+(\S+)/i,
  ),
  vlan: numeric(
    fromLines(
      /^\s*(?:(?:switchport\s+access|port\s+(?:default|access))\s+vlan|encapsulation\s+dot1q(?:\s+vlan)?|vlan-type\s+dot1q(?:\s+vid)?|dot1q\s+termination\s+vid|vlan)\s+(\d+)/i,
    ),
  ),
  mode: fromLines(/^\s*(?:switchport\s+mode|port\s+link-type)\s+(\S+)/i),
  mtu: numeric(fromLines(/^\s*mtu\s+(\d+)/i)),
  shutdown: isShutDown,
};
