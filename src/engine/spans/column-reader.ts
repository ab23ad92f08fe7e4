import { NO_PARENT, type Origin } from '../blocks/block-index';
import type { Kind } from '../blocks/kind';
import { Cell } from '../kernel/batch-codes';
import { kernel } from '../kernel/kernel';
import { type Batch, newRows, type Rows, useRows } from './batch';
import { Column } from './column';
import { CONSTANT, fieldPlanners, INHERITED, NOWHERE, UNKNOWN } from './field-locators';
import type { PassPlanner, Planning } from './locator';
import { firstWhere } from '../values/bisect';
import { COLUMN_LIMIT, COLUMN_SIZE, COLUMNS } from '../kernel/memory';
import type { Format } from '../blocks/format';

/** Fills a column's cells for some rows. */
type Stage = (batch: Batch, rows: Rows) => void;

/** How the columns are read for the blocks of one kind. */
interface Plan {
  /** By column, what it was made from. */
  readonly planners: readonly (readonly PassPlanner[])[];
  /** By column: the first for all rows, and each further one for the rows that still have no value. */
  readonly stages: readonly (readonly Stage[])[];
}

/** So many plans are kept for other kinds to share, as those of a log's levels do. */
const RECENT_PLANS = 8;

const sorted = newRows();

/** A row whose parents have the field is left to its block. */
function inherit({ tree, ids }: Batch, rows: Rows, column: Column): void {
  let [lastParent, hasField] = [NO_PARENT, false];
  for (const row of rows) {
    const id = ids[row] as number;
    const parent = tree.index.parent(id);
    if (parent !== lastParent) hasField = tree.parentOf(id)?.field(column.key) !== undefined;
    if (hasField) column.set(row, Cell.Unread);
    lastParent = parent;
  }
}

function stageOf(planner: PassPlanner, column: Column, planning: Planning): Stage {
  if (planner === INHERITED)
    return (batch, rows) => batch.hasParents && inherit(batch, rows, column);
  const planned = planner(column.address, planning);
  const pass = planned ?? UNKNOWN(column.address);
  const readsText =
    planned !== undefined && ![CONSTANT, NOWHERE, UNKNOWN].some((it) => it === planner);
  return (batch, rows) => {
    if (readsText) batch.loadText();
    useRows(rows);
    pass(rows);
    if (!readsText) return;
    for (const row of batch.unreadable) if (includes(rows, row)) column.set(row, Cell.Unread);
  };
}

function includes(rows: Rows, row: number): boolean {
  return rows[firstWhere(rows.length, (i) => (rows[i] as number) >= row)] === row;
}

function areSame<T>(a: readonly T[], b: readonly T[] = []): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

/** Reads some fields of batch after batch, each with the locators that its block's kind declares. */
export class ColumnReader {
  readonly columns: readonly Column[];
  private readonly plans = new WeakMap<Kind, { readonly format: Format; readonly plan: Plan }>();
  private recent: readonly Plan[] = [];

  /** There may be `COLUMN_LIMIT` keys. */
  constructor(
    keys: readonly string[],
    private readonly plannersOf = fieldPlanners,
  ) {
    this.columns = keys.map((key, place) => new Column(key, place));
  }

  /** A range asks for one field twice, and the second time it is already there. */
  read(batch: Batch, rows: Rows): void {
    const { places } = batch;
    const key =
      this.columns.length === 1 && this.plannersOf === fieldPlanners
        ? this.columns[0]?.key
        : undefined;
    if (batch.holds(key, rows)) return;
    batch.hold(key, rows);
    const plans = batch.origins.map((origin) => this.planFor(origin));
    const distinct = [...new Set(plans)];
    kernel().emptyScratch();
    for (const plan of distinct) {
      let count = 0;
      for (let i = 0; i < rows.length && distinct.length > 1; i++) {
        const row = (sorted[count] = rows[i] as number);
        count += Number(plans[places[row] as number] === plan);
      }
      this.run(plan, batch, distinct.length > 1 ? sorted.subarray(0, count) : rows);
    }
  }

  private run({ stages }: Plan, batch: Batch, rows: Rows): void {
    for (const [first] of stages) first?.(batch, rows);
    this.columns.forEach((column, place) => {
      let left = rows;
      for (const stage of stages[place]?.slice(1) ?? []) {
        left = column.rowsOf(Cell.None, left);
        if (left.length > 0) stage(batch, left);
      }
    });
  }

  private planFor(origin: Origin): Plan {
    const { kind, format } = origin;
    const known = this.plans.get(kind);
    if (known?.format === format) return known.plan;
    const planners = this.columns.map(({ key }) => this.plannersOf(origin, key));
    let plan = this.recent.find((it) => planners.every((list, i) => areSame(list, it.planners[i])));
    if (!plan) {
      plan = { planners, stages: this.stagesOf(planners) };
      this.recent = [plan, ...this.recent].slice(0, RECENT_PLANS);
    }
    this.plans.set(kind, { format, plan });
    return plan;
  }

  private stagesOf(planners: Plan['planners']): Stage[][] {
    const { columns } = this;
    let used = columns.length;
    const planning: Planning = {
      isFirst: true,
      targets: new Map(),
      spareColumn: () => (used < COLUMN_LIMIT ? COLUMNS + COLUMN_SIZE * used++ : undefined),
    };
    const planned = (from: number, to: number, isFirst: boolean): Stage[][] =>
      columns.map((column, i) =>
        (planners[i] ?? [])
          .slice(from, to)
          .map((it) => stageOf(it, column, { ...planning, isFirst })),
      );
    const [first, later] = [planned(0, 1, true), planned(1, Infinity, false)];
    return first.map((stages, i) => [...stages, ...(later[i] ?? [])]);
  }
}
