import type { Path } from '../../../types/issue.js';
import type { Session } from '../connection/scope.js';
import type { Context } from '../context.js';
import type { Encoded, Model } from '../model/model.js';
import { checkStamps, splitStamps } from '../model/stamps.js';
import type { Row } from '../storage/row.js';
import { insertRow, insertRows } from '../storage/table.js';
import { LinkChanges } from './links.js';
import { mirrorWrite } from './mirror.js';
import { explain } from './violations.js';

export function encodeNew(model: Model, given: unknown, path: Path): Encoded {
  const { data, stamps } = splitStamps(given);
  const record = model.encode(data, path);
  checkStamps(stamps, {}, { model: model.name, id: record.id, path });
  return record;
}

async function insertAll(
  { catalogue, actor }: Context,
  session: Session,
  model: Model,
  records: readonly Encoded[],
): Promise<Row[]> {
  const inserted = records.length > 1 ? await insertRows(session, model, records, actor) : [];
  const rows: Row[] = [];
  for (const [index, record] of records.entries()) {
    try {
      // A record that the batch left out goes alone, so that the error is known to be about it.
      rows.push(inserted[index] ?? (await insertRow(session, model, record, actor)));
    } catch (error) {
      throw explain(catalogue, error, { model, records: [record] });
    }
  }
  return rows;
}

export async function insert(
  context: Context,
  model: Model,
  records: readonly Encoded[],
): Promise<Row[]> {
  const { catalogue, database, scope, actor } = context;
  const links = new LinkChanges();
  for (const record of records) links.compare(model, record);
  try {
    if (records.length === 1 && links.isEmpty) {
      const [record] = records;
      return [await database.writeAlone(scope, (to) => insertRow(to, model, record, actor))];
    }
    return await database.write(scope, async ({ session }) => {
      const rows = await insertAll(context, session, model, records);
      return mirrorWrite(session, actor, model, rows, links);
    });
  } catch (error) {
    throw explain(catalogue, error, { model, records });
  }
}
