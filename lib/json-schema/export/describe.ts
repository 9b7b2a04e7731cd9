import { holdsSecret } from '../../engine/masking.js';
import { flatten, trait, type Node } from '../../engine/node.js';
import { finder } from '../../engine/search.js';
import { acceptsKey } from '../../validators/object/run.js';
import type { Loaded } from '../translate/translator.js';
import { withBounds } from './bounds.js';
import { allOf, anyOf, isAnything, isJSON, nothing, type Written } from './json.js';
import { restate } from './restate.js';
import { at, cannotSay, type Site } from './site.js';

type Describe = (node: Node, site: Site) => Written;

/** The schema of a node, in draft 2020-12. */
export function describe(node: Loaded, site: Site): Written {
  if (node.subschema) return restate(node.subschema, site);
  if (site.coercing && node.fromText) {
    // A date or a bigint has no other form in JSON than text.
    const plain = describe(node, { ...site, coercing: false, inexpressible: 'open' });
    return plain.type || 'const' in plain || plain.enum ? anyOf([plain, text()]) : text();
  }
  const kind = (site.io === 'input' && INPUTS.get(node.kind)) || KINDS.get(node.kind);
  return kind ? kind(node, site) : cannotSay(node.name(), site);
}

const text = (): Written => ({ type: 'string' });
const inner: Describe = (node, site) => describe(node.inner!()[0], site);
const members = (node: Node, site: Site): Written[] =>
  node.inner!().map((member) => describe(member, site));
const scalar: Describe = (node, site) => withBounds({ type: node.kind }, node, site);

const mayLack = (member: Node, { io }: Site): boolean =>
  !!(trait(member, 'optional') || (io === 'input' && trait(member, 'fills')));

function constants(values: readonly unknown[]): Written {
  if (!values.length) return nothing();
  const types = new Set(values.map((value) => (value === null ? 'null' : typeof value)));
  if (types.size > 1) return { enum: values };
  const [type] = types;
  if (type === 'null') return { type };
  return values.length > 1 ? { type, enum: values } : { type, const: values[0] };
}

const literal: Describe = (node, site) => {
  const values = [...new Set(node.view!.values as unknown[])].filter((each) => each !== undefined);
  return values.every((value) => isJSON(value)) ? constants(values) : cannotSay(node.name(), site);
};

/** Keys are text, so a validator of numbers stands for their spellings. */
function keysOf(keys: Node, site: Site): Written {
  const schema = describe(keys, { ...site, coercing: false });
  const readers = flatten([keys]).filter((node) => node.fromText);
  if (!readers.length) return schema;
  const listed = 'const' in schema ? [schema.const] : (schema.enum as unknown[] | undefined);
  if (listed) return constants(listed.map(String).filter((key) => acceptsKey(keys, key)));
  if (schema.type === 'integer' && !readers.some(({ rules }) => rules?.length))
    return { type: 'string', pattern: '^(?:0|-?[1-9]\\d*)$' };
  return cannotSay(`keys that are ${keys.name()}`, site);
}

const object: Describe = (node, site) => {
  const props = [...node.props!];
  const schema: Written = { type: 'object' };
  if (props.length) {
    const entries = props.map(([key, member]) => [key, describe(member, at(site, key))]);
    schema.properties = Object.fromEntries(entries);
  }
  const required = props.filter(([, member]) => !mayLack(member, site)).map(([key]) => key);
  if (required.length) schema.required = required;
  const names = node.keys ? keysOf(node.keys, site) : {};
  if (Object.keys(names).length > +(names.type === 'string'))
    schema.propertyNames = anyOf([constants(props.map(([key]) => key)), names]);
  const rest = node.rest ? describe(node.rest, at(site, '*')) : site.stripping ? {} : nothing();
  if (!isAnything(rest)) schema.additionalProperties = rest;
  return withBounds(schema, node, site);
};

const array: Describe = (node, site) => {
  const items = describe(node.rest!, at(site, '*'));
  return withBounds({ type: 'array', ...(!isAnything(items) && { items }) }, node, site);
};

