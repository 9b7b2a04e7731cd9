import { useMemo, useState, useSyncExternalStore } from 'react';
import type { History, Reader } from '../../types/guard.js';
import { isHistory } from '../frameworks/history.js';
import type { Cell } from '../guard/graph/cell.js';
import { demandWriter } from '../guard/identify.js';
import { demand } from '../issues/error.js';
import { atCaller } from '../issues/stack.js';
import { FormerParts } from './former-parts.js';
import { HistorySubscriber } from './history-subscriber.js';
import { Subscriber, type Selector } from './subscriber.js';

/**
 * The snapshot of a writer, a part of one or a history, or what `selector` makes of it. The component
 * renders again only when something that it has read changes.
 *
 * @example
 * const { name } = useSnapshot(state);
 * const count = useSnapshot(state, ({ todos }) => todos.length);
 * const { canUndo, undo } = useSnapshot(edits);
 */
export function useSnapshot<T extends object>(writer: T): Reader<T>;
export function useSnapshot<T extends object, Result>(
  writer: T,
  selector: (snapshot: Reader<T>) => Result,
): Result;
export function useSnapshot(writer: object, selector?: Selector): unknown {
  let source: Cell | History;
  try {
    source = isHistory(writer) ? writer : demandWriter(writer);
    demand(selector === undefined || typeof selector === 'function', 'selector', selector);
  } catch (thrown) {
    throw atCaller(thrown, useSnapshot);
  }
  const [formerParts] = useState(createFormerParts);
  const subscriber = useMemo(
    () => (isHistory(source) ? new HistorySubscriber(source) : new Subscriber(source, formerParts)),
    [source, formerParts],
  );
  const [getCurrent, getHydrated] = subscriber.gettersFor(selector);
  const { value } = useSyncExternalStore(subscriber.subscribe, getCurrent, getHydrated);
  return subscriber instanceof Subscriber ? subscriber.track(value) : value;
}

const createFormerParts = (): FormerParts => new FormerParts();
