// The tests of PostgreSQL's own features, by the start of their titles after "repository: ".
// This folder has their counterparts.
const POSTGRES_ONLY = [
  'a dump of format 1',
  'embedded',
  'sql',
  'indexes',
  'find takes the records that mingo takes',
  'changed models refuse tables of a newer format',
  'changed models leave alone a table',
  'unique keys refuse a value that is too large for an index',
  'transaction does not pass for committed after a read that failed',
];

/** A root hook. It runs before the hooks of the suites that it skips. */
export function skipPostgresTests() {
  const isListed = (item) =>
    POSTGRES_ONLY.some((title) => item.fullTitle().startsWith(`repository: ${title}`));
  (function visit(suite) {
    for (const item of [...suite.suites, ...suite.tests]) item.pending ||= isListed(item);
    suite.suites.forEach(visit);
  })(this.test.parent);
}
