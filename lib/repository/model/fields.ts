import type { Path } from '../../../types/issue.js';
import type { RepositoryErrorCode } from '../../../types/repository.js';
import { childNodes, flatten, type Node } from '../../engine/node.js';
import { takesList, takesObject } from '../../engine/receivers.js';
import { render } from '../../issues/render.js';
import { didYouMean, repositoryError } from '../errors.js';
import type { Model } from './model.js';
import { isReference, type Reference } from './references.js';
import { keysOfRoute } from './routes.js';
import { STAMPS } from './stamps.js';
import { faultOfText } from './values.js';

/** What a dotted path leads to in the records of a model. */
export interface Field {
  name: string;
  keys: string[];
  /** How many values a record has there. The model does not say below `unknown` and the like. */
  count: 'one' | 'many' | 'unknown';
  /** It holds objects or Maps, which have no order. */
  isContainer: boolean;
  /** The references that between them have every string of the field, if some do. */
  references: Reference[];
}

const plainField = (name: string): Field => ({
  name,
  keys: [name],
  count: 'one',
  isContainer: false,
  references: [],
});

export const ID_FIELD = plainField('id');

/** A key of a path that stands for one item of an array. */
export const INDEX = /^(0|[1-9]\d{0,8})$/;

const isDescribed = (node: Node): boolean => !!node.valueType || Array.isArray(node.view?.values);

/** Whether the node lets through members that it says nothing about. */
const isOpen = (node: Node): boolean =>
  !isDescribed(node) || ((node.valueType === 'object' || takesList(node)) && !node.child);

/** The branches of a union, or those parts of any other validator that say what the value is. */
function describingParts(node: Node): readonly Node[] {
  const parts = node.inner?.() ?? [];
  if (node.tagOf || parts.length < 2) return parts;
  const describing = parts.filter((part) => flatten([part]).some(isDescribed));
  return describing.length > 0 ? describing : parts;
}

/** What a value may be, beneath wrappers and unions. */
const alternativesOf = (nodes: readonly Node[]): Node[] =>
  flatten(nodes, describingParts).filter((node) => isDescribed(node) || !node.inner);

const itemNodes = (lists: readonly Node[]): Node[] =>
  lists.flatMap(({ prefix = [], rest }) => (rest ? [...prefix, rest] : prefix));

function referencesAt(model: Model, name: string, nodes: readonly Node[]): Reference[] {
  const holdsReferences = (node: Node): boolean =>
    isReference(node) || itemNodes(alternativesOf([node]).filter(takesList)).some(isReference);
  if (!nodes.every(holdsReferences)) return [];
  return model.references.filter(({ routes }) => keysOfRoute(routes[0]).join('.') === name);
}

/** Finds a field. If there is none, throws an error with this code and path. */
export function fieldOf(model: Model, name: string, code: RepositoryErrorCode, path: Path): Field {
  if (name === 'id' || STAMPS.includes(name)) return plainField(name);
  const isOwnKey = alternativesOf([model.node]).some((node) => node.props?.has(name));
  const keys = isOwnKey ? [name] : name.split('.');
  let nodes = [model.node];
  let isMany = false;
  let isUnknown = false;

  for (const [depth, key] of keys.entries()) {
    let holders = alternativesOf(nodes);
    const lists = holders.filter(takesList);
    nodes = [];
    if (INDEX.test(key)) {
      const arrays = lists.filter(({ valueType }) => valueType === 'array');
      nodes = childNodes(arrays, Number(key));
    } else if (lists.length > 0) {
      isMany = true;
      holders = [...holders, ...alternativesOf(itemNodes(lists))];
    }
    const objects = holders.filter(({ valueType }) => valueType === 'object');
    nodes.push(...childNodes(objects, key));
    isUnknown ||= holders.some(isOpen);
    if ((nodes.length === 0 && !isUnknown) || faultOfText(key)) {
      const declared = objects.flatMap(({ props }) => [...(props?.keys() ?? [])]);
      const advice = didYouMean(key, depth === 0 ? [...declared, ...STAMPS] : declared);
      const message = `The model ${model.name} has no key ${render(name)}${advice}`;
      throw repositoryError(code, message, { model: model.name, path });
    }
  }

  const values = alternativesOf(nodes);
  isMany ||= values.some(takesList);
  isUnknown ||= !values.every(isDescribed);
  const unlessMany = isUnknown ? 'unknown' : 'one';
  return {
    name,
    keys,
    count: isMany ? 'many' : unlessMany,
    isContainer: values.some(takesObject),
    references: isUnknown ? [] : referencesAt(model, name, nodes),
  };
}
