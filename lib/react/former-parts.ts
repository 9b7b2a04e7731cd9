import type { Cell } from '../guard/graph/cell.js';
import { withAncestors } from '../guard/graph/traversal.js';

/**
 * The parts that one call of the hook was given before its current one, and what held them. A component
 * that reads `state.rows[0]` has to render when an undo puts the former first row back.
 */
export class FormerParts {
  /** How often one of them was put back. */
  returns = 0;
  private objects: WeakSet<object> | undefined;
  private current: { part: Cell; withHolders: Set<Cell> } | undefined;

  noteRender(part: Cell): void {
    const { current } = this;
    if (current && current.part !== part) {
      this.objects ??= new WeakSet();
      for (const { raw } of current.withHolders) this.objects.add(raw);
    }
    this.current = { part, withHolders: withAncestors(part) };
    for (const { raw } of this.current.withHolders) this.objects?.delete(raw);
  }

  /** Takes the members that a change has put into the data. */
  noteAdded(members: readonly unknown[]): void {
    const { objects } = this;
    if (objects && members.some((member) => objects.has(member as object))) this.returns++;
  }
}
