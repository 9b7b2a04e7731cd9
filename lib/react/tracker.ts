import { createProxy, isChanged } from 'proxy-compare';
import { shallowCopy } from '../engine/data/copy.js';
import { inheritSecrets, secretKeeperOf } from '../guard/graph/secrecy.js';
import { markSnapshot } from '../guard/graph/snapshot-mark.js';

/*
 * proxy-compare has no hooks, but it keeps all that it knows in three tables that its caller makes.
 * These subclasses are the hooks. They know the form of an entry, so package.json pins the version.
 */

/** The keys that were read, by object. It is asked at each read. */
class Reads extends WeakMap<object, unknown> {
  onRead: (() => void) | undefined;

  override get(object: object): unknown {
    this.onRead?.();
    return super.get(object);
  }
}

/** The proxy of each object. Each is marked as a snapshot, so that a writer copies it and does not store it. */
class Proxies extends WeakMap<object, unknown> {
  override set(snapshot: object, entry: [handler: unknown, state: { p: object }]): this {
    const proxy = entry[1].p;
    markSnapshot(proxy);
    inheritSecrets(proxy, secretKeeperOf(snapshot));
    return super.set(snapshot, entry);
  }
}

/** The target of each proxy: a copy that is not frozen, also where the snapshot is empty, to take the mark. */
class Targets extends WeakMap<object, unknown> {
  override get(snapshot: object): unknown {
    if (!this.has(snapshot)) {
      const target = Array.isArray(snapshot) ? [...(snapshot as unknown[])] : shallowCopy(snapshot);
      this.set(snapshot, [snapshot, target]);
    }
    return super.get(snapshot);
  }
}

const targets = new Targets();

/** Knows what one component, and those that it passes parts to, have read from its snapshots. */
export class Tracker {
  /** It lasts across renders, since a child under `memo` does not read again what it shows. */
  private readonly reads = new Reads();
  private readonly proxies = new Proxies();

  /** Gives a proxy of a snapshot that notes each read. */
  track(snapshot: unknown): unknown {
    return createProxy(snapshot, this.reads, this.proxies, targets);
  }

  /** Whether two snapshots differ in anything that was read from the first. */
  differs(shown: unknown, next: unknown): boolean {
    const { reads } = this;
    const { onRead } = reads;
    reads.onRead = undefined;
    const differs = isChanged(shown, next, reads, new WeakMap());
    reads.onRead = onRead;
    return differs;
  }

  /** Calls `listener` at the next read, in place of any earlier one. */
  onNextRead(listener: () => void): void {
    const { reads } = this;
    reads.onRead = () => {
      reads.onRead = undefined;
      listener();
    };
  }
}
