import { copy } from '../engine/data/copy.js';
import type { Node } from '../engine/node.js';
import type { Settings } from '../issues/settings.js';
import { catchUp, lastLook } from './edits/catch-up.js';
import { compareBelow } from './edits/checks/known.js';
import type { Cell } from './graph/cell.js';
import { knownCopy } from './graph/known-copy.js';
import { attach } from './graph/relink.js';
import { Shadows, type Scope } from './graph/shadows.js';
import { Tree } from './graph/tree.js';
import { WriterTable } from './graph/writer-table.js';
import { IsolatingWriterCell, WriterCell } from './handlers/writer.js';

/** All of the write path hangs on this class, so that a program with only readers bundles none of it. */
export class WriterTree extends Tree {
  readonly cells: WriterTable = new WriterTable(this);
  readonly writable = true;
  override readonly shadows: Shadows = new Shadows(() => lastLook(this));
  hasHiddenKeys = false;

  constructor(node: Node, settings: Settings) {
    super(
      node,
      settings.details ? { ...settings, detach: copy } : settings,
      settings.copy || settings.parse ? IsolatingWriterCell : WriterCell,
    );
  }

  discover(parent: Cell, key: unknown, member: object): void {
    const { shadow } = parent;
    // What the caller has put there itself is linked when the writer catches up.
    if (shadow) this.shadows.markDue(shadow);
    else attach(parent, key, member);
  }

  catchUp(scope: Scope): void {
    catchUp(this, scope);
  }

  knownValue(cell: Cell): object {
    if (this.shadows.newest) compareBelow(this, [cell.raw]);
    return this.shadows.due.length ? knownCopy(cell.raw, this) : cell.raw;
  }
}
