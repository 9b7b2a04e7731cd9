import { copy, eachMember, emptyLike, fill, isContainer } from '../../engine/data/copy.js';
import { isSnapshot } from '../../guard/graph/snapshot-mark.js';
import { cellOf } from '../../guard/graph/tree.js';
import type { Framework } from './framework.js';

/** The writer knows what to do with these. */
const isOurs = (value: object): boolean => !!cellOf(value) || isSnapshot(value);

/**
 * A value on its way into the writer, which is copied if it holds a proxy of the framework's own state.
 * Such a proxy wraps whatever is stored in it, so the writer would lose track of its objects.
 */
export function withoutForeignState(framework: Framework, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (!holdsState(framework, value)) return value;

  const sourceOf = (each: unknown): unknown => {
    if (typeof each !== 'object' || each === null || isOurs(each)) return each;
    return framework.contentsOfState(each) ?? each;
  };
  const levelOf = (source: object): object => {
    const level = emptyLike(source);
    fill(level, source, sourceOf);
    return level;
  };
  return copy(sourceOf(value), [], (each) => isOurs(each) && each, levelOf);
}

function holdsState(framework: Framework, root: object): boolean {
  const found = new Set([root]);
  for (const each of found) {
    if (isOurs(each)) continue;
    if (framework.contentsOfState(each)) return true;
    if (!isContainer(each)) continue;
    eachMember(each, (member) => {
      if (typeof member === 'object' && member !== null) found.add(member);
    });
  }
  return false;
}
