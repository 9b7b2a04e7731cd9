import { holdsSecret } from '../../engine/masking.js';
import { flatten, trait, type Node } from '../../engine/node.js';
import { KeyCheck } from '../../validators/object/key-check.js';
import type { Loaded } from '../translate/translator.js';
import { withBounds } from './bounds.js';
import { findConverter, publishedDefault } from './defaults.js';
import { discriminatorOf, publishedTag } from './discriminator.js';
import { allOf, anyOf, isAnything, isJSON, nothing, takesAnyText, type Written } from './json.js';
import { BSON_KINDS } from './mongodb/kinds.js';
import { restate } from './restate.js';
import { isAboutSecret, typesOf, withholdsValues } from './secrets.js';
import {
  at,
  cannotSay,
  mayHoldSecret,
  nameOf,
  takesOtherKeys,
  takesText,
  type Site,
} from './site.js';

type Describe = (node: Node, site: Site) => Written;

/** The schema of a node in draft 2020-12, or the reference to it if it is a component. */
const describe: Describe = (node, site) =>
  site.named?.has(node) ? site.refer(node, site) : describeInPlace(node, site);

/** The schema of a node itself, whether or not it is a component. */
export function describeInPlace(node: Loaded, site: Site): Written {
  if (node.subschema) return restate(node.subschema, { ...site, secret: mayHoldSecret(site) });
  if (takesText(site) && (node.fromText || (site.loose && node.fromNumber))) {
    // A date or a bigint has no other form in JSON than text.
    const plain = describeInPlace(node, { ...site, coerced: true, inexpressible: 'open' });
    const read = [
      ...(node.fromText ? [text()] : []),
      ...(site.loose && node.fromNumber ? [{ type: 'number' }] : []),
    ];
    return anyOf(isAnything(plain) || plain.not ? read : [plain, ...read]);
  }
  const kind =
    (site.io === 'input' && INPUTS.get(node.kind)) ||
    (site.target === 'mongodb' && BSON_KINDS.get(node.kind)) ||
    KINDS.get(node.kind);
  return (kind ?? (node.wraps ? wrapper : inexpressible))(node, site);
}

const inexpressible: Describe = (node, site) => cannotSay(node, site);

/** A wrapper says what its inner validator does. If it spans, it has a rule of its own as well. */
const wrapper: Describe = (node, site) => ({
  ...inner(node, site),
  ...(node.spans && cannotSay(node, site)),
});

/** What one validator of a value calls a secret, the others of that value must not show. */
function keepingSecret(node: Node, site: Site): Site {
  if (isAboutSecret(node)) return { ...site, secret: true };
  return holdsSecret(node) ? { ...site, peers: [...(site.peers ?? []), node] } : site;
}

const text = (): Written => ({ type: 'string' });
const inner: Describe = (node, site) => describe(node.inner!()[0], site);
const describeEach = (nodes: readonly Node[], site: Site): Written[] =>
  nodes.map((node) => describe(node, site));
const scalar: Describe = (node, site) => withBounds({ type: node.kind }, node, site);

const mayLack = (member: Node, { io, needsNoField }: Site): boolean =>
  !!(
    trait(member, 'optional') ||
    (io === 'input' && (trait(member, 'fills') || needsNoField?.(member)))
  );

/** In a form, a field that may be left out may be blank. */
function describeMember(member: Node, site: Site): Written {
  const schema = describe(member, site);
  const needsBlank = site.needsNoField && mayLack(member, site) && !takesAnyText(schema);
  return needsBlank ? anyOf([schema, constants([''])]) : schema;
}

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
  if (!values.every((value) => isJSON(value))) return cannotSay(node, site);
  return site.secret ? typesOf(values) : constants(values);
};

/** Keys are text, so a validator of numbers stands for their spellings. */
function keysOf(keys: Node, site: Site): Written {
  const schema = describe(keys, { ...site, coerced: true, named: undefined });
  const readers = flatten([keys]).filter((node) => node.fromText);
  if (!readers.length) return schema;
  if (withholdsValues(keys, site.secret)) return {};
  const listed = 'const' in schema ? [schema.const] : (schema.enum as unknown[] | undefined);
  const keyCheck = new KeyCheck(keys);
  if (listed) return constants(listed.map(String).filter((key) => keyCheck.accepts(key)));
  if (schema.type === 'integer' && !readers.some(({ rules }) => rules?.length))
    return { type: 'string', pattern: '^(?:0|-?[1-9]\\d*)$' };
  return cannotSay(`keys that are ${nameOf(keys, site.secret)}`, site);
}

