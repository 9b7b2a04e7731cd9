import { shared } from '../../issues/shared.js';
import { Stamp } from './stamp.js';

/** A private field marks each container of a snapshot, at a fraction of the cost of a WeakSet. */
class SnapshotMark extends Stamp {
  readonly #marked = true;

  static isOn(value: object): boolean {
    return #marked in value && value.#marked;
  }
}

const Mark = shared('snapshotMark', SnapshotMark);

/** To be called before the container is frozen. */
export const markSnapshot = (container: object): object => new Mark(container);

/** Whether a value is a snapshot or a part of one. A writer takes a copy of it, since it is frozen. */
export const isSnapshot = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && Mark.isOn(value);
