import type { Matching } from '../../types/exact.js';
import type { Typed } from '../../types/infer.js';

/**
 * Demands at compile time that a validator describes exactly the type `T`, optional keys included.
 * At run time it returns the validator.
 *
 * @example
 * interface User { name: string; age?: number }
 * const user = exactly<User>()(object({ name: string, age: opt(integer) }));
 */
export function exactly<T>(): <V extends Typed>(validator: V & NoInfer<Matching<V, T>>) => V {
  return (validator) => validator;
}
