import { validatorOf } from '../../engine/define.js';
import { flatten, trait, type Node } from '../../engine/node.js';
import { finder, partsOf, reachable } from '../../engine/search.js';
import { render } from '../../issues/render.js';
import { repositoryError } from '../errors.js';
import { idNoteOf, type IdNote } from '../id-of.js';
import type { Model } from './model.js';
import { isItems, type KeyStep, type Route } from './routes.js';

/** The ids of one model at one path of another, as the validator declares them. */
export interface Declaration {
  path: string;
  note: IdNote;
  routes: Route[];
  /** Whether a record can hold several. */
  isMany: boolean;
}

/** Where the records of a model are, whether or not this program declares it. */
export interface Table {
  readonly name: string;
  readonly namespace: string;
}

/** What a database needs to know of a reference, which may be of another version of the models. */
export interface StoredReference {
  /** The name of its foreign key. */
  name: string;
  model: Table;
  target: Table;
  routes: readonly Route[];
  isMany: boolean;
}

/** An enforced declaration. */
export interface Reference extends Declaration {
  name: string;
  model: Model;
  target: Model;
  /** The other side of its pair. */
  inverse: Reference | undefined;
  /** Its records need each other, so it can only be checked at the end of a transaction. */
  isDeferred: boolean;
}

/** The dotted path of a route. A list of ids is called by its key alone. */
function pathOf(route: Route): string {
  const steps = route.filter((step) => step.into !== 'branch');
  const keys = steps.map((step) => (isItems(step) ? '*' : step.key));
  const last = steps.at(-1);
  return (last && isItems(last) ? keys.slice(0, -1) : keys).join('.');
}

function blankOf(node: Node): KeyStep['blank'] {
  if (trait(node, 'optional')) return 'absent';
  return validatorOf(node)(null) ? 'null' : undefined;
}

/** Whether a branch of a union is only there to allow `null` or `undefined`. */
function isBlank(branch: Node): boolean {
  const values = trait(branch, 'view')?.values;
  return Array.isArray(values) && values.every((value) => value === null || value === undefined);
}

const isJsonTag = (tag: unknown): boolean =>
  tag === null || typeof tag === 'string' || typeof tag === 'boolean' || Number.isFinite(tag);

/** Whether a validator takes an enforced id, and no other string. */
export const isReference = (node: Node): boolean =>
  flatten([node]).some((part) => idNoteOf(part)?.enforce);

/** Finds every `idOf` in a model, but for its own id. */
export function declarationsOf(model: Model): Declaration[] {
  const findId = finder(idNoteOf);
  const findEnforcedId = finder((node) => idNoteOf(node)?.enforce);
  const declarations = new Map<string, Declaration>();
  const ancestors: Node[] = [];

  /** Throws if the node, which the database could not look into, holds an enforced id. */
  function forbid(node: Node, route: Route, where: string): void {
    if (!findEnforcedId(node)) return;
    const path = pathOf(route);
    const message = `The reference at ${render(path)} of ${model.name} cannot be enforced ${where}`;
    throw repositoryError('E_MODEL', message, {
      model: model.name,
      path: path.split('.'),
      hint: 'Put it in an object, an array, a Set or a tagged union, or use idOf(name, { enforce: false }).',
    });
  }

  function declare(note: IdNote, route: Route): void {
    const path = pathOf(route);
    if (path === 'id') return;
    const isMany = route.some(isItems);
    const key = JSON.stringify([path, note.model, note.enforce, isMany]);
    const known = declarations.get(key);
    if (!known) {
      declarations.set(key, { path, note, routes: [route], isMany });
      return;
    }
    known.routes.push(route);
    if (note.inverse === undefined || note.inverse === known.note.inverse) return;
    if (known.note.inverse !== undefined) {
      const message = `The reference at ${render(path)} of ${model.name} names two inverses`;
      throw repositoryError('E_MODEL', message, { model: model.name, path: path.split('.') });
    }
    known.note = note;
  }

  function visitUnion(union: Node, route: Route): void {
    const tag = union.tagOf!();
    const branches = union.inner!().filter((branch) => !isBlank(branch));
    for (const branch of branches) {
      const tags = [...(tag?.branches ?? [])].filter(([, node]) => node === branch);
      if (tag && tags.length > 0 && tags.every(([value]) => isJsonTag(value))) {
        const values = tags.map(([value]) => value);
        visit(branch, [...route, { into: 'branch', key: tag.key, tags: values }]);
      } else {
        if (branches.length > 1) forbid(branch, route, 'in a union without a tag');
        visit(branch, route);
      }
    }
  }

  function visitMembers(node: Node, route: Route): void {
    for (const [key, member] of node.props ?? []) {
      if (findId(member)) visit(member, [...route, { into: 'key', key, blank: blankOf(member) }]);
    }
    const { valueType, rest } = node;
    if ((valueType === 'array' || valueType === 'set') && rest && !node.prefix?.length) {
      const mayBeEmpty = validatorOf(node)(valueType === 'set' ? new Set() : []);
      return visit(rest, [...route, { into: valueType, mayBeEmpty }]);
    }
    for (const part of partsOf({ ...node, props: new Map() })) {
      forbid(part, route, 'in a map or a tuple');
      visit(part, [...route, { into: 'array', mayBeEmpty: true }]);
    }
  }

  function visit(node: Node, route: Route): void {
    if (!findId(node)) return;
    const note = idNoteOf(node);
    if (note) return declare(note, route);
    if (ancestors.includes(node) || (node.isLazy && reachable(node).endless)) {
      return forbid(node, route, 'in a recursive validator');
    }
    ancestors.push(node);
    if (node.tagOf) visitUnion(node, route);
    else node.inner?.().forEach((inner) => visit(inner, route));
    visitMembers(node, route);
    ancestors.pop();
  }

  visit(model.node, []);
  return [...declarations.values()];
}
