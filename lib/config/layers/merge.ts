import { isObject, isPlain, put, read } from '../../engine/data/values.js';
import type { Node } from '../../engine/node.js';
import { receivers } from '../../engine/receivers.js';
import type { Entry } from '../entry.js';
import { receiversOf } from '../shape.js';
import { switchOf, tagValue } from '../tags.js';

/** Lays one layer over another: objects merge, and all else is replaced. */
export function merge(base: Entry | undefined, layer: Entry, nodes: readonly Node[]): Entry {
  if (!base?.members || !layer.members) return layer;
  const members = new Map(base.members);
  for (const key of abandonedKeys(base, layer, nodes)) members.delete(key);
  for (const [key, member] of layer.members) {
    members.set(key, merge(members.get(key), member, receiversOf(nodes, key)));
  }
  // A variable or a flag sets one key, so it is not where the section was written.
  const { variable, flag } = layer.origin;
  return { origin: variable || flag ? base.origin : layer.origin, members };
}

/** A layer has no way to remove a key, so one that switches a union drops the old branch's keys. */
function abandonedKeys(base: Entry, layer: Entry, nodes: readonly Node[]): string[] {
  const tag = nodes.map(switchOf).find(Boolean);
  if (!tag) return [];
  const [from, to] = [base, layer].map(({ members }) =>
    tag.branches.get(tagValue(tag, members!.get(tag.key)?.value)),
  );
  if (!from || !to || from === to) return [];
  const allows = (branch: Node, key: string): boolean =>
    receiversOf(receivers([branch]), key).length > 0;
  return [...base.members!.keys()].filter((key) => allows(from, key) && !allows(to, key));
}

/** Lays a value over the default of its section. Gives the value itself if that adds nothing. */
export function mergeDefault(preset: unknown, value: unknown): unknown {
  if (value === undefined) return preset;
  if (!isObject(preset) || !isPlain(preset) || !isObject(value) || !isPlain(value)) return value;
  let merged = value;
  for (const key of Object.keys(preset)) {
    const member = mergeDefault(preset[key], read(value, key));
    if (member === read(value, key)) continue;
    if (merged === value) merged = { ...value };
    put(merged, key, member);
  }
  return merged;
}
