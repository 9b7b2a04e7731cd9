import type { Cell } from '../guard/graph/cell.js';
import { eachAncestor } from '../guard/graph/traversal.js';

/**
 * The parts that one call of the hook was given before its current one, and what held them. A component
 * that reads `state.rows[0]` has to render when an undo puts the former first row back.
 */
export class FormerParts {
  /** How often one of them was put back. */
  returns = 0;
  private objects: WeakSet<object> | undefined;
  private part: Cell | undefined;
  /** The current part, and what held it at the last render. */
  private current: object[] = [];

  get isEmpty(): boolean {
    return !this.objects;
  }

  noteRender(part: Cell): void {
    if (this.part && this.part !== part) {
      this.objects ??= new WeakSet();
      for (const raw of this.current) this.objects.add(raw);
    }
    this.part = part;
    this.current = [];
    eachAncestor(part, addRaw, this.current);
    if (this.objects) for (const raw of this.current) this.objects.delete(raw);
  }

  /** Takes the members that a change has put into the data, and tells whether one is a former part. */
  noteAdded(members: readonly unknown[]): boolean {
    const isBack = members.some((member) => this.objects?.has(member as object));
    if (isBack) this.returns++;
    return isBack;
  }
}

const addRaw = ({ raw }: Cell, objects: object[]): void => void objects.push(raw);
