import { string, type Infer, type InferInput, type Validator } from 'holdtrue';
import {
  fromJSONSchema,
  fromOpenAPI,
  toOpenAPIComponents,
  type JSONSchemaDocument,
} from 'holdtrue/json-schema';
import { exact } from './exact.js';

// @ts-expect-error -- no such type
({ type: 'strng' }) satisfies JSONSchemaDocument;
// @ts-expect-error -- no such type, further down
({ properties: { a: { items: [{ type: ['null', 'strng'] }] } } }) satisfies JSONSchemaDocument;
// @ts-expect-error -- no such keyword
({ anyOf: [{ requird: ['a'] }] }) satisfies JSONSchemaDocument;
// @ts-expect-error -- a bound is a number
({ minLength: '1' }) satisfies JSONSchemaDocument;
({ 'x-order': 1, not: false, nullable: true, exclusiveMinimum: true }) satisfies JSONSchemaDocument;

const document = {
  $id: 'https://example.com/tree',
  type: 'object',
  properties: {
    id: { $ref: '#/$defs/id' },
    level: { $ref: '#/definitions/a~1b' },
    same: { $ref: '#/properties/id' },
    kids: { type: 'array', items: { $ref: '#' } },
    far: { $ref: 'other.json#/$defs/id' },
  },
  required: ['id', 'level', 'same', 'kids', 'far'],
  additionalProperties: false,
  $defs: { id: { type: 'integer', default: 1 } },
  definitions: { 'a/b': { enum: ['low', 'high'] } },
} as const satisfies JSONSchemaDocument;

export const tree = fromJSONSchema(document);
type Tree = Infer<typeof tree>;
exact<Omit<Tree, 'kids'>, { id: number; level: 'low' | 'high'; same: number; far: unknown }>(true);
exact<Tree['kids'][number]['kids'][number]['level'], 'low' | 'high'>(true);
exact<InferInput<typeof tree>['id'], number | undefined>(true);

const json = fromJSONSchema({
  anyOf: [
    { type: 'string' },
    { type: 'array', items: { $ref: '#' } },
    { type: 'object', additionalProperties: { $ref: '#' } },
  ],
});
json([]);
[{ a: ['b', { c: [] }] }] satisfies Infer<typeof json>;
// @ts-expect-error -- there are no numbers, at any depth
[{ a: ['b', { c: [1] }] }] satisfies Infer<typeof json>;

export const loop = fromJSONSchema({ $ref: '#/$defs/a', $defs: { a: { $ref: '#' } } });
exact<Infer<typeof loop>, unknown>(true);

export const pair = fromJSONSchema({
  type: 'array',
  prefixItems: [{ type: 'string' }, { $ref: '#' }],
  minItems: 1,
  items: false,
});
exact<Infer<typeof pair>[0], string>(true);

export const nested = fromJSONSchema({
  type: 'array',
  items: { $id: 'inner', $ref: '#/$defs/a', $defs: { a: { type: 'null' } } },
  $defs: { a: { type: 'string' } },
});
exact<Infer<typeof nested>, null[]>(true);

const nullable = { type: 'string', nullable: true } as const;
export const drafts = [
  fromJSONSchema(nullable),
  fromJSONSchema(nullable, { draft: 'openapi-3.0' }),
] as const;
exact<Infer<(typeof drafts)[0]>, string>(true);
exact<Infer<(typeof drafts)[1]>, string | null>(true);
// @ts-expect-error -- no such option
fromJSONSchema(nullable, { refSibling: true });

const api = {
  openapi: '3.0.3',
  components: {
    schemas: {
      Id: { type: 'integer', readOnly: true },
      Pet: {
        type: 'object',
        properties: { id: { $ref: '#/components/schemas/Id' }, name: nullable },
        required: ['id', 'name'],
        additionalProperties: false,
      },
    },
  },
} as const;
export const pet = fromOpenAPI(api, 'Pet');
exact<Infer<typeof pet>, { id: number; name: string | null }>(true);
export const newPet = fromOpenAPI(api, 'Pet', { direction: 'request' });
exact<Infer<typeof newPet>, { name: string | null; id?: undefined }>(true);
// @ts-expect-error -- the document has no such schema
fromOpenAPI(api, 'Pets');

declare const wide: { openapi: string; components?: { schemas?: Record<string, object> } };
export const unknowns = [fromOpenAPI(JSON.parse('{}'), 'Pet'), fromOpenAPI(wide, 'Pet')] as const;
exact<Infer<(typeof unknowns)[0]>, unknown>(true);
exact<Infer<(typeof unknowns)[1]>, unknown>(true);
fromOpenAPI<{ id: bigint }>(api, 'Pet', { direction: 'response' }) satisfies Validator<{
  id: bigint;
}>;

toOpenAPIComponents({ Pet: pet, Row: { name: string } }).schemas.Pet satisfies object;
// @ts-expect-error -- components are for OpenAPI
toOpenAPIComponents({}, { target: 'draft-07' });

declare const name: string;
declare const anyDocument: JSONSchemaDocument;
export const untold = [fromOpenAPI(api, name), fromJSONSchema(anyDocument)] as const;
exact<Infer<(typeof untold)[0]>, unknown>(true);
exact<Infer<(typeof untold)[1]>, unknown>(true);
