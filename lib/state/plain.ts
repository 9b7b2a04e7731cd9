import type { Plain } from '../../types/guard.js';
import { copy, emptyLike, fill } from '../engine/data/copy.js';
import { inheritSecrets, secretKeeperOf, secretsOf } from '../guard/graph/secrecy.js';
import { isSnapshot } from '../guard/graph/snapshot-mark.js';
import { cellOf } from '../guard/graph/tree.js';
import { cellBehind } from '../guard/identify.js';
import { demandOptions } from '../issues/error.js';
import { MASK } from '../issues/render.js';
import { atCaller } from '../issues/stack.js';

/**
 * A deep, detached, mutable copy of a guard or a snapshot, for code that changes or clones what it is
 * given. With `mask`, secrets read `'[redacted]'`, for a logger.
 *
 * @example
 * await server.listen(plain(config.http));
 * logger.info({ config: plain(config, { mask: true }) });
 */
export function plain<T>(guard: T, options: { mask?: boolean | undefined } = {}): Plain<T> {
  try {
    demandOptions(options, 'mask');
    const cell = cellBehind(guard);
    cell?.tree.catchUp('batch');
    return copyOut(cell?.guard ?? guard, !!options.mask) as Plain<T>;
  } catch (thrown) {
    throw atCaller(thrown, plain);
  }
}

function copyOut(root: unknown, mask: boolean): unknown {
  const isOurs = (value: object): boolean => !!cellOf(value) || isSnapshot(value);
  const isSecret = (value: unknown): boolean =>
    mask && typeof value === 'object' && !!value && !!secretKeeperOf(value)?.keepsSecret([], value);
  if (isSecret(root)) return MASK;
  return copy(root, [], isOurs, (source, target) => {
    const keeper = secretKeeperOf(source);
    inheritSecrets(target, keeper);
    if (!mask) return source;
    const hidden = keeper && secretsOf(keeper);
    const level = emptyLike(source);
    fill(level, source, (member, key) =>
      hidden?.([key], member) || isSecret(member) ? MASK : member,
    );
    return level;
  });
}
