import type { Format } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import { bestOf } from '../../engine/detect/ranking';
import { against } from '../../engine/detect/signs';
import { deviceReader, isLongerThanHead } from './config';
import type { Dialect } from './dialect';
import { compileOrder } from './order';
import { lazy } from './patterns';
import { QUOTED_CONFIG } from './signs';
import { interfaceRole, readsWholeConfig } from './vocabulary';
import { NOWHERE } from '../../engine/spans/field-locators';
import { locatedByKey } from '../../engine/spans/locator';
import type { Block } from '../../engine/blocks/block';

/** Lines that only say which block this is. */
const IDENTITY =
  /^(?:set\s+(?:\S+\s+){0,8})?(?:description|alias|name|port-name|comments?|remark|uuid|snmp-index)\s/i;

function formatOf(dialect: Dialect, host?: Dialect): Format {
  const { id, title, extension, printedBy, separator, samples } = dialect;
  const { syntax, hostname = [], interfaces = {} } = dialect;
  const { records, language, comments, path, headerLines, isCuttable } = syntax;
  const blocks = lazy(() =>
    syntax.blocks({ asInterface: interfaceRole(interfaces, syntax), host: host?.syntax }),
  );
  const { deviceOf, isNamedInHead } = deviceReader(hostname, syntax);
  const hasDistantFields = syntax.isScattered === true || readsWholeConfig(interfaces);
  return {
    id: host?.id ?? id,
    dialect: id,
    title,
    extension,
    printedBy,
    separator,
    samples,
    records,
    language,
    comments,
    path,
    headerLines,
    get kinds() {
      return blocks().kinds;
    },
    structure: (head) => blocks().structure(head),
    comparison: {
      identity: IDENTITY,
      ...syntax.comparison,
      ...dialect.comparison,
      ...compileOrder(dialect.order, syntax),
    },
    references: dialect.references,
    onRequest: locatedByKey(
      (block: Block, key: string) => {
        if (key !== 'device') return undefined;
        // In a capture, a part of a config has only the prompt to go by.
        const named = hostname.length > 0 ? deviceOf(block) : undefined;
        return named ?? (block.ancestors()[0] ?? block).parent?.field('host');
      },
      (key) => (key === 'device' ? undefined : NOWHERE),
    ),
    cutting:
      isCuttable && !hasDistantFields
        ? (head) => (isCuttable(head) ? { fieldsFromAbove: ['device'] } : undefined)
        : undefined,
    hasDistantFields,
    readsAhead: (source) =>
      isLongerThanHead(source) &&
      (hasDistantFields || (hostname.length > 0 && !isNamedInHead(source))),
  };
}

/** In a capture, a host is not tried on the output of a command that only this dialect's devices have. */
function isClaimedByHost({ hosts = [], printedBy }: Dialect, head: Head): boolean {
  const { command } = head;
  const isOwnCommand = command !== undefined && printedBy?.test(command) === true;
  const tried = hosts.filter((host) => !isOwnCommand || host.printedBy?.test(command));
  return bestOf(tried, head) !== undefined;
}

/** A format for each dialect. That of a host also reads the files of the dialects that name it. */
export function formatsOf(dialects: readonly Dialect[]): Format[] {
  return dialects.map((dialect) => {
    const guests = dialects.filter(({ hosts }) => hosts?.includes(dialect));
    const variants = new Map(guests.map((guest) => [guest, lazy(() => formatOf(guest, dialect))]));
    const guestIn = (head: Head): Dialect | undefined => bestOf(guests, head)?.contender;
    const yields = against('a more general format reads it, in this dialect', (head) =>
      isClaimedByHost(dialect, head),
    );
    return Object.assign(formatOf(dialect), {
      signs: dialect.signs && [...dialect.signs, ...(dialect.hosts ? [yields] : []), QUOTED_CONFIG],
      variantFor(head: Head) {
        const guest = guestIn(head);
        return guest && variants.get(guest)?.();
      },
      explain(head: Head) {
        const guest = guestIn(head);
        return guest ? [`It is read in the dialect ${guest.id}: ${guest.title}.`] : [];
      },
    });
  });
}
