import type { BoundField, FieldOptions } from '../../types/field.js';
import type { Fields } from '../engine/data/values.js';
import type { Cell } from '../guard/graph/cell.js';
import { placesOf } from '../guard/graph/places.js';
import { withAncestors } from '../guard/graph/traversal.js';
import type { Tree } from '../guard/graph/tree.js';
import { entryPoint } from '../issues/stack.js';
import { demandPlace, enter, isCurrent, parseOf, type Draft, type Place } from './draft.js';
import { withoutForeignState } from './views/foreign-state.js';
import type { Framework } from './views/framework.js';
import { viewsOf, type TreeViews } from './views/tree-views.js';
import { viewBehind } from './views/view.js';

/** A field for a framework that tracks reads. `owner` is a writer or a view, or a function that gives one. */
export function createBoundField(
  framework: Framework,
  owner: unknown,
  key: unknown,
  options: FieldOptions<unknown>,
): BoundField<unknown> {
  const parse = parseOf(options);
  const signals = framework.createSignals();
  let draft: Draft | undefined;

  const currentOwner = typeof owner === 'function' ? (owner as () => unknown) : () => owner;
  const locate = (): Place => demandPlace(currentOwner(), key);

  function read(): Pick<Draft, 'input' | 'error'> {
    const current = currentOwner();
    const place = demandPlace(current, key);
    observe(place.cell.tree);
    const views = viewsOf(place.cell.tree, framework);
    // A function such as `() => state.user` reads from the writer, which tracks nothing.
    if (current !== owner && !viewBehind(current)) trackPlaces(views, place.cell);
    const view = views.wrap(place.cell.open()) as Fields;
    const stored = view[place.key];
    signals.track('draft');
    if (draft && !isCurrent(draft, place)) draft = undefined;
    return draft ?? { input: stored, error: undefined };
  }

  function show(next: Draft | undefined): void {
    draft = next;
    signals.trigger('draft');
  }

  function set(input: unknown): boolean {
    // As one change, so that nothing sees the new value beside the old error.
    return framework.batch(() => {
      const next = enter(locate(), withoutForeignState(framework, input), parse);
      show(next);
      return next?.error === undefined;
    });
  }

  // A function may have no owner to give yet.
  if (typeof owner !== 'function') locate();
  const observe = createObserver(framework);
  return {
    get value() {
      return read().input;
    },
    set value(input) {
      set(input);
    },
    get error() {
      return read().error;
    },
    set: entryPoint(set),
    reset: () => framework.batch(() => show(undefined)),
  };
}

/** Tracks each key on the ways from the root to a cell. */
function trackPlaces({ notifier }: TreeViews, cell: Cell): void {
  for (const each of withAncestors(cell))
    for (const [parent, key] of placesOf(each))
      notifier.track(parent, parent.type === 'array' ? String(key) : key);
}

/** Gives a function that has one writer at a time observed, for as long as the current component lasts. */
function createObserver(framework: Framework): (tree: Tree) => void {
  let held: { tree: Tree; release(): void } | undefined;
  let isMounted = false;
  framework.whileMounted(() => {
    isMounted = true;
    return () => {
      isMounted = false;
      held?.release();
      held = undefined;
    };
  });
  return (tree) => {
    if (!isMounted || held?.tree === tree) return;
    held?.release();
    held = { tree, release: viewsOf(tree, framework).notifier.retain() };
  };
}
