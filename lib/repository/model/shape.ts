import type { Props } from '../../../types/infer.js';
import type { Validator } from '../../../types/validator.js';
import { validatorOf } from '../../engine/define.js';
import { flatten, layersOf, trait, type Node } from '../../engine/node.js';
import { date, extend, one, opt, secret, string, type ObjectValidator } from '../../index.js';
import { render } from '../../issues/render.js';
import { repositoryError } from '../errors.js';
import { idNoteOf } from '../id-of.js';
import { STAMPS } from './stamps.js';

const describesObject = (node: Node): boolean => flatten([node]).some((each) => each.props);

const isOwnId = (node: Node, model: string): boolean => {
  const parts = flatten([node]);
  const mayBeOther = trait(node, 'optional') || parts.some((part) => part.widens || part.tagOf);
  return !mayBeOther && parts.some((part) => idNoteOf(part)?.model === model);
};

/**
 * The validator of a model's records with their stamps, for readers and writers. It has the model's
 * keys but not its rules about the whole record, which must not see the stamps.
 * `included` has the keys that the option `include` adds. Throws unless the node can be a model.
 */
export function stampedShape(model: string, node: Node, included: Props = {}): Validator {
  const added = {
    createdAt: date,
    updatedAt: date,
    createdBy: opt(string),
    updatedBy: opt(string),
    ...included,
  };

  function refuse(problem: string, ...path: string[]): never {
    throw repositoryError('E_MODEL', `The model ${render(model)} ${problem}`, { model, path });
  }

  function stampObject(object: Node): Validator {
    const id = object.props!.get('id');
    if (!id || !isOwnId(id, model)) refuse(`needs the key id: idOf(${render(model)})`, 'id');
    const stamp = STAMPS.find((name) => object.props!.has(name));
    if (stamp) refuse(`must not declare "${stamp}": the repository adds it to each record`, stamp);
    return extend(validatorOf(object) as ObjectValidator<object>, added);
  }

  function stampCore(core: Node): Validator {
    if (core.props) return stampObject(core);
    const tag = core.tagOf?.();
    if (tag && tag.others.length === 0) {
      const [first, second, ...others] = core.inner!().map(stamp);
      return one(first, second, ...others);
    }
    const objects = core.tagOf ? [] : (core.inner?.().filter(describesObject) ?? []);
    if (objects.length !== 1) refuse('must be an object, or a tagged union of objects');
    return stamp(objects[0]);
  }

  function stamp(part: Node): Validator {
    const layers = layersOf(part);
    if (layers.some((layer) => layer.widens)) refuse('must not be optional or nullable');
    const shape = stampCore(layers.at(-1)!);
    return layers.some((layer) => layer.notes?.secret) ? secret(shape) : shape;
  }

  return stamp(node);
}
