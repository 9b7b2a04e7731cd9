import { holdsSecret, isSecret } from '../../engine/masking.js';
import type { Node } from '../../engine/node.js';
import { finder, related } from '../../engine/search.js';
import type { Loaded } from '../translate/translator.js';
import { and, anyOf, type Written } from './json.js';

/** The annotations that hold no data. Any other may have a default or an example in it. */
const HARMLESS =
  /^(title|description|format|deprecated|readOnly|writeOnly|content(Encoding|MediaType))$/;

/** With the constants in their subschemas gone, these would refuse valid data. */
const CONTRARY = /^(not|if|then|else|maxContains|unevaluated(Items|Properties))$/;

/** Whether the value of a validator is a secret, whichever part of it says so. */
export const isAboutSecret = (node: Node): boolean => related([node]).some(isSecret);

/** Whether a pattern is a list of values, such as `^(a|b)$`, and not a shape. */
export function spellsOut(pattern: string): boolean {
  const syntax = pattern.replace(/\\[^dswp]/gi, '');
  return /^\^.*\$\)?$/s.test(syntax) && !/[\\[*+{]/.test(syntax);
}

const findValues = finder(
  (node: Loaded) =>
    node.subschema ||
    node.view?.type === 'literal' ||
    node.rules?.some(({ name, limit }) => name === 'regexp' && spellsOut((limit as RegExp).source)),
);

/** Whether the schema of a validator may have to leave out values, or its name may show them. */
export const withholdsValues = (node: Node, withinSecret: boolean | undefined): boolean =>
  (withinSecret || holdsSecret(node)) && !!findValues(node);

export function typeOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

/** The schema that tells no more of some values than their types. */
export function typesOf(values: readonly unknown[]): Written {
  return anyOf([...new Set(values.map(typeOf))].map((type) => ({ type })));
}

export const harmlessAnnotations = (annotations: Written): Written =>
  Object.fromEntries(Object.entries(annotations).filter(([name]) => HARMLESS.test(name)));

/** The keywords of a loaded schema without any that tell a value. They accept all that they did. */
export function withoutValues(keywords: Written): Written {
  const { const: only, enum: listed, oneOf, ...others } = keywords;
  let schema = Object.fromEntries(Object.entries(others).filter(([name]) => !CONTRARY.test(name)));
  if (typeof schema.pattern === 'string' && spellsOut(schema.pattern)) delete schema.pattern;
  const values = 'const' in keywords ? [only] : (listed as unknown[] | undefined);
  if (values && !schema.type) schema = and(schema, typesOf(values));
  return oneOf ? and(schema, { anyOf: oneOf }) : schema;
}
