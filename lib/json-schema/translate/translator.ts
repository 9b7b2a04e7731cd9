import { wrap, type Node } from '../../engine/node.js';
import { unknownNode } from '../../validators/unknown.js';
import { labelOf, type Subschema, type TypeName } from '../document/subschema.js';
import { forwardNode, referenceNode } from '../nodes/reference.js';
import { translateKeywords } from './applicators.js';

/** A node that stands for a whole subschema, which is what an export writes for it. */
export interface Loaded extends Node {
  subschema?: Subschema;
}

/** Subschemas nested deeper than this wait their turn, so that no document overflows the stack. */
const DEEPEST = 100;

/** Turns the subschemas of one document into nodes, each once. */
export class Translator {
  private readonly nodes = new Map<Subschema, Node>();
  private readonly references = new Map<Subschema, Node>();
  private readonly underway = new Set<Subschema>();

  /** The node of a document. Every reference in it is resolved, as the compiler needs. */
  document(root: Subschema): Node {
    const node = this.node(root);
    for (const reference of this.references.values()) reference.inner!();
    return node;
  }

  node(subschema: Subschema): Node {
    const known = this.nodes.get(subschema);
    if (known) return known;
    if (this.mustWait(subschema)) return this.reference(subschema);
    const node = annotate(this.translate(subschema), subschema);
    this.nodes.set(subschema, node);
    return node;
  }

  /**
   * The node of a subschema for values whose type is settled beside it. Branches seldom repeat
   * `type: 'object'`, and with it they are ordinary objects, whose tag a union can find.
   */
  nodeWithin(subschema: Subschema, types: readonly TypeName[] | undefined): Node {
    const narrows = types && !subschema.keywords.type && !this.mustWait(subschema);
    return narrows ? this.translate(subschema, types) : this.node(subschema);
  }

  reference(target: Subschema): Node {
    const node = this.references.has(target) || this.mustWait(target) ? null : this.node(target);
    // Translating the target has made the reference, if it is a recursion.
    if (!this.references.has(target)) {
      const label = labelOf(target);
      const resolve = (): Node => this.node(target);
      this.references.set(target, node ? referenceNode(label, node) : forwardNode(label, resolve));
    }
    return this.references.get(target)!;
  }

  private mustWait(subschema: Subschema): boolean {
    return this.underway.has(subschema) || this.underway.size >= DEEPEST;
  }

  private translate(subschema: Subschema, types?: readonly TypeName[]): Node {
    this.underway.add(subschema);
    const node = translateKeywords(subschema, this, types);
    this.underway.delete(subschema);
    return node;
  }
}

/** Ties a node to its subschema. One that is in use elsewhere gets a wrapper to carry that. */
function annotate(node: Loaded, subschema: Subschema): Node {
  const { description } = subschema.annotations;
  const notes = typeof description === 'string' ? { notes: { description } } : undefined;
  const borrowed = node === unknownNode || !!node.isLazy;
  if (borrowed && !notes) return node;
  const shared = borrowed || node.validator || node.subschema;
  const carrier = shared ? wrap('meta', node, { optional: false }) : node;
  return Object.assign(carrier, { subschema }, notes);
}
