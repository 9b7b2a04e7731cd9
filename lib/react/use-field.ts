import { useCallback, useState } from 'react';
import type { Field, FieldOptions } from '../../types/field.js';
import type { Fields } from '../engine/data/values.js';
import {
  demandPlace,
  enter,
  isCurrent,
  parseOf,
  type Draft,
  type Parse,
  type Place,
} from '../frameworks/draft.js';
import { atCaller } from '../issues/stack.js';
import { useSnapshot } from './use-snapshot.js';

/**
 * One key of a writer, for a controlled input. What the writer refuses stays in `value`, and `error`
 * says why.
 *
 * @example
 * const name = useField(state, 'name');
 * return <input value={name.value} onChange={(event) => name.set(event.target.value)} />;
 */
export function useField<T extends object, K extends keyof T & (string | number)>(
  owner: T,
  key: K,
  options: FieldOptions<T[K]> = {},
): Field<T[K]> {
  let place: Place;
  let parse: Parse | undefined;
  try {
    place = demandPlace(owner, key);
    parse = parseOf(options);
    // The writer throws for a key that is not declared, as its snapshot would not.
    Reflect.get(owner, key);
  } catch (thrown) {
    throw atCaller(thrown, useField);
  }
  const stored = useSnapshot(owner as Fields, (snapshot) => snapshot[key]);
  const [draft, setDraft] = useState<Draft>();
  const shown = draft && isCurrent(draft, place) ? draft : undefined;
  // Otherwise it would show again if an undo brought its value back.
  if (draft && !shown) setDraft(undefined);

  const set = useCallback(
    (input: unknown) => {
      const next = enter(place, input, parse);
      setDraft(next);
      return next?.error === undefined;
    },
    [place.cell, place.key, parse],
  );
  const reset = useCallback(() => setDraft(undefined), []);
  return { value: shown ? shown.input : stored, error: shown?.error, set, reset } as Field<T[K]>;
}
