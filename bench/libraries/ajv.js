import Ajv from 'ajv';

const optionals = new WeakSet();

export const kit = {
  string: { type: 'string' },
  number: { type: 'number' },
  boolean: { type: 'boolean' },
  text: (minLength, maxLength) => ({ type: 'string', minLength, maxLength }),
  pattern: ({ source }) => ({ type: 'string', pattern: source }),
  integer: (minimum, maximum) => ({ type: 'integer', minimum, maximum }),
  atLeast: (minimum) => ({ type: 'number', minimum }),
  literal: (value) => ({ const: value }),
  oneOf: (values) => ({ enum: values }),
  optional: (type) => (optionals.add(type), type),
  array: (items) => ({ type: 'array', items }),
  object: (properties) => ({
    type: 'object',
    properties,
    required: Object.keys(properties).filter((key) => !optionals.has(properties[key])),
    additionalProperties: false,
  }),
  union: (propertyName, oneOf) => ({
    type: 'object',
    discriminator: { propertyName },
    required: [propertyName],
    oneOf,
  }),
};

// `unicode: false` counts lengths as the others do, and is faster.
const ajv = new Ajv({ discriminator: true, unicode: false, logger: false });

export const is = (type) => ajv.compile(type);
