import { fieldKey } from '../../engine/blocks/kind';
import { type DateOrder, possibleOrders } from '../../engine/values/time';

/** The order of day and month in each column, where its values in some rows allow only one. */
export function dateOrdersOf(
  names: readonly string[],
  sampleRows: () => string[][],
): (key: string) => DateOrder | undefined {
  const orders = new Map<string, DateOrder | undefined>();
  function judge(key: string): DateOrder | undefined {
    const at = names.findIndex((name) => fieldKey(name) === key);
    const choices = sampleRows()
      .map((cells) => possibleOrders(cells[at] ?? ''))
      .filter((possible) => possible.length > 0);
    const [only, other] =
      choices[0]?.filter((order) => choices.every((it) => it.includes(order))) ?? [];
    return other ? undefined : only;
  }
  return (key) => {
    if (!orders.has(key)) orders.set(key, judge(key));
    return orders.get(key);
  };
}
