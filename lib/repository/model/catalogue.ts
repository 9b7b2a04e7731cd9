import type { Props, Spec } from '../../../types/infer.js';
import type { Options } from '../../../types/options.js';
import type { Relation } from '../../../types/repository.js';
import { isObject } from '../../engine/data/values.js';
import type { Node } from '../../engine/node.js';
import { render } from '../../issues/render.js';
import { defaults } from '../../issues/settings.js';
import { settingsOf } from '../../schema/options.js';
import { nodeOf } from '../../validators/spec.js';
import { didYouMean, repositoryError } from '../errors.js';
import type { DeclaredKeys, OpenOptions } from '../options.js';
import type { Backend } from '../store.js';
import { History } from '../versions/history.js';
import { fieldOf, type Field } from './fields.js';
import { Model } from './model.js';
import { jsonPathOf, structureName } from './names.js';
import { pairReferences } from './pairs.js';
import { declarationsOf, type Declaration, type Reference } from './references.js';
import { isClearable, isItems, type Route } from './routes.js';
import { indexesFor } from './structures.js';
import { faultOfText } from './values.js';

/** The members of a repository. With `then`, a promise of it would never settle. */
const RESERVED = ['as', 'close', 'migrate', 'relations', 'sql', 'then', 'transaction'];

function modelNode(name: string, spec: unknown): Node {
  if (RESERVED.includes(name) || faultOfText(name)) {
    throw repositoryError('E_MODEL', `A model cannot be called ${render(name)}`, { model: name });
  }
  try {
    return nodeOf(spec, [name]);
  } catch (cause) {
    throw repositoryError('E_MODEL', (cause as Error).message, { model: name, cause });
  }
}

/** Of the options of a model that is a schema, those about errors and reading. */
function optionsOf(spec: Spec): Options {
  const settings = settingsOf(spec);
  if (settings === defaults.settings) return {};
  const { error_code, redact, locale, limits, probes } = settings;
  return { error_code, redact, locale, limits, probes };
}

/** Whether a record of this route's branch cannot be without an id there. */
const needsTarget = (route: Route): boolean =>
  route.every((step) => (isItems(step) ? !step.mayBeEmpty : !isClearable(step)));

function isOnRequiredCycle(reference: Reference): boolean {
  if (!reference.routes.some(needsTarget)) return false;
  const needed = new Set([reference.target]);
  for (const model of needed) {
    for (const { routes, target } of model.references) {
      if (routes.some(needsTarget)) needed.add(target);
    }
  }
  return needed.has(reference.model);
}

function relationOf(model: Model, { path, note, routes, isMany }: Declaration): Relation {
  const { inverse } = model.references.find((each) => each.routes === routes) ?? {};
  const holders = inverse && !inverse.isMany ? 'one' : 'many';
  return Object.freeze({
    from: model.name,
    path,
    to: note.model,
    cardinality: `${holders}-to-${isMany ? 'many' : 'one'}`,
    required: note.enforce && routes.some((route) => !route.some(isClearable)),
    enforced: note.enforce,
    inverse: inverse?.path,
  });
}

/** The models of a repository and what is between them. Throws if they cannot work. */
export class Catalogue {
  readonly namespace: string;
  readonly history: History;
  readonly models = new Map<string, Model>();
  readonly references: Reference[] = [];
  readonly relations: readonly Relation[];

  constructor(specs: Props, options: OpenOptions, backend: Backend) {
    if (!isObject(specs)) {
      throw repositoryError('E_MODEL', `Expected an object of models but got ${render(specs)}`);
    }
    this.namespace = backend.namespaceOf(options);
    this.history = new History(this.namespace);
    for (const [name, spec] of Object.entries(specs)) {
      const node = modelNode(name, spec);
      this.models.set(
        name,
        new Model(name, node, optionsOf(spec as Spec), this.history, backend.values),
      );
    }

    const declared = [...this.models.values()].flatMap((model) =>
      declarationsOf(model).map((declaration) => ({ model, declaration })),
    );
    for (const { model, declaration } of declared) {
      if (declaration.note.enforce) this.addReference(model, declaration);
    }
    pairReferences(this.references);
    for (const reference of this.references) reference.isDeferred = isOnRequiredCycle(reference);
    this.relations = Object.freeze(
      declared.map(({ model, declaration }) => relationOf(model, declaration)),
    );

    for (const option of ['unique', 'indexes'] as const) {
      for (const [model, fields] of this.keysOf(option, options[option])) {
        for (const index of indexesFor(model, fields, option === 'unique')) {
          model.indexes.set(index.name, index);
        }
      }
    }
  }

  /** The end of a message about a name that is not a model's. */
  unknownModel(name: string): string {
    return `unknown model ${render(name)}${didYouMean(name, this.models.keys())}`;
  }

  private addReference(model: Model, declaration: Declaration): void {
    const { path, note, routes, isMany } = declaration;
    const target = this.models.get(note.model);
    if (!target) {
      const message = `The reference ${model.name}.${path} is to an ${this.unknownModel(note.model)}`;
      throw repositoryError('E_MODEL', message, { model: model.name, path: path.split('.') });
    }
    const definition = [target.name, ...routes.map(jsonPathOf).sort()];
    const name = structureName(model.name, isMany ? 'link' : 'ref', definition);
    const reference = {
      ...declaration,
      model,
      target,
      name,
      inverse: undefined,
      isDeferred: false,
    };
    this.references.push(reference);
    model.references.push(reference);
    target.referrers.push(reference);
  }

  private *keysOf(option: string, declared: DeclaredKeys = {}): Generator<[Model, Field[]]> {
    for (const [name, keys = []] of Object.entries(declared)) {
      const model = this.models.get(name);
      if (!model) {
        const message = `The option "${option}" names an ${this.unknownModel(name)}`;
        throw repositoryError('E_OPTIONS', message, { path: [option, name] });
      }
      for (const [index, key] of keys.entries()) {
        const path = [option, name, index];
        const fields = [key].flat().map((each) => fieldOf(model, each, 'E_OPTIONS', path));
        const list = fields.find(({ count }) => count === 'many');
        if (list && (option === 'unique' || fields.length > 1)) {
          const message = `The list ${name}.${list.name} can only have an index of its own, which is not unique`;
          throw repositoryError('E_OPTIONS', message, { model: name, path });
        }
        yield [model, fields];
      }
    }
  }
}
