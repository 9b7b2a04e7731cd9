import { render } from '../../issues/render.js';
import { didYouMean, repositoryError } from '../errors.js';
import type { Reference } from './references.js';
import { isClearable, isItems, type Route } from './routes.js';

export const referenceName = ({ model, path }: Reference): string => `${model.name}.${path}`;

/** Whether an id can be put there without making up an object to hold it. */
function isDirect(route: Route): boolean {
  const toKey = isItems(route.at(-1)!) ? route.slice(0, -1) : route;
  return toKey.at(-1)?.into === 'key' && !toKey.slice(0, -1).some(isClearable);
}

const canPair = (reference: Reference): boolean => reference.routes.every(isDirect);

const leadingBack = (reference: Reference): Reference[] =>
  reference.target.references.filter((other) => other.target === reference.model);

function refuse(reference: Reference, problem: string, hint?: string): never {
  throw repositoryError('E_MODEL', `The reference ${referenceName(reference)} ${problem}`, {
    model: reference.model.name,
    path: reference.path.split('.'),
    hint,
  });
}

function join(one: Reference, other: Reference): void {
  one.inverse = other;
  other.inverse = one;
}

function pairByName(reference: Reference, name: string): void {
  const candidates = leadingBack(reference);
  const other = candidates.find(({ path }) => path === name);
  if (!other) {
    const paths = candidates.map(({ path }) => path);
    const { target, model } = reference;
    const problem = `names the inverse ${render(name)}, which is no reference of ${target.name} to ${model.name}`;
    refuse(reference, problem + didYouMean(name, paths));
  }
  for (const side of [reference, other]) {
    if (!canPair(side))
      refuse(side, 'cannot be paired: it is in a list of objects or an optional one');
  }
  const namesAnother = other.note.inverse !== undefined && other.note.inverse !== reference.path;
  if (namesAnother || (other.inverse && other.inverse !== reference)) {
    refuse(reference, `names the inverse ${render(name)}, which is paired otherwise`);
  }
  join(reference, other);
}

const isUndecided = (reference: Reference): boolean =>
  !reference.inverse && reference.note.inverse === undefined && canPair(reference);

/** Pairs two models that have one reference to each other. With more, a guess could be wrong. */
function pairByDirection(reference: Reference): void {
  const { model, target } = reference;
  const candidates = leadingBack(reference).filter((other) => other !== reference);
  const other = candidates.find(isUndecided);
  if (!other) return;
  const between = [...candidates, ...leadingBack(other)];
  const rivals = between.filter((each) => each.note.inverse !== false && canPair(each));
  if (model !== target && rivals.length === 2) return join(reference, other);
  const paths = candidates.filter(isUndecided).map(referenceName);
  refuse(
    reference,
    `may or may not be the other side of ${paths.join(' or ')}`,
    `Say which: idOf(${render(target.name)}, { inverse: ${render(other.path)} }), or { inverse: false }.`,
  );
}

/** Gives each reference that has another side its `inverse`. */
export function pairReferences(references: readonly Reference[]): void {
  for (const reference of references) {
    const { inverse } = reference.note;
    if (typeof inverse === 'string') pairByName(reference, inverse);
  }
  for (const reference of references) {
    if (isUndecided(reference)) pairByDirection(reference);
  }
}
