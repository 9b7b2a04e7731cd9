/** The command was called in a way that it cannot follow. */
export class UsageError extends Error {}

export const HELP = `Usage:
  holdtrue check --schema <schema> [options] <files...>
  holdtrue env --schema <schema> [options]

<schema> is a JSON Schema file, in JSON or YAML, or a module whose default export is a schema.

check: reads the files as the layers of one config, and prints each problem as file:line.
  --each             check each file as a whole config of its own
  --format <format>  json, yaml, toml or env, where the names of the files do not tell
  --env              also read the variables of this process
  --expand           replace \${NAME} and \${NAME:-default} in the files
  --prefix <prefix>  what the name of each variable starts with

env: prints the variables of the schema, and no secret.
  --format <format>  env for a commented .env.example (the default), or markdown for a table
  --prefix <prefix>  what the name of each variable starts with

  -h, --help         print this text

The exit status is 0 if all is well, 1 if there are problems, and 2 for a wrong call.
`;
