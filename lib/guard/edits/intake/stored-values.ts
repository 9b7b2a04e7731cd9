import { eachMember, isContainer } from '../../../engine/data/copy.js';
import { isMap, isObject, isSet, read } from '../../../engine/data/values.js';
import type { Mode } from '../../../engine/interpreter/mode.js';
import { Run } from '../../../engine/interpreter/run.js';
import type { Node } from '../../../engine/node.js';
import type { Settings } from '../../../issues/settings.js';
import { isSnapshot } from '../../graph/snapshot-mark.js';
import { cellOf, rawOf } from '../../graph/tree.js';

/*
 * In `w.user = { ...w.user, name }` the other keys have stored values, which a second conversion
 * would spoil. A value counts as stored if it is the very one that it replaces, or part of a snapshot.
 */

/** Where an assigned value has stored values, by the keys that a run's path has. */
export interface StoredValues {
  /** All of it is stored. */
  whole?: boolean;
  /** This primitive or instance is. */
  value?: unknown;
  members?: Map<unknown, StoredValues>;
}

/** The values that one place may replace. An item may replace any item, since a list is often filtered. */
export class Replaced {
  private readonly byKey = new Map<unknown, Replaced>();
  private items: Replaced | undefined;
  private readonly values: Set<unknown>;

  /** `kept` are the objects that are assigned again as they are, and so are replaced by no other. */
  constructor(
    values: readonly unknown[],
    readonly kept = new Set<unknown>(),
  ) {
    this.values = new Set(values);
  }

  has(value: unknown): boolean {
    return value !== undefined && this.values.has(value);
  }

  at(key: unknown): Replaced {
    if (!this.byKey.has(key)) {
      const members = [...this.values].map((each) => {
        if (isMap(each)) return each.get(key);
        return isObject(each) ? read(each, key as string) : undefined;
      });
      this.byKey.set(key, new Replaced(members, this.kept));
    }
    return this.byKey.get(key)!;
  }

  anyItem(): Replaced {
    if (!this.items) {
      const items = [...this.values].flatMap((each) =>
        Array.isArray(each) || isSet(each) ? [...(each as Iterable<unknown>)] : [],
      );
      this.items = new Replaced(
        items.filter((item) => !this.kept.has(item)),
        this.kept,
      );
    }
    return this.items;
  }
}

/** Finds the stored values within an assigned container. The assigned value itself is always input. */
export function findStored(given: unknown, replaced = new Replaced([])): StoredValues {
  const root: StoredValues = {};
  const { kept } = replaced;
  const found = new Map<unknown, StoredValues>();
  const todo: [container: object, into: StoredValues, replaced: Replaced][] = [];

  function meet(value: unknown, previous: Replaced, into: StoredValues = {}): StoredValues {
    if (isSnapshot(value)) return { whole: true };
    if (into !== root && previous.has(value)) return { value };
    if (found.has(value)) return found.get(value)!;
    if (cellOf(value) || !isContainer(value)) return into;
    found.set(value, into);
    todo.push([value, into, previous]);
    return into;
  }

  meet(given, replaced, root);
  for (const [container, into, previous] of todo) {
    const isList = Array.isArray(container) || isSet(container);
    const members = new Map<unknown, StoredValues>();
    into.members = members;
    if (isList) eachMember(container, (item) => cellOf(item) && kept.add(rawOf(item)));
    eachPathStep(container, (member, key, step) =>
      members.set(step, meet(member, isList ? previous.anyItem() : previous.at(key))),
    );
  }
  return root;
}

/** Visits the members of a container, each with the step that a path has for it. */
function eachPathStep(
  container: object,
  visit: (member: unknown, key: unknown, step: unknown) => void,
): void {
  if (!isMap(container) && !isSet(container))
    return eachMember(container, (member, key) => visit(member, key, key));
  let position = 0;
  for (const [key, member] of container.entries()) {
    const isNamed = isMap(container) && (typeof key === 'string' || Number.isFinite(key));
    visit(member, key, isNamed ? key : position);
    position++;
  }
}

/** A run that validates stored values and parses the rest. Its path starts with `skip` keys above the value. */
export class AssignmentRun extends Run {
  constructor(
    settings: Settings,
    mode: Mode,
    private readonly stored: StoredValues,
    private readonly skip = 0,
  ) {
    super(settings, mode);
  }

  override visit(node: Node, value: unknown): unknown {
    const isStored = this.mode.parsing && this.isStored(value);
    return isStored ? this.visitAs({ parsing: false }, node, value) : super.visit(node, value);
  }

  private isStored(value: unknown): boolean {
    let place: StoredValues | undefined = this.stored;
    for (let i = this.skip; place && i < this.path.length; i++)
      place = place.members?.get(this.path[i]);
    return !!place && (!!place.whole || (value !== undefined && Object.is(place.value, value)));
  }
}