const tuple: Describe = ({ prefix = [], rest }, site) => {
  const minItems = prefix.findLastIndex((item) => !mayLack(item, site)) + 1;
  const prefixItems = prefix.map((item, index) => describe(item, at(site, index)));
  return {
    type: 'array',
    ...(prefix.length && { prefixItems }),
    ...(minItems && { minItems }),
    ...(rest ? { items: describe(rest, at(site, '*')) } : { maxItems: prefix.length }),
  };
};

/** Leaving a part of it open would make the negation refuse more, so it is open as a whole or not. */
const not: Describe = (node, site) => {
  const unparsed = { io: 'output', coercing: false, stripping: false } as const;
  const strictly: Site = { ...site, ...unparsed, inexpressible: 'throw' };
  const seen = new Set<unknown>();
  const rehearse: Site['refer'] = (subject, where) => {
    if ('kind' in subject && !seen.has(subject) && seen.add(subject)) describe(subject, where);
    return { $ref: '#' };
  };
  try {
    if (site.inexpressible === 'open') describe(node.source!, { ...strictly, refer: rehearse });
  } catch {
    return {};
  }
  return { not: describe(node.source!, strictly) };
};

const meta: Describe = (node, site) => {
  const { label, description } = node.notes ?? {};
  return {
    ...inner(node, site),
    ...(label && { title: label }),
    ...(description && { description }),
  };
};

/** A factory has no one value, and a secret's default is a secret too. */
const withDefault: Describe = (node, site) => {
  const value = node.notes!.default;
  const shown = isJSON(value) && !site.secret && !holdsSecret(node);
  return { ...inner(node, site), ...(shown && { default: value }) };
};

/** An absent key stays absent, whatever default is further in. */
const opt: Describe = (node, site) => {
  const schema = { ...inner(node, site) };
  if (trait(node.inner!()[0], 'fills')) delete schema.default;
  return schema;
};

/** The stored values, by kind of validator. */
const KINDS = new Map<string, Describe>(
  Object.entries<Describe>({
    string: scalar,
    number: scalar,
    integer: scalar,
    boolean: scalar,
    literal,
    unknown: () => ({}),
    defined: () => ({}),
    anyObject: () => ({ type: 'object' }),
    object,
    map: object,
    array,
    tuple,
    one: (node, site) => anyOf(members(node, site)),
    all: (node, site) => allOf(members(node, site)),
    not,
    nullable: (node, site) => anyOf([inner(node, site), { type: 'null' }]),
    lazy: (node, site) => site.refer(node.inner!()[0], site),
    // `required` makes a rule that spans nothing: it only asks that the key is there.
    refine: (node, site) => ({
      ...inner(node, site),
      ...(node.spans && cannotSay(node.name(), site)),
    }),
    secret: (node, site) => inner(node, { ...site, secret: true }),
    meta,
    withDefault,
    opt,
    brand: inner,
    fallback: inner,
    computed: inner,
    convert: inner,
    coerce: inner,
    json: inner,
    trimmed: inner,
    lowercased: inner,
    uppercased: inner,
  }),
);

/** What text has to be once it is changed says nothing exact about what it was before. */
const changedText: Describe = (node, site) => {
  const schema = inner(node, site);
  if (schema.type !== 'string') return anyOf([schema, text()]);
  const kept = Object.entries(schema).filter(([name]) =>
    /^(type|title|description|default)$/.test(name),
  );
  return Object.fromEntries(kept);
};

/** What `parse` takes, for the kinds where that is something else. */
const INPUTS = new Map<string, Describe>(
  Object.entries<Describe>({
    fallback: () => ({}),
    computed: () => ({}),
    convert: (node, site) => describe(node.source!, site),
    coerce: (node, site) => inner(node, { ...site, coercing: true }),
    json: () => ({ ...text(), contentMediaType: 'application/json' }),
    trimmed: changedText,
    lowercased: changedText,
    uppercased: changedText,
    // Each later member sees what the earlier ones made of the input.
    all(node, site) {
      const all = node.inner!();
      const seeInput = all.slice(0, all.findIndex(converts) + 1 || all.length);
      return allOf(seeInput.map((member) => describe(member, site)));
    },
  }),
);

const converts = finder((node) => node.converts);
