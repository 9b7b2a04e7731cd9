import { ID_FIELD, type Field } from '../model/fields.js';
import type { StoredReference } from '../model/references.js';
import type { SortKey } from '../store.js';

export type Inequality = '$gt' | '$gte' | '$lt' | '$lte';

/** A filter that has been checked. A condition on a list holds if it does for one of the items. */
export type Condition =
  | { kind: 'and' | 'or'; conditions: readonly Condition[] }
  | { kind: 'not'; condition: Condition }
  /** `null` also stands for an absent key. */
  | { kind: 'among'; field: Field; values: readonly unknown[] }
  /** Only values of the same type compare. The bound is not `null`. */
  | { kind: 'compares'; field: Field; operator: Inequality; bound: unknown }
  | { kind: 'exists'; field: Field }
  /** The pattern is one that `portablePattern` made. */
  | { kind: 'matches'; field: Field; pattern: string }
  | { kind: 'refers'; reference: StoredReference; ids: readonly string[] };

export const allOf = (conditions: readonly Condition[]): Condition =>
  conditions.length === 1 ? conditions[0] : { kind: 'and', conditions };

export const negate = (condition: Condition): Condition => ({ kind: 'not', condition });

export const hasId = (ids: readonly string[]): Condition => ({
  kind: 'among',
  field: ID_FIELD,
  values: ids,
});

export const EVERY_RECORD: Condition = { kind: 'and', conditions: [] };

export const BY_ID: readonly SortKey[] = [{ field: ID_FIELD, descends: false }];
