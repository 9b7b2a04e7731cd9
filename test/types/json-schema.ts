import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { integer, schema, withDefault, type Infer, type InferInput } from 'holdtrue';
import { fromJSONSchema, toJSONSchema, withJSONSchema } from 'holdtrue/json-schema';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Compiles only if a validator has exactly the type `T`. */
declare function infers<T>(): <V>(
  validator: V,
  ...mismatch: Same<Infer<V>, T> extends true ? [] : [never]
) => void;

infers<string>()(fromJSONSchema({ type: 'string' }));
infers<number | null>()(fromJSONSchema({ type: ['integer', 'null'] }));
infers<'a' | 'b'>()(fromJSONSchema({ type: 'string', enum: ['a', 'b'] }));
infers<{ a: [1] }>()(fromJSONSchema({ const: { a: [1] } }));
infers<string | boolean>()(fromJSONSchema({ anyOf: [{ type: 'string' }, { type: 'boolean' }] }));
infers<number[]>()(fromJSONSchema({ type: 'array', items: { type: 'number' } }));
infers<unknown[]>()(fromJSONSchema({ type: 'array' }));
infers<never>()(fromJSONSchema(false));
infers<Record<string, number>>()(
  fromJSONSchema({ type: 'object', additionalProperties: { type: 'number' } }),
);
infers<{ [key: string]: unknown; id: number }>()(
  fromJSONSchema({ type: 'object', properties: { id: { type: 'integer' } }, required: ['id'] }),
);

const prefixItems = [{ type: 'string' }, { type: 'number' }] as const;
infers<[string, number]>()(
  fromJSONSchema({ type: 'array', prefixItems, minItems: 2, items: false }),
);
infers<[string, number?, ...unknown[]]>()(
  fromJSONSchema({ type: 'array', prefixItems, minItems: 1 }),
);
infers<[string?, number?]>()(
  fromJSONSchema(
    { type: 'array', items: prefixItems, additionalItems: false },
    { draft: 'draft-07' },
  ),
);

infers<[string, number]>()(
  fromJSONSchema({ type: 'array', prefixItems, minItems: 2, maxItems: 2 }),
);

// @ts-expect-error -- a number is no string
infers<string>()(fromJSONSchema({ type: 'number' }));

// What the document does not tell is unknown, or comes from the type argument.
const widened = { type: 'string' };
interface Person {
  name: string;
}
infers<unknown>()(fromJSONSchema(widened));
infers<unknown>()(fromJSONSchema(true));
infers<unknown>()(fromJSONSchema({ $ref: '#/$defs/a' }));
infers<unknown>()(fromJSONSchema(JSON.parse('{}')));
infers<Person>()(fromJSONSchema<Person>(widened));

const document = {
  type: 'object',
  properties: { host: { type: 'string' }, port: { type: 'integer', default: 80 } },
  required: ['port'],
  additionalProperties: false,
} as const;
const server = schema(fromJSONSchema(document));
infers<{ port: number; host?: string | undefined }>()(server);
true satisfies Same<
  InferInput<typeof server>,
  { port?: number | undefined; host?: string | undefined }
>;

server.write().port = 8080;
// @ts-expect-error -- the port is a number
server.write().port = '8080';
// @ts-expect-error -- a document is an object or a boolean
fromJSONSchema('{}');
// @ts-expect-error -- no such draft
fromJSONSchema({}, { draft: 'draft-03' });

toJSONSchema(server, {
  target: 'openapi-3.0',
  io: 'input',
  inexpressible: 'open',
}) satisfies Record<string, unknown>;
// @ts-expect-error -- no such target
toJSONSchema(server, { target: 'draft-04' });

const standard = withJSONSchema(schema(withDefault(integer, 1)));
infers<number>()(standard);
standard satisfies StandardSchemaV1<number | undefined, number>;
standard satisfies StandardJSONSchemaV1<number | undefined, number>;
// @ts-expect-error -- an ordinary schema does not implement it
server satisfies StandardJSONSchemaV1;

const letter = fromJSONSchema(
  { $schema: 'http://json-schema.org/draft-04/schema#', oneOf: [{ const: 'a' }, { const: 'b' }] },
  { laterKeywords: true },
);
export const isLetter: Same<Infer<typeof letter>, 'a' | 'b'> = true;
letter('a');
