import { DevalueError, stringify, unflatten } from 'devalue';
import type { PersistError } from '../../../types/persist.js';
import { isObject, isPlain, put } from '../../engine/data/values.js';
import { rawOf } from '../../guard/graph/tree.js';
import { cellBehind } from '../../guard/identify.js';
import { demand } from '../../issues/error.js';
import { atCaller } from '../../issues/stack.js';
import { asPersistError, persistError } from '../error.js';
import { demandExtent, demandLength, tooDeep } from './limits.js';

/** devalue refuses the key `__proto__`, which a user can type into any dictionary. Such an object is written as its entries. */
const reducers = {
  Entries: (value: unknown) =>
    isObject(value) && Object.hasOwn(value, '__proto__') && isPlain(value) && Object.entries(value),
};

const revivers = {
  Entries(entries: [string, unknown][]): object {
    const object = {};
    for (const [key, member] of entries) put(object, String(key), member);
    return object;
  },
};

/** A guard and its raw data are one object. */
const operations = { identify: rawOf };

/**
 * Turns data, a guard or a snapshot into text that `deserialize` reads. It keeps Dates, Maps, Sets,
 * bigints, `undefined` and shared objects. The text is JSON, and is safe inside a `<script>` element.
 *
 * @example
 * const html = `<script id="state" type="application/json">${serialize(state)}</script>`;
 */
export function serialize(value: unknown): string {
  cellBehind(value)?.tree.catchUp('batch');
  try {
    const data = rawOf(value);
    demandExtent(data);
    return demandLength(stringify(data, reducers, { operations }));
  } catch (thrown) {
    throw atCaller(refusalFor(thrown), serialize);
  }
}

function refusalFor(thrown: unknown): PersistError {
  if (!(thrown instanceof DevalueError))
    return asPersistError(thrown, 'E_UNSERIALIZABLE', 'Cannot serialize the data');
  // The error of devalue holds all the data, secrets included, so it is not given as the cause.
  const kind = isObject(thrown.value) ? 'an instance of a class, or symbol keys,' : 'the value';
  const place = thrown.path ? `"${thrown.path.replace(/^\./, '')}"` : 'the root';
  return persistError('E_UNSERIALIZABLE', `Cannot serialize ${kind} at ${place}`);
}

/**
 * Returns the data that `serialize` was given. The text is never evaluated.
 *
 * @example
 * const state = board.create(deserialize(document.getElementById('state').textContent));
 */
export function deserialize(text: string): unknown {
  try {
    demand(typeof text === 'string', 'text', text);
    return revive(parseJSON(text));
  } catch (thrown) {
    throw atCaller(thrown, deserialize);
  }
}

export function parseJSON(text: string): unknown {
  demandLength(text);
  try {
    return JSON.parse(text);
  } catch {
    // The parser's message quotes the text.
    throw persistError('E_UNREADABLE', 'The text is cut off, or is not JSON');
  }
}

/** The data that the JSON of `serialize` stands for. */
export function revive(json: unknown): unknown {
  let data: unknown;
  try {
    data = unflatten(json as unknown[], revivers);
  } catch (thrown) {
    if (isStackOverflow(thrown)) throw tooDeep();
    throw asPersistError(thrown, 'E_UNREADABLE', 'The text was not written by serialize');
  }
  demandExtent(data);
  return data;
}

const isStackOverflow = (thrown: unknown): boolean => /call stack|recursion/i.test(String(thrown));
