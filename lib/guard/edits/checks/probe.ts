import { toIndex } from '../../../engine/data/values.js';
import type { Cell } from '../../graph/cell.js';

/** A read through a probe costs about as much as comparing this many members. */
const COST_PER_READ = 16;

const GIVE_UP = new Error('The probe cannot tell what is read');

function giveUp(): never {
  throw GIVE_UP;
}

/**
 * Calls `read` with a stand-in for a cell, and compares each member that it reads with its shadow.
 * The result of the call is not used. Gives `false` if that does not settle it: `read` throws, goes
 * into a Map or Set, changes something, or reads so much that comparing everything costs less.
 */
export function comparesWhatIsRead(root: Cell, read: (value: never) => unknown): boolean {
  const { shadows, cells } = root.tree;
  const standIns = new Map<Cell, object>();
  let budget = shadows.cost + 8 * COST_PER_READ;

  function spend(cost: number): void {
    budget -= cost;
    if (budget < 0) giveUp();
  }

  function compareAt({ shadow, type, isProxied }: Cell, key: string | symbol): void {
    spend(isProxied || key === 'size' ? COST_PER_READ : Infinity);
    const index = type === 'array' ? toIndex(key) : undefined;
    if (shadow?.differsAt(index ?? key, index === undefined ? 0 : 1)) shadows.markDue(shadow);
  }

  function standInFor(cell: Cell): object {
    if (!standIns.has(cell)) standIns.set(cell, new Proxy(cell.raw, handlerFor(cell)));
    return standIns.get(cell)!;
  }

  function handlerFor(cell: Cell): ProxyHandler<object> {
    const { raw, shadow } = cell;
    const refuse = (): never => (spend(Infinity), giveUp());
    return {
      get(_, key) {
        compareAt(cell, key);
        const member = raw[key];
        const inner = cells.peek(member as object);
        // A Proxy may not stand in for a member of a frozen object, and a getter reads unseen.
        if (inner ? Object.isFrozen(raw) : cell.isProxied && !cell.isOrdinary) refuse();
        return inner ? standInFor(inner) : member;
      },
      has: (_, key) => (compareAt(cell, key), key in raw),
      getOwnPropertyDescriptor(_, key) {
        compareAt(cell, key);
        return Reflect.getOwnPropertyDescriptor(raw, key);
      },
      ownKeys() {
        spend(shadow?.cost ?? COST_PER_READ);
        if (shadow) shadows.compare(shadow);
        return Reflect.ownKeys(raw);
      },
      defineProperty: refuse,
      deleteProperty: refuse,
    };
  }

  try {
    read(standInFor(root) as never);
    // The function may have caught what a trap threw.
    return budget >= 0;
  } catch {
    return false;
  }
}
