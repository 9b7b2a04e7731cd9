import type { Path } from '../../../types/issue.js';
import { define } from '../define.js';
import type { Run } from '../interpreter/run.js';
import type { Node } from '../node.js';
import type { Rule } from './rule.js';
import { bounds, sizeRule } from './rules.js';

type Collection = Map<unknown, unknown> | Set<unknown>;

/** Steps to each entry of a Map or Set. A path names it by its key, or else by its position. */
export function eachEntry(
  collection: Collection,
  run: Run,
  named: (key: unknown) => boolean,
  step: (key: unknown) => void,
): void {
  const focused = run.mode.focus?.has(collection);
  let position = -1;
  run.each(
    collection,
    () => collection.keys(),
    (key) => collection.has(key) && step(key),
    (key) => {
      position++;
      if (named(key)) return key as Path[number];
      return focused ? () => [...collection.keys()].indexOf(key) : position;
    },
  );
}

/** The validator of a Map or Set, with bounds on its size that chain. */
export function sized<V>(make: (rules: readonly Rule[]) => Node, rules: readonly Rule[] = []): V {
  return define(make(rules), {
    size: bounds(
      (side, limit: number) => sizeRule((value: Collection) => value.size, side, limit),
      (...more) => sized(make, [...rules, ...more]),
    ),
  });
}