const object: Describe = (node, site) => {
  const props = [...node.props!];
  const schema: Written = { type: 'object' };
  if (props.length) {
    const entries = props.map(([key, member]) => [key, describeMember(member, at(site, key))]);
    schema.properties = Object.fromEntries(entries);
  }
  const required = props.filter(([, member]) => !mayLack(member, site)).map(([key]) => key);
  if (required.length) schema.required = required;
  const names = node.keys ? keysOf(node.keys, site) : {};
  if (Object.keys(names).length > +(names.type === 'string'))
    schema.propertyNames = anyOf([constants(props.map(([key]) => key)), names]);
  const undeclared = takesOtherKeys(site, node) ? {} : nothing();
  const rest = node.rest ? describe(node.rest, at(site, '*')) : undeclared;
  if (!isAnything(rest)) schema.additionalProperties = rest;
  return withBounds(schema, node, site);
};

const array: Describe = (node, site) => {
  const items = describe(node.rest!, at(site, '*'));
  const list = withBounds({ type: 'array', ...(!isAnything(items) && { items }) }, node, site);
  if (!site.needsNoField || items.type === 'object') return list;
  // In a form, one value is a list of one.
  const takesOne = node.rules!.every((rule) => !rule.count || rule.test([0] as never, 1));
  return takesOne ? anyOf([list, items]) : list;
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
  if (withholdsValues(node, mayHoldSecret(site))) return {};
  const unparsed = {
    io: 'output',
    coerces: false,
    strips: false,
    needsNoField: undefined,
  } as const;
  const strictly: Site = { ...site, ...unparsed, inexpressible: 'throw', negated: true };
  const seen = new Set<unknown>();
  const rehearse: Site['refer'] = (subject, where) => {
    if ('kind' in subject && !seen.has(subject) && seen.add(subject))
      describeInPlace(subject, where);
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

/** A secret's default is a secret too. */
const withDefault: Describe = (node, site) => {
  const blanks =
    site.io === 'input' ? (node.notes!.defaultOn ?? []).filter((each) => isJSON(each)) : [];
  const schema = blanks.length ? anyOf([inner(node, site), constants(blanks)]) : inner(node, site);
  const value = mayHoldSecret(site) || holdsSecret(node) ? undefined : publishedDefault(node, site);
  return value === undefined ? schema : { ...schema, default: value };
};

/** Code generators need each branch of a discriminator to be a component. */
const one: Describe = (node, site) => {
  const tag = publishedTag(node, site);
  if (!tag) return anyOf(describeEach(node.inner!(), site));
  const variants = [...new Set(tag.branches.values())].map((branch) => {
    const tags = [...tag.branches.keys()].filter((each) => tag.branches.get(each) === branch);
    const isHoisted = site.component !== undefined && branch.kind !== 'lazy';
    if (!isHoisted) return { tags, schema: describe(branch, site) };
    return { tags, schema: site.refer(branch, site, `${site.component}_${tags[0] as string}`) };
  });
  const oneOf = variants.map(({ schema }) => schema);
  const discriminator = discriminatorOf(tag.key, variants);
  // Given a discriminator, Ajv asks no branch about a value that is no object.
  return anyOf([{ type: 'object', oneOf, discriminator }, ...describeEach(tag.others, site)]);
};

/** An absent key stays absent, whatever default is further in. */
const opt: Describe = (node, site) => {
  const schema = { ...inner(node, site) };
  if (trait(node.inner!()[0], 'fills')) delete schema.default;
  return schema;
};

/** The stored values, by kind of validator. A wrapper needs no entry unless it adds something. */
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
    one,
    all: (node, site) => allOf(describeEach(node.inner!(), keepingSecret(node, site))),
    not,
    nullable: (node, site) => anyOf([inner(node, site), { type: 'null' }]),
    lazy: (node, site) => site.refer(node.inner!()[0], site),
    secret: (node, site) => inner(node, { ...site, secret: true }),
    meta,
    withDefault,
    opt,
    exactOpt: opt,
    convert: (node, site) => inner(node, keepingSecret(node, site)),
    coerce: (node, site) =>
      inner(node, { ...site, coerces: true, coerced: false, loose: node.coerces!.loose }),
    // LIVR's rules are functions, and most of them let blanks pass.
    livrObject: inexpressible,
    livrStructure: inexpressible,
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
    convert: (node, site) => describe(node.source!, keepingSecret(node, site)),
    form: (node, site) =>
      inner(node, { ...site, coerces: true, coerced: false, needsNoField: node.needsNoField }),
    json: () => ({ ...text(), contentMediaType: 'application/json' }),
    trimmed: changedText,
    lowercased: changedText,
    uppercased: changedText,
    // Each later member sees what the earlier ones made of the input.
    all(node, site) {
      const all = node.inner!();
      const seeInput = all.slice(0, all.findIndex(findConverter) + 1 || all.length);
      return allOf(describeEach(seeInput, keepingSecret(node, site)));
    },
  }),
);
