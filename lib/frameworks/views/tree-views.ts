import type { Edit } from '../../guard/edits/edit.js';
import type { Cell } from '../../guard/graph/cell.js';
import { cellOf, type Tree } from '../../guard/graph/tree.js';
import { demandWriter } from '../../guard/identify.js';
import { isHistory } from '../history.js';
import { FacadeView } from './facade-view.js';
import { withoutForeignState } from './foreign-state.js';
import type { Framework } from './framework.js';
import { useHistoryView } from './history-view.js';
import { Notifier } from './notifier.js';
import { ProxyView } from './proxy-view.js';
import type { View } from './view.js';

/** The views of one writer in one framework. An object has one view, whichever component asks. */
export class TreeViews {
  readonly notifier: Notifier;
  private readonly views = new WeakMap<Cell, View>();

  constructor(
    private readonly tree: Tree,
    readonly framework: Framework,
  ) {
    this.notifier = new Notifier(tree, framework, (edit) => this.mirror(edit));
  }

  /** A member as it is handed out: a guard of this writer gives way to its view. */
  readonly wrap = (member: unknown): unknown => {
    const cell = cellOf(member);
    if (cell?.tree !== this.tree) return member;
    let view = this.views.get(cell);
    if (!view) {
      view = cell.isProxied ? new ProxyView(cell, this) : new FacadeView(cell, this);
      this.views.set(cell, view);
      if (!cell.isProxied) this.framework.prepare?.(view);
    }
    return view.open();
  };

  /** A value as it is passed on to the writer. */
  readonly admit = (value: unknown): unknown => withoutForeignState(this.framework, value);

  private mirror({ cell, key }: Edit): void {
    const view = this.views.get(cell);
    if (view instanceof FacadeView) view.mirror(key);
  }
}

const byFramework = new WeakMap<Framework, WeakMap<Tree, TreeViews>>();

export function viewsOf(tree: Tree, framework: Framework): TreeViews {
  if (!byFramework.has(framework)) byFramework.set(framework, new WeakMap());
  const byTree = byFramework.get(framework)!;
  if (!byTree.has(tree)) byTree.set(tree, new TreeViews(tree, framework));
  return byTree.get(tree)!;
}

/** The view of a writer or a history, which is observed for as long as the current component lasts. */
export function useView(framework: Framework, writer: unknown): unknown {
  if (isHistory(writer)) return useHistoryView(framework, writer);
  const views = viewsOf(demandWriter(writer).tree, framework);
  framework.whileMounted(() => views.notifier.retain());
  return views.wrap(writer);
}
