import { fill } from '../../engine/data/copy.js';
import type { Fields } from '../../engine/data/values.js';
import type { Cell } from '../graph/cell.js';
import { INSPECT, inspect, printedLevel } from './inspect.js';

/*
 * A Proxy must agree with its target about whatever is frozen. These stand-ins never are, so the
 * data may be. Node prints the target of a Proxy, and finds here how to print the data.
 *
 * The diff of `node:assert` passes over custom printers. But it asks for the tag of the target before
 * it lists its keys, and that is when a stand-in takes on the members of the data.
 */

class ObjectStandIn {
  readonly #cell: Cell;

  constructor(cell: Cell) {
    this.#cell = cell;
  }

  get [Symbol.toStringTag](): undefined {
    if (#cell in this) show(this, this.#cell);
    return undefined;
  }
}

class ArrayStandIn extends Array<unknown> {
  #cell: Cell | undefined;

  static for(cell: Cell): ArrayStandIn {
    const standIn = new ArrayStandIn();
    standIn.#cell = cell;
    return standIn;
  }

  get [Symbol.toStringTag](): undefined {
    if (#cell in this) show(this, this.#cell!);
    return undefined;
  }
}

function show(standIn: object, cell: Cell): void {
  const level = printedLevel(cell);
  for (const key of Object.keys(standIn)) delete (standIn as Fields)[key];
  if (Array.isArray(standIn)) standIn.length = Array.isArray(level) ? level.length : 0;
  if (typeof level === 'object') fill(standIn, level, (member) => member);
}

/** Has Node print the instances of a class as it prints those of another. */
function printedAs<Class extends { prototype: object }>(StandIn: Class, Native: unknown): Class {
  Object.defineProperties(StandIn.prototype, {
    constructor: { value: Native },
    [INSPECT]: { value: inspect },
  });
  return StandIn;
}

const STAND_INS = {
  object: printedAs(ObjectStandIn, Object),
  array: printedAs(ArrayStandIn, Array),
};

/** The target of a cell's Proxy. */
export const standInFor = (cell: Cell): object =>
  cell.type === 'array' ? STAND_INS.array.for(cell) : new STAND_INS.object(cell);
