import type { Path } from '../../../types/issue.js';
import type { Session } from '../connection/scope.js';
import type { Context } from '../context.js';
import type { Encoded, Model } from '../model/model.js';
import { checkStamps, splitStamps } from '../model/stamps.js';
import type { Origins } from '../model/values.js';
import type { Row } from '../store.js';
import { LinkChanges } from './links.js';
import { mirrorWrite } from './mirror.js';
import { explain } from './violations.js';

export function encodeNew(model: Model, given: unknown, path: Path, origins?: Origins): Encoded {
  const { data, stamps } = splitStamps(given);
  const record = model.encode(data, path, origins);
  checkStamps(stamps, {}, { model: model.name, id: record.id, path });
  return record;
}

export async function insertIn(
  session: Session,
  actor: string | null,
  model: Model,
  records: readonly Encoded[],
): Promise<Row[]> {
  const links = new LinkChanges();
  for (const record of records) links.compare(model, record);
  const rows = await session.transaction.insert(model, records, actor);
  return mirrorWrite(session, actor, model, rows, links);
}

export async function insert(
  { catalogue, database, scope, actor }: Context,
  model: Model,
  records: readonly Encoded[],
): Promise<Row[]> {
  try {
    if (records.length === 1 && new LinkChanges().compare(model, records[0]).isEmpty) {
      return await database.writeAlone(scope, (to) => to.insert(model, records, actor));
    }
    return await database.write(scope, ({ session }) => insertIn(session, actor, model, records));
  } catch (error) {
    throw explain(catalogue, error, { model, records });
  }
}
