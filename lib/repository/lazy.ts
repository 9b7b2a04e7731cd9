import type { Props } from '../../types/infer.js';
import type { Repository, RepositoryOptions } from '../../types/repository.js';
import { put } from '../engine/data/values.js';
import { checkActor } from './arguments.js';
import { repositoryError } from './errors.js';
import { setUp, type Setup } from './open.js';
import { collectionModels } from './repository.js';

type Methods = Record<string, (...args: unknown[]) => unknown>;

const COLLECTION_METHODS = [
  ...['insert', 'get', 'find', 'count', 'replace', 'upsert'],
  ...['update', 'updateMany', 'remove', 'planRemoval'],
];

/** A repository that is opened when it is first needed, and again if that failed. */
class Opener {
  opened: Methods | undefined;
  private opening: Promise<Methods> | undefined;
  private setup: Setup | undefined;
  private isClosed = false;

  constructor(private readonly makeSetup: () => Setup) {}

  get prepared(): Setup {
    return (this.setup ??= this.makeSetup());
  }

  async open(): Promise<Methods> {
    if (this.isClosed) throw repositoryError('E_CLOSED', 'The repository is closed');
    this.opening ??= this.prepared.open(true) as Promise<Methods>;
    try {
      return (this.opened = await this.opening);
    } catch (error) {
      this.opening = undefined;
      throw error;
    }
  }

  async close(): Promise<void> {
    // Calls that are waiting for the opening go first.
    const repository = this.opening && (await this.open().catch(() => this.opened));
    this.isClosed = true;
    await repository?.close();
  }
}

/** Has the methods of a repository, and passes each call on to the real one. */
function standIn(opener: Opener, names: string[], actor?: string): object {
  let target: Methods | undefined;
  const targetOf = (opened: Methods): Methods =>
    (target ??= actor === undefined ? opened : (opened.as(actor) as Methods));

  function whenOpen(call: (repository: Methods) => unknown): unknown {
    if (opener.opened) return call(targetOf(opener.opened));
    return opener.open().then((opened) => call(targetOf(opened)));
  }

  function collectionOf(name: string): object {
    const real = (repository: Methods): Methods => repository[name] as unknown as Methods;
    const collection: Methods = {
      mongo() {
        if (opener.opened) return real(targetOf(opener.opened)).mongo();
        throw repositoryError('E_CLOSED', 'The repository is not open yet', {
          hint: 'Await any other call first, or call mongo() within a transaction.',
        });
      },
    };
    for (const method of COLLECTION_METHODS) {
      collection[method] = (...args) => whenOpen((repository) => real(repository)[method](...args));
    }
    collectionModels.set(collection, () => opener.prepared.catalogue.models.get(name)!);
    return Object.freeze(collection);
  }

  const repository = {
    get relations() {
      return opener.prepared.catalogue.relations;
    },
    as: (userId: unknown) => standIn(opener, names, checkActor(userId)),
    close: () => opener.close(),
  };
  for (const method of ['transaction', 'migrate', 'sql']) {
    put(repository, method, (...args: unknown[]) => whenOpen((real) => real[method](...args)));
  }
  for (const name of names) put(repository, name, collectionOf(name));
  return Object.freeze(repository);
}

/**
 * A repository that opens at its first call, for a server whose modules are bundled, reloaded or
 * imported during a build. It shares its connections within a process, and takes turns at an
 * embedded folder with other processes. If `options` is a function, it is called at that first call.
 *
 * @example
 * export const repo = lazyRepository(models, { path: './data' });
 */
export function lazyRepository<M extends Props>(
  models: M,
  options: RepositoryOptions<NoInfer<M>> | (() => RepositoryOptions<NoInfer<M>>) = {},
): Repository<M> {
  const opener = new Opener(() =>
    setUp(models, typeof options === 'function' ? options() : options),
  );
  return standIn(opener, Object.keys(models ?? {})) as Repository<M>;
}
