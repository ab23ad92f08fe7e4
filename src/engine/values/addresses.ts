/** An IP address as 16-bit groups: two for IPv4, eight for IPv6. */
type Address = readonly number[];

export interface Subnet {
  readonly address: Address;
  readonly prefixLength: number;
}

const IPV4 = /^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$/;

function parseIpv4(text: string): Address | undefined {
  const [a = 256, b = 0, c = 0, d = 0] = IPV4.exec(text)?.slice(1).map(Number) ?? [];
  return Math.max(a, b, c, d) < 256 ? [a * 256 + b, c * 256 + d] : undefined;
}

function groupsIn(text: string): number[] {
  if (text === '') return [];
  return text
    .split(':')
    .flatMap((group) =>
      /^[\da-f]{1,4}$/i.test(group) ? parseInt(group, 16) : (parseIpv4(group) ?? NaN),
    );
}

function parseIpv6(text: string): Address | undefined {
  const [head = [], tail, extra] = text.split('::').map(groupsIn);
  const zeros = 8 - head.length - (tail?.length ?? 0);
  if (extra || (tail ? zeros < 1 : zeros !== 0)) return undefined;
  const groups = [...head, ...new Array<number>(zeros).fill(0), ...(tail ?? [])];
  return groups.some(Number.isNaN) ? undefined : groups;
}

function parseAddress(text: string): Address | undefined {
  return text.includes(':') ? parseIpv6(text) : parseIpv4(text);
}

function lengthOfMask(text: string): number | undefined {
  const bits = parseIpv4(text)?.map((group) => group.toString(2).padStart(16, '0'));
  return /^(1*)0*$/.exec(bits?.join('') ?? 'none')?.[1]?.length;
}

/** `192.0.2.0/24`, `192.0.2.0/255.255.255.0` or `2001:db8::/32`. */
export function parseSubnet(text: string): Subnet | undefined {
  const [network = '', length = '', extra] = text.split('/');
  const address = parseAddress(network);
  const prefixLength = /^\d{1,3}$/.test(length) ? Number(length) : lengthOfMask(length);
  if (!address || extra !== undefined || prefixLength === undefined) return undefined;
  return prefixLength <= address.length * 16 ? { address, prefixLength } : undefined;
}

/** The group is the address. A mask or a wildcard after it is matched too, so as not to be the next. */
const ADDRESS_IN_TEXT =
  /(?<![\w.])(?:(\d{1,3}(?:\.\d{1,3}){3})(?:(?:\s{1,20}(?:(?:net)?mask )?|\/)(?:255|0)(?:\.\d{1,3}){3})?|((?:[\da-f]{0,4}:){2,8}(?:\d{1,3}(?:\.\d{1,3}){3}|[\da-f]{0,4})))(?!\w|\.\d)/gi;

/** Java writes `[::1]:80` as `0:0:0:0:0:0:0:1:80`, and a sentence may put a colon after an address. */
function withoutPort(text: string): string {
  return text.replace(/:\d*$/, '');
}

/** The addresses in a value such as `192.0.2.1 255.255.255.0`, `[2001:db8::1]:443` or a list. */
export function addressesIn(text: string): Address[] {
  const whole = parseIpv4(text);
  if (whole) return [whole];
  return Array.from(text.matchAll(ADDRESS_IN_TEXT), ([, ipv4, ipv6 = '']) =>
    ipv4 ? parseIpv4(ipv4) : (parseIpv6(ipv6) ?? parseIpv6(withoutPort(ipv6))),
  ).filter((address) => address !== undefined);
}

/** A server that listens on both families logs an IPv4 client as `::ffff:192.0.2.1`. */
function isMappedIpv4(address: Address): boolean {
  return address[5] === 0xffff && address.slice(0, 5).every((group) => group === 0);
}

export function isInSubnet(given: Address, { address: network, prefixLength }: Subnet): boolean {
  const address = network.length === 2 && isMappedIpv4(given) ? given.slice(6) : given;
  return (
    address.length === network.length &&
    network.every((group, i) => {
      const freeBits = Math.min(16, Math.max(0, (i + 1) * 16 - prefixLength));
      return (group ^ (address[i] as number)) >> freeBits === 0;
    })
  );
}

/** The /24 or the /64 around an address. */
export function usualSubnetOf(address: Address): string {
  const [high = 0, low = 0] = address;
  if (address.length === 2) return `${high >> 8}.${high & 255}.${low >> 8}.0/24`;
  const network = address.slice(0, 4).map((group) => group.toString(16));
  return `${network.join(':').replace(/(?:(?:^|:)0)+$/, '')}::/64`;
}
