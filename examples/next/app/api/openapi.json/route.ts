import { array, map, string } from 'holdtrue';
import { toJSONSchema, toOpenAPIComponents } from 'holdtrue/json-schema';
import { apiIssue, apiPage, newIssue, search } from '@/models';
import { config } from '@/server/config';

const target = 'openapi-3.1';

const { schemas } = toOpenAPIComponents(
  { Issue: apiIssue, NewIssue: newIssue, Page: apiPage, Errors: map(string, array(string)) },
  { target },
);

const parameters = Object.entries(search.properties).map(([name, validator]) => ({
  name,
  in: 'query',
  schema: toJSONSchema(validator, { target }),
}));

const body = (name: string, description: string) => ({
  description,
  content: { 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } },
});

export const GET = () =>
  Response.json({
    openapi: '3.1.0',
    info: { title: config.site.name, version: '1' },
    paths: {
      '/api/issues': {
        get: {
          parameters,
          responses: { 200: body('Page', 'The issues that match, newest first') },
        },
        post: {
          security: [{ token: [] }],
          requestBody: { ...body('NewIssue', 'The issue to open'), required: true },
          responses: {
            201: body('Issue', 'The stored issue'),
            400: body('Errors', 'The messages for each key'),
            401: { description: 'The token is missing or wrong' },
          },
        },
      },
    },
    components: { schemas, securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  });
