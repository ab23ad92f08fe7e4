import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

// Three services' logs of one hour, for the picture of the merged view. At 09:32 UTC a database
// runs out of connections for six minutes.

const START = Date.UTC(2025, 2, 1, 9);
const PATHS = ['/cart', '/checkout', '/orders', '/search?q=lamp'];

function wall(instant: number, zoneHours: number): string {
  return new Date(instant + zoneHours * 3_600_000).toISOString().slice(0, 23);
}

function proxyLine(instant: number, order: number, fails: boolean): string {
  const clock = wall(instant, -5).slice(11, 19);
  const request = `"POST ${PATHS[order % PATHS.length] ?? ''} HTTP/1.1" ${fails ? '503 97' : '200 2326'}`;
  return `192.0.2.${(order * 7) % 200} - - [01/Mar/2025:${clock} -0500] ${request} "-" "shop-app/4.2"\n`;
}

function ordersLine(instant: number, order: number, fails: boolean): string {
  const start = (level: string): string => `${wall(instant, 1)}+01:00 ${level} [http-${order % 8}]`;
  if (!fails)
    return `${start('INFO ')} shop.Gateway - accepted order ${order} in ${9 + (order % 40)} ms\n`;
  return [
    `${start('ERROR')} shop.Pool - checkout failed for order ${order}`,
    'java.sql.SQLTimeoutException: no connection after 3000 ms',
    '\tat shop.Pool.take(Pool.java:41)',
    '\tat shop.Gateway.accept(Gateway.java:118)\n',
  ].join('\n');
}

function databaseLine(instant: number, order: number, fails: boolean): string {
  const said = fails
    ? { level: 'warn', msg: 'connection limit reached', waiting: 12 + (order % 30), limit: 100 }
    : { level: 'info', msg: 'committed', order, took_ms: 2 + (order % 9) };
  return `${JSON.stringify({ time: `${wall(instant, 0)}Z`, ...said })}\n`;
}

export function writeIncident(folder: string): void {
  const logs = { proxy: '', orders: '', database: '' };
  for (let at = START, order = 48_000; at < START + 3_600_000; order++) {
    const minute = (at - START) / 60_000;
    const isOutage = minute >= 32 && minute < 38;
    const fails = isOutage && order % 3 !== 0;
    logs.database += databaseLine(at + 40, order, fails);
    logs.orders += ordersLine(at + 65, order, fails);
    logs.proxy += proxyLine(at + 1000, order, fails);
    // Clients try again, so the load rises.
    at += (isOutage ? 900 : 1700 + 500 * Math.sin(minute / 3)) + ((order * 7919) % 700);
  }
  mkdirSync(folder);
  writeFileSync(join(folder, 'database.jsonl'), logs.database);
  writeFileSync(join(folder, 'orders.log'), logs.orders);
  writeFileSync(join(folder, 'proxy.log.gz'), gzipSync(logs.proxy));
}
