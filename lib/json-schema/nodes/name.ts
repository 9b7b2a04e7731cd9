import type { Node } from '../../engine/node.js';
import { clip } from '../../issues/render.js';

/** Keeps the name of a new node short, and cheap to ask for, however large its document is. */
export function brief<N extends Node>(node: N): N {
  const { name } = node;
  let known: string | undefined;
  node.name = () => (known ??= clip(name()));
  return node;
}

export const listNames = (nodes: readonly Node[]): string =>
  nodes.map((node) => node.name()).join(', ');
