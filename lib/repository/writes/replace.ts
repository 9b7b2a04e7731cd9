import { isDate, type Fields } from '../../engine/data/values.js';
import type { Unit } from '../connection/database.js';
import type { Session } from '../connection/scope.js';
import type { Context } from '../context.js';
import { notFound } from '../errors.js';
import type { Encoded, Model } from '../model/model.js';
import { primaryKeyName } from '../model/names.js';
import { checkStamps, isSameStamp, reviveStamps, splitStamps } from '../model/stamps.js';
import type { Row } from '../store.js';
import { violationOf } from '../violation.js';
import { withComputedKeys, type Draft } from './draft.js';
import { insertIn } from './insert.js';
import { changedSince, lockDraft, overwrite } from './overwrite.js';
import { explain } from './violations.js';

/** How often `upsert` starts again because another process was first to insert the record. */
const MAX_RACES = 10;

/** A whole record that is to be stored, whatever is there now. */
class Replacement {
  private readonly given: Encoded;
  private readonly stamps: Fields;

  constructor(
    private readonly context: Context,
    private readonly model: Model,
    argument: unknown,
  ) {
    const { data, stamps } = splitStamps(argument);
    this.given = model.encode(data);
    this.stamps = reviveStamps(stamps);
  }

  /** Runs `work` with the stored record locked, if there is one. */
  async write(work: (unit: Unit, draft: Draft | undefined) => Promise<Row>): Promise<Row> {
    const { context, model, given } = this;
    try {
      return await context.database.write(context.scope, async (unit) =>
        work(unit, await lockDraft(unit.session, model, given.id)),
      );
    } catch (error) {
      throw explain(context.catalogue, error, { model, records: [given] });
    }
  }

  get id(): string {
    return this.given.id;
  }

  async overwrite(session: Session, draft: Draft): Promise<Row> {
    const { model, row } = draft;
    this.checkStamps(row.stamps);
    const record = draft.complete(await this.current());
    if (!draft.isChangedBy(record)) return row;
    return (await overwrite(session, this.context.actor, model, [{ row, record }]))[0];
  }

  async insert(session: Session): Promise<Row> {
    this.checkStamps({});
    return (await insertIn(session, this.context.actor, this.model, [await this.current()]))[0];
  }

  private async current(): Promise<Encoded> {
    const { model, given } = this;
    return model.hasComputedKeys ? model.encode(await withComputedKeys(model, given.data)) : given;
  }

  private checkStamps(stored: Partial<Row['stamps']>): void {
    const { model, stamps, id } = this;
    if (isDate(stamps.updatedAt) && !isSameStamp(stamps.updatedAt, stored.updatedAt)) {
      throw changedSince(model, id, 'Read it again, or use update, which locks it.');
    }
    checkStamps(stamps, stored, { model: model.name, id });
  }
}

export function replace(context: Context, model: Model, given: unknown): Promise<Row> {
  const replacement = new Replacement(context, model, given);
  return replacement.write(({ session }, draft) => {
    if (!draft) throw notFound(model.name, replacement.id);
    return replacement.overwrite(session, draft);
  });
}

/** A record that does not exist cannot be locked, so a duplicate may be the record itself. */
export async function upsert(context: Context, model: Model, given: unknown): Promise<Row> {
  const replacement = new Replacement(context, model, given);
  for (let races = 0; ; races++) {
    let mayHaveRaced = false;
    try {
      return await replacement.write(({ session }, draft) => {
        if (draft) return replacement.overwrite(session, draft);
        return replacement.insert(session).catch((error: unknown) => {
          const violation = violationOf(error);
          const isId = violation?.name === primaryKeyName(model.name);
          mayHaveRaced = violation?.kind === 'duplicate' && (isId || races === 0);
          throw error;
        });
      });
    } catch (error) {
      if (!mayHaveRaced || races === MAX_RACES) throw error;
    }
  }
}
