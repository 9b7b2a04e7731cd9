import { isObject } from '../../engine/data/values.js';
import { render } from '../../issues/render.js';
import { didYouMean, invalidArgument, repositoryError } from '../errors.js';
import type { Catalogue } from '../model/catalogue.js';
import type { Model } from '../model/model.js';
import { structuresOf } from '../model/structures.js';
import type { KnownStructure } from './history.js';
import { nameOfPath, type KeyPath } from './key-paths.js';

const isName = (value: unknown): value is string => typeof value === 'string';

const isWithin = (path: string, name: string): boolean => `${path}.`.startsWith(`${name}.`);

/** One name stands for each structure that has the path, and a list for the one with just these. */
function isNamed({ paths }: KnownStructure, names: readonly string[]): boolean {
  const own = paths.map(nameOfPath);
  if (names.length === 1) return own.some((path) => isWithin(path, names[0]));
  return JSON.stringify(own) === JSON.stringify(names);
}

/** What a migration may drop: what this version has left behind, and what its `drop` option names. */
export class Drops {
  private readonly named = new Map<string, string[][]>();
  private readonly declared: Set<string>;

  constructor(
    private readonly catalogue: Catalogue,
    option: unknown = {},
  ) {
    const structures = [...catalogue.models.values()].flatMap(structuresOf);
    this.declared = new Set(structures.map(({ name }) => name));
    if (!isObject(option)) throw invalidArgument('"drop" to be an object', option, ['drop']);
    for (const [model, entries = []] of Object.entries(option)) {
      const path = ['drop', model];
      if (!catalogue.models.has(model)) {
        const message = `Cannot drop from an ${catalogue.unknownModel(model)}`;
        throw repositoryError('E_ARGUMENT', message, { path });
      }
      if (!Array.isArray(entries) || !entries.flat().every(isName)) {
        throw invalidArgument('a list of paths', entries, path);
      }
      const lists = entries.map((entry: string | string[]) => [entry].flat());
      this.named.set(model, lists);
    }
  }

  /** Throws for a name that is nearly one in the history. Any other may be one that never came here. */
  checkSpelling(): void {
    for (const [model, lists] of this.named) {
      const known = this.catalogue.history.keyPaths(model).map(nameOfPath);
      for (const name of lists.flat()) {
        const advice = known.includes(name) ? '' : didYouMean(name, known);
        if (!advice) continue;
        const message = `No version of ${model} has had the key ${render(name)}${advice}`;
        throw repositoryError('E_ARGUMENT', message, { model, path: ['drop', model] });
      }
    }
  }

  /** Whether the option names a key that the records of a model may have. */
  namesKeysOf({ name }: Model): boolean {
    return this.catalogue.history.keyPaths(name).some((path) => this.namesKey(name, path));
  }

  namesKey(model: string, path: KeyPath): boolean {
    const name = nameOfPath(path);
    return !!this.named.get(model)?.some((names) => names.length === 1 && names[0] === name);
  }

  keepsKey(model: string, path: KeyPath): boolean {
    return this.catalogue.history.protectsKey(model, path) && !this.namesKey(model, path);
  }

  keepsStructure(name: string): boolean {
    const { history } = this.catalogue;
    if (this.declared.has(name)) return true;
    if (!history.protectsStructure(name)) return false;
    const known = history.structure(name)!;
    return !this.named.get(known.model)?.some((names) => isNamed(known, names));
  }
}
