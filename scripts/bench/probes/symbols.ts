import { setTimeout as sleep } from 'node:timers/promises';
import { commands, type SymbolInformation } from 'vscode';
import { longestHold } from './hold';

const STARTING_MILLISECONDS = 10_000;
/** As they are typed, and then one that every device answers. */
const QUERIES = ['V', 'Vl', 'Vlan', 'Vlan7', 'Vlan717', 'gi1/0/1', 'GigabitEthernet1/0/7 sw42'];

async function timeOf(query: string): Promise<number> {
  const start = performance.now();
  const found = await commands.executeCommand<SymbolInformation[]>(
    'vscode.executeWorkspaceSymbolProvider',
    query,
  );
  if (found.length === 0) throw new Error(`Nothing was found for ${query}.`);
  return performance.now() - start;
}

/** Gives the time of the first query, the longest hold during it, and the slowest later query. */
export async function measure(): Promise<number[]> {
  // A command loads the features, and the other extensions of the host start meanwhile.
  await commands.executeCommand('blockwise.closeResults');
  await sleep(STARTING_MILLISECONDS);
  let first = 0;
  const hold = await longestHold(async () => (first = await timeOf('Vlan717')));
  let slowest = 0;
  for (const query of QUERIES) {
    const best = Math.min(await timeOf(query), await timeOf(query), await timeOf(query));
    slowest = Math.max(slowest, best);
  }
  return [first, hold, slowest];
}
