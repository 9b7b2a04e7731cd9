/*
 * The database derives each foreign key from the record itself: one id into a generated column,
 * a list into a link table that a trigger fills. So the keys also hold for plain SQL, and for a
 * process whose models do not have the reference.
 *
 * Every key is deferred, so that the statements of one write can come in any order.
 */
import { jsonKey, jsonPathOf } from '../model/names.js';
import type { Reference, StoredReference } from '../model/references.js';
import { qualified, tableOf, textLiteral } from './names.js';

const foreignKeyOn = (column: string, { name, target }: Reference): string =>
  `constraint "${name}" foreign key (${column}) references ${tableOf(target)}
    deferrable initially deferred`;

function createColumn(reference: Reference): string {
  const { model, name, routes } = reference;
  const ids = routes.map(
    (route) => `jsonb_path_query_first(data::jsonb, ${textLiteral(jsonPathOf(route))})`,
  );
  return `
    alter table ${tableOf(model)} add column "${name}" text collate "C"
      generated always as (coalesce(${ids.join(', ')}) #>> '{}') stored;
    alter table ${tableOf(model)} add ${foreignKeyOn(`"${name}"`, reference)};
    create index "${name}" on ${tableOf(model)} ("${name}", id);`;
}

/** A query for the ids in the data of a record. */
function selectTargets({ routes }: Reference, data: string): string {
  const lists = routes.map(
    (route) => `jsonb_path_query_array(${data}::jsonb, ${textLiteral(jsonPathOf(route))})`,
  );
  return `select jsonb_array_elements_text(${lists.join(' || ')})`;
}

/** A condition that spares the trigger the updates that leave the keys above the ids alone. */
function mayHaveChanged({ routes }: Reference): string {
  const keys = new Set<string>();
  for (const route of routes) {
    for (const step of route) {
      if ('key' in step) keys.add(textLiteral(jsonKey(step.key)));
      if (step.into !== 'branch') break;
    }
  }
  const tests = [...keys].map(
    (key) => `(old.data -> ${key})::text is distinct from (new.data -> ${key})::text`,
  );
  return tests.join(' or ');
}

function createLinkTable(reference: Reference): string {
  const { model, name } = reference;
  const links = qualified(model.namespace, name);
  return `
    create table ${links} (
      id text collate "C",
      target text collate "C",
      constraint "${name}_pk" primary key (id, target)
    );
    create function ${links}() returns trigger language plpgsql as $$
    declare
      held text[] := array(${selectTargets(reference, 'old.data')});
      holds text[] := array(${selectTargets(reference, 'new.data')});
      dropped text[] := array(select unnest(held) except select unnest(holds));
    begin
      if cardinality(dropped) > 0 then
        delete from ${links} where id = new.id and target = any(dropped);
      end if;
      insert into ${links}
        select new.id, added from (select unnest(holds) except select unnest(held)) ids (added);
      return null;
    end $$;
    create trigger "${name}_in" after insert on ${tableOf(model)}
      for each row execute function ${links}();
    create trigger "${name}_up" after update on ${tableOf(model)}
      for each row when (${mayHaveChanged(reference)}) execute function ${links}();
    insert into ${links}
      select distinct id, target
      from ${tableOf(model)}, lateral (${selectTargets(reference, 'data')}) ids (target);
    create index "${name}_ix" on ${links} (target, id);
    alter table ${links}
      add constraint "${name}_id" foreign key (id) references ${tableOf(model)} on delete cascade,
      add ${foreignKeyOn('target', reference)};`;
}

export const createReference = (reference: Reference): string =>
  reference.isMany ? createLinkTable(reference) : createColumn(reference);

/** A condition for the records that refer to an id for which `test`, such as `= $1`, holds. */
export function refersTo({ model, name, isMany }: StoredReference, test: string): string {
  if (!isMany) return `"${name}" ${test}`;
  // As an array, the ids are looked up by the primary key even where there are no statistics.
  return `id = any(array(select id from ${qualified(model.namespace, name)} where target ${test}))`;
}

/** A query for every `id` and `target` of a reference. */
export function selectLinks({ model, name, isMany }: StoredReference): string {
  if (isMany) return `select id, target from ${qualified(model.namespace, name)}`;
  return `select id, "${name}" as target from ${tableOf(model)} where "${name}" is not null`;
}
