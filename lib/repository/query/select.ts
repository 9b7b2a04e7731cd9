import type { Model } from '../model/model.js';
import { ROW_COLUMNS } from '../storage/row.js';
import { keysOf } from '../storage/sort-keys.js';

/*
 * Where no item of an array is common, as in lists of addresses, PostgreSQL has no statistics and
 * takes each to be in one row of 200. It then walks the whole table in order, in the hope of an early
 * match. So such a search first asks the index for a few rows, and is left to the planner only if
 * there are more.
 */
const FEW = 500;

const IS_FEW = `(select count(*) from _few) < ${FEW}`;

function searchesItems(model: Model, condition: string): boolean {
  const fields = [...model.indexes, ...model.uniqueKeys].map(([first]) => first);
  return fields.some((field) => condition.includes(`${keysOf(model, field)} &&`));
}

const withFew = ({ table }: Model, condition: string): string =>
  `with _few as materialized (select * from ${table} where ${condition} limit ${FEW})`;

/** The statement for the rows that meet a condition. `ending` has their order and limit. */
export function selectSql(model: Model, condition: string, ending: string): string {
  const all = `from ${model.table} where ${condition} ${ending}`;
  if (!searchesItems(model, condition)) return `select ${ROW_COLUMNS} ${all}`;
  // The second test stands outside of its query, or parallel workers would be started for nothing.
  return `${withFew(model, condition)}
    select ${ROW_COLUMNS} from (
      select * from _few where ${IS_FEW}
      union all
      select * from (select * ${all}) _all where not ${IS_FEW}
    ) _rows ${ending}`;
}

/** The statement for their number, as text in the column `count`. */
export function countSql(model: Model, condition: string): string {
  const all = `select count(*) from ${model.table} where ${condition}`;
  if (!searchesItems(model, condition)) return `select (${all})::text as count`;
  return `${withFew(model, condition)}
    select (case when ${IS_FEW} then (select count(*) from _few) else (${all}) end)::text as count`;
}
