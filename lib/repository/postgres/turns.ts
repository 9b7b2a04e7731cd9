import { setTimeout as sleep } from 'node:timers/promises';
import type { Held } from '../connection/sharing.js';
import type { Driver } from './driver.js';

/** Opening a folder takes a while, so a process that has done so gets some work out of it. */
const MIN_TURN_MS = 250;

/** Longer than a waiting process sleeps between its tries, so that it comes next. */
const PAUSE_MS = 150;

/**
 * A driver for a folder that it gives up when another process asks for it, once the calls under way
 * are done, and that it opens again for its next call.
 */
export function takeTurns(open: (onWanted: () => void) => Promise<Held<Driver>>): Held<Driver> {
  const calls = new Set<Promise<unknown>>();
  let turn: Promise<Held<Driver>> | undefined;
  let leaving: Promise<void> | undefined;

  async function leave(): Promise<void> {
    await Promise.allSettled(calls);
    const held = await turn?.catch(() => undefined);
    turn = undefined;
    await held?.close();
  }

  function begin(): Promise<Held<Driver>> {
    let since = Infinity;
    async function handOver(): Promise<void> {
      // If closing fails the lock is still released, and the next to open the folder recovers it.
      await leave().catch(() => undefined);
      await sleep(PAUSE_MS);
      leaving = undefined;
    }
    const opening = open(() => {
      if (Date.now() - since >= MIN_TURN_MS) leaving ??= handOver();
    });
    opening.then(
      () => (since = Date.now()),
      () => (turn = undefined),
    );
    return opening;
  }

  async function use<T>(work: (driver: Driver) => Promise<T>): Promise<T> {
    while (leaving) await leaving;
    const call = (turn ??= begin()).then(({ resource }) => work(resource));
    calls.add(call);
    return call.finally(() => calls.delete(call));
  }

  const resource: Driver = {
    client: {},
    connect: (work) => use((driver) => driver.connect(work)),
    transaction: (work) => use((driver) => driver.transaction(work)),
  };
  return { resource, close: () => leaving ?? leave() };
}
