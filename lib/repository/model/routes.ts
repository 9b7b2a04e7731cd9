import type { Path } from '../../../types/issue.js';
import { isObject, isSet, put, read, type Fields } from '../../engine/data/values.js';

/** Into a key. `blank` is how the key is cleared, if the model lets it be. */
export interface KeyStep {
  into: 'key';
  key: string;
  blank: 'absent' | 'null' | undefined;
}

/** Into each item of a list. */
export interface ItemsStep {
  into: 'array' | 'set';
  mayBeEmpty: boolean;
}

/** Into one branch of a tagged union: on only if the value has one of these tags. */
export interface BranchStep {
  into: 'branch';
  key: string;
  tags: unknown[];
}

export type Step = KeyStep | ItemsStep | BranchStep;

/** The way from a record to the ids of a reference. A union has one for each branch. */
export type Route = readonly Step[];

export const isItems = (step: Step): step is ItemsStep =>
  step.into === 'array' || step.into === 'set';

/** Whether an id at the end of this step can go while the record stays. */
export const isClearable = (step: Step): boolean =>
  isItems(step) || (step.into === 'key' && step.blank !== undefined);

/** The keys on a route, as a filter has them: with nothing for the items of a list. */
export const keysOfRoute = (route: Route): string[] =>
  route.flatMap((step) => (step.into === 'key' ? [step.key] : []));

function itemsOf(value: unknown, step: ItemsStep): unknown[] {
  if (step.into === 'set') return isSet(value) ? [...value] : [];
  return Array.isArray(value) ? value : [];
}

const isInBranch = (value: Fields, step: BranchStep): boolean =>
  step.tags.includes(read(value, step.key));

/** The ids that a record holds, each with its first path. The record need not fit its model. */
export function targetsOf(routes: readonly Route[], data: unknown): Map<string, Path> {
  const targets = new Map<string, Path>();

  function follow(value: unknown, route: Route, depth: number, path: Path): void {
    const step = route.at(depth);
    if (!step) {
      if (typeof value === 'string' && !targets.has(value)) targets.set(value, path);
    } else if (isItems(step)) {
      itemsOf(value, step).forEach((item, i) => follow(item, route, depth + 1, [...path, i]));
    } else if (isObject(value) && step.into === 'key') {
      follow(read(value, step.key), route, depth + 1, [...path, step.key]);
    } else if (isObject(value) && step.into === 'branch' && isInBranch(value, step)) {
      follow(value, route, depth + 1, path);
    }
  }

  for (const route of routes) follow(data, route, 0, []);
  return targets;
}

/**
 * Takes these ids out of a value, each with the nearest item or optional key that holds it.
 * Returns whether one is left, so that the value itself has to go.
 */
export function clearTargets(route: Route, value: unknown, ids: ReadonlySet<string>): boolean {
  if (route.length === 0) return ids.has(value as string);
  const [step, ...rest] = route;
  if (isItems(step)) {
    const kept = itemsOf(value, step).filter((item) => !clearTargets(rest, item, ids));
    refill(value, kept);
    return false;
  }
  if (!isObject(value)) return false;
  if (step.into === 'branch') return isInBranch(value, step) && clearTargets(rest, value, ids);
  if (!clearTargets(rest, read(value, step.key), ids)) return false;
  if (step.blank === 'absent') delete value[step.key];
  if (step.blank === 'null') put(value, step.key, null);
  return step.blank === undefined;
}

function refill(list: unknown, items: unknown[]): void {
  if (Array.isArray(list)) {
    list.length = 0;
    for (const item of items) list.push(item);
  } else if (isSet(list)) {
    list.clear();
    for (const item of items) list.add(item);
  }
}

/**
 * Puts ids into one side of a pair: at the end of its list, or in the place of its one id.
 * Returns false if the record is of another branch than the route.
 */
export function addTargets(route: Route, holder: Fields, ids: readonly string[]): boolean {
  const [step, ...rest] = route as [KeyStep | BranchStep, ...Step[]];
  if (step.into === 'branch') return isInBranch(holder, step) && addTargets(rest, holder, ids);
  const member = read(holder, step.key);
  const next = rest.at(0);
  if (!next) {
    put(holder, step.key, ids[0]);
  } else if (isItems(next)) {
    const items = [...itemsOf(member, next), ...ids];
    put(holder, step.key, next.into === 'set' ? new Set(items) : items);
  } else {
    return isObject(member) && addTargets(rest, member, ids);
  }
  return true;
}
